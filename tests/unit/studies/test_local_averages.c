/* The tiles of a random field, against sums of the correlation's formula over them. */
#include "fixture.h"
#include "support/local_averages.h"

enum { COLUMNS = 3, ROWS = 4, TILES = COLUMNS * ROWS, DRAWS = 40000 };

/* The mean of exp(-|a - b|), for a and b in two tiles that are `lag` apart. */
static double mean_correlation(double step, int lag)
{
    const int points = 300;
    double sum = 0;
    for (int a = 0; a < points; a++)
        for (int b = 0; b < points; b++)
            sum += exp(-step * fabs(lag + (double)(a - b) / points));
    return sum / (points * points);
}

START_TEST(the_variance_kept_is_that_of_an_average)
{
    const double steps[] = {1e-12, 1e-5, 0.0099, 0.0101, 0.25, 1, 5};
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++)
        ck_assert_double_eq_tol(variance_kept((tile_axis){1, steps[i]}),
                                mean_correlation(steps[i], 0), 1e-5 * steps[i] + 1e-11);
}
END_TEST

START_TEST(the_tiles_have_the_mean_variance_and_correlation_of_the_formula)
{
    const tile_axis x = {COLUMNS, 0.25};
    const tile_axis y = {ROWS, 0.9};
    const double error = 4 * sqrt(2.0 / DRAWS);
    double means[TILES] = {0};
    double products[TILES][TILES] = {{0}};
    for (uint64_t draw = 0; draw < DRAWS; draw++) {
        double tiles[TILES] = {0};
        ck_assert(add_local_averages(tiles, x, y, random_mix(7, draw), 1));
        for (int k = 0; k < TILES * TILES; k++)
            products[k / TILES][k % TILES] += tiles[k / TILES] * tiles[k % TILES] / DRAWS;
        for (int i = 0; i < TILES; i++)
            means[i] += tiles[i] / DRAWS;
    }
    for (int i = 0; i < TILES; i++) {
        ck_assert_double_eq_tol(means[i], 0, error);
        for (int j = 0; j <= i; j++)
            ck_assert_double_eq_tol(products[i][j],
                                    mean_correlation(x.step, i % COLUMNS - j % COLUMNS) *
                                        mean_correlation(y.step, i / COLUMNS - j / COLUMNS),
                                    error);
    }
}
END_TEST

SUITE(local_averages, the_variance_kept_is_that_of_an_average,
      the_tiles_have_the_mean_variance_and_correlation_of_the_formula)
