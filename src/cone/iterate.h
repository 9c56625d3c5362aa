/* The state of the interior-point method. With s and J as in cone/batch.h, it drives to zero
 *
 *     fixed + t live - A x - give y          for the equations,
 *     (scale offset, 0, 0) + J x - s         for each cone's slack s,
 *     -A' y - sum of J' z                    for each block, where z is a cone's multiplier,
 *     1 - live . y - sum of z0 shrinkage     for t,
 *
 * and the products s . z. The equations give only where obstacles are sought. */
#ifndef UBOPT_CONE_ITERATE_H
#define UBOPT_CONE_ITERATE_H

#include "cone/batch.h"
#include "cone/cholesky.h"
#include "cone/cone.h"

/* Vectors with an entry for each equation. */
enum { Y, DY, FIXED, LIVE, RESIDUAL, ROW_WEIGHT, GIVE, DY_PER_T, DY_ON_T, CORRECTION, ROW_VECTORS };

typedef struct {
    const cone_program *program;
    size_t row_count;
    batch_list list;
    double *rows[ROW_VECTORS];
    cone_shape *shapes, *dual_shapes;
    cholesky factor;
    bool gives; /* the equations do, and t is held */
    double t, first_t, dt, t_residual, t_pivot;
    double foreseen_t;        /* where the last prediction put the optimum */
    double lead;              /* the multipliers see the cones as they are at (1 + lead) t */
    double least_dt, most_dt; /* a step that these cut short leaves t's own equation unmet */
    bool is_held;             /* t is, until the unknowns nearly satisfy their equations */
    bool t_is_free;           /* to fall below its first value */
    int short_steps;          /* in a row */
    double products;          /* the sum of s . z */
    double size;              /* of the unknowns; at least 1 */
    double spread;
    double oversize;    /* how many times larger they are than their blocks expect */
    double row_error;   /* the worst equation's, as a change of x over its size */
    double cone_error;  /* the worst slack's, likewise */
    double local_error; /* the worst in a cone that has room, relative to its slack */
    double dual_error;  /* relative, and summed over the blocks */
    double dual_excess; /* the part of that which takes a multiplier out of its cone */
    double dual_margin; /* the dual objective less t, before it is divided by `dual_scale` */
    double dual_scale;
} iterate;

/* A pass over the batches is done part by part, and each part has its own sums. */
static inline void pass_over(const iterate *it, half_work *work, void *task)
{
    share_parts(&it->factor, work, task);
}

static inline double parts_sum(const double *sums)
{
    return sums[0] + sums[1] + sums[TRUNK];
}

/* False if memory runs out. Free the iterate either way. */
bool iterate_prepare(iterate *it, const cone_program *program);
void iterate_free(iterate *it);
/* Copies the unknowns and multipliers out, in the program's order. */
void iterate_export(const iterate *it, cone_solution *solution);

void iterate_export_unknowns(const iterate *it, triple *x);

static inline double mean_product(const iterate *it, double products)
{
    return products / (double)it->program->cone_count;
}

static inline double rows_dot(const iterate *it, const double *a, const double *b)
{
    double sum[2] = {0, 0};
    for (size_t i = 0; i < it->row_count; i += 2) {
        sum[0] += a[i] * b[i];
        sum[1] += a[i + 1] * b[i + 1];
    }
    return sum[0] + sum[1];
}

#endif
