/* Along a line the field is a Markov process. So its value at the end of a tile follows from that
 * at the start, and the tile's average from those two, each with one fresh deviate. The correlation
 * is a product, so the same steps along x and then along y give the field in the plane. */
#include "support/local_averages.h"

#include "support/random.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>

/* Below this step, the closed form of the variance that the ends leave loses its digits. */
static const double SHORT_STEP = 1e-2;

typedef struct {
    double carried, fresh;  /* the end is `carried` times the start, plus `fresh` times a deviate */
    double of_ends, within; /* the average is `of_ends` times their sum, plus `within` times one */
} markov_step;

static markov_step step_of(tile_axis axis)
{
    double u = axis.step;
    double of_ends = tanh(u / 2) / u;
    double left = u < SHORT_STEP ? u / 6 * (1 - u * u / 10) : (2 - 4 * of_ends) / u;
    return (markov_step){exp(-u), sqrt(-expm1(-2 * u)), of_ends, sqrt(left)};
}

double variance_kept(tile_axis axis)
{
    markov_step s = step_of(axis);
    return s.within * s.within + 2 * s.of_ends * s.of_ends * (1 + s.carried);
}

/* Turns 2 count + 1 independent deviates into the averages, which replace the first of them. */
static void average_along(double *line, size_t stride, tile_axis axis)
{
    markov_step s = step_of(axis);
    double start = line[0];
    for (size_t i = 0; i < (size_t)axis.count; i++) {
        double end = s.carried * start + s.fresh * line[(2 * i + 1) * stride];
        line[i * stride] = s.of_ends * (start + end) + s.within * line[(2 * i + 2) * stride];
        start = end;
    }
}

bool add_local_averages(double *averages, tile_axis x, tile_axis y, uint64_t stream, double weight)
{
    size_t columns = (size_t)x.count;
    size_t width = 2 * columns + 1;
    size_t height = 2 * (size_t)y.count + 1;
    double *deviates = calloc(width * height, sizeof *deviates);
    if (!deviates)
        return false;
    for (size_t k = 0; k < width * height; k++)
        deviates[k] = gsl_cdf_ugaussian_Pinv(random_at(stream, k));
    for (size_t row = 0; row < height; row++)
        average_along(deviates + row * width, 1, x);
    for (size_t column = 0; column < columns; column++) {
        average_along(deviates + column, width, y);
        for (size_t row = 0; row < (size_t)y.count; row++)
            averages[row * columns + column] += weight * deviates[row * width + column];
    }
    free(deviates);
    return true;
}
