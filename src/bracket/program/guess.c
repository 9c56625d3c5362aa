#include "bracket/program/guess.h"

#include "mesh/locate.h"

#include <stdlib.h>

triple guess_mean(const cell_guess *cell, const double *weights)
{
    triple sum = {{0}};
    for (int k = 0; k < QUADRATIC_TERMS; k++)
        for (int i = 0; i < 3; i++)
            sum.v[i] += weights[k] * cell->at[k].v[i];
    return sum;
}

/* The coefficient between two points is the quadratic's polar form at them. */
static triple polar_form(const cell_guess *cell, const double *a, const double *b)
{
    double weights[QUADRATIC_TERMS];
    for (int i = 0; i < 3; i++) {
        weights[i] = a[i] * b[i];
        weights[3 + i] = a[i] * b[(i + 1) % 3] + a[(i + 1) % 3] * b[i];
    }
    return guess_mean(cell, weights);
}

/* Whether a triangle of the finer mesh lies within the one that it was cut from. */
static bool lies_within(const mesh *from, const mesh *finer, int cell, double corners[3][3])
{
    const double round_off = 1e-9;
    double least = 0;
    for (int i = 0; i < 3; i++) {
        cell_weights(from, finer->origin[cell], side_start(finer, 3 * cell + i), corners[i]);
        least = fmin(least, fmin(corners[i][0], fmin(corners[i][1], corners[i][2])));
    }
    return least > -round_off;
}

/* The value just inside a triangle, near the place of one of its coefficients. */
static triple sampled(const stress_guess *guess, const mesh *from, const mesh *finer, int cell,
                      int term)
{
    const double inward = 0.02;
    double w[3] = {inward, inward, inward};
    w[term % 3] += (1 - 3 * inward) / 2;
    w[term < 3 ? term : (term + 1) % 3] += (1 - 3 * inward) / 2;
    vector p = cell_point(finer, cell, w);
    int old = mesh_locate(from, p, finer->origin[cell]);
    cell_weights(from, old, p, w);
    return polar_form(&guess->cells[old], w, w);
}

stress_guess guess_on_finer(const stress_guess *guess, const domain *from, const mesh *finer)
{
    stress_guess carried = *guess;
    carried.cells = guess->cells ? calloc((size_t)finer->cell_count, sizeof *carried.cells) : NULL;
    for (int cell = 0; carried.cells && cell < finer->cell_count; cell++) {
        double corners[3][3];
        bool is_within = lies_within(&from->mesh, finer, cell, corners);
        for (int term = 0; term < QUADRATIC_TERMS; term++)
            carried.cells[cell].at[term] =
                is_within ? polar_form(&guess->cells[finer->origin[cell]], corners[term % 3],
                                       corners[term < 3 ? term : (term + 1) % 3])
                          : sampled(guess, &from->mesh, finer, cell, term);
    }
    return carried;
}

void guess_free(stress_guess *guess)
{
    free(guess->cells);
    guess->cells = NULL;
}
