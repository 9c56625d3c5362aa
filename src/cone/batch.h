/* Blocks that are alike, side by side in the lanes of vector registers. Every pass of the method
 * goes over these batches. A lane that has no block of its own repeats the first. */
#ifndef UBOPT_CONE_BATCH_H
#define UBOPT_CONE_BATCH_H

#include "cone/algebra.h"
#include "cone/panels.h"
#include "cone/program.h"

/* With J = diag(-slope, 1, 1) times the axes, the slack s is (scale offset, 0, 0) + J x. */
typedef struct {
    triples s, z, ds, dz;
    triples residual;
    triples aim; /* the step in z if s took none */
    cone_scaling scaling;
    lanes offset, slope;
    lanes is_plain;      /* 1 if it has no axes of its own, and otherwise 0 */
    lanes shrinkage;     /* the rate at which t takes from s0 */
    const triples *axes; /* three of them, or NULL */
    int shape[LANES];
} cone_lanes;

typedef struct {
    triples row[2];
    int pair[LANES]; /* positions in the factor's order, which rise from term to term */
    unsigned stride[LANES];
} term_lanes;

/* The inverse of a three-by-three Cholesky factor, which is lower triangular. */
typedef struct {
    lanes l00, l10, l11, l20, l21, l22;
} inverse_factor;

/* Where the product of two terms goes in the factor. */
typedef struct {
    size_t at[LANES];
} product_lanes;

typedef struct {
    triples x, dx, residual;
    inverse_factor hessian;
    triples per_t; /* dx for a unit step in t alone */
    lanes size;
    lanes counts; /* 1 in a lane that has a block of its own, and 0 in the others */
    term_lanes *terms;
    cone_lanes *cones;
    product_lanes *products;
    size_t source[LANES]; /* the blocks' numbers in the program */
    int count, term_count, cone_count;
    bool has_axes;
} batch;

typedef struct {
    batch *batches, *end;
    batch *parts[PARTS + 1]; /* where each begins. A half's blocks enter its own equations alone. */
    term_lanes *terms;
    cone_lanes *cones;
    product_lanes *products;
    triples *axes;
} batch_list;

/* The batches follow the order of the equations, so that each pass runs through memory in order.
 * False if memory runs out. Free the list either way. */
bool batches_make(batch_list *list, const cone_program *program, const factor_pattern *pattern);
void batches_free(batch_list *list);

/* 1 in each lane where a cone should have room inside it, and otherwise 0. The last has. An earlier
 * one may not, if it is a cut-off with a slope of 1 or has axes of its own. */
ALWAYS_INLINE lanes has_room(const batch *b, int cone)
{
    lanes found = in_all_lanes(1);
    for (int lane = 0; cone + 1 < b->cone_count && lane < LANES; lane++)
        found[lane] = b->cones[cone].slope[lane] == 1 ? 0 : b->cones[cone].is_plain[lane];
    return found;
}

/* A_j' y */
ALWAYS_INLINE triples batch_gather(const batch *b, const double *y)
{
    triples sum = {{{0}}};
    for (const term_lanes *term = b->terms; term < b->terms + b->term_count; term++) {
        const double *at[LANES] = {y + 2 * (size_t)term->pair[0], y + 2 * (size_t)term->pair[1],
                                   y + 2 * (size_t)term->pair[2], y + 2 * (size_t)term->pair[3]};
        sum = triples_add(sum, (lanes){at[0][0], at[1][0], at[2][0], at[3][0]}, term->row[0]);
        sum = triples_add(sum, (lanes){at[0][1], at[1][1], at[2][1], at[3][1]}, term->row[1]);
    }
    return sum;
}

/* rows -= A_j x */
ALWAYS_INLINE void batch_subtract(const batch *b, triples x, double *rows)
{
    x = triples_times(x, b->counts);
    for (const term_lanes *term = b->terms; term < b->terms + b->term_count; term++) {
        lanes first = triples_dot(term->row[0], x);
        lanes second = triples_dot(term->row[1], x);
#pragma GCC unroll 4
        for (int lane = 0; lane < LANES; lane++)
            *(two_rows *)(rows + 2 * (size_t)term->pair[lane]) -=
                (two_rows){first[lane], second[lane]};
    }
}

/* J x, at this slope */
ALWAYS_INLINE triples into_cone(const cone_lanes *cone, lanes slope, triples x)
{
    const triples *axes = cone->axes;
    if (axes)
        x = (triples){{triples_dot(axes[0], x), triples_dot(axes[1], x), triples_dot(axes[2], x)}};
    return (triples){{-slope * x.v[0], x.v[1], x.v[2]}};
}

/* J' z, at this slope */
ALWAYS_INLINE triples out_of_cone(const cone_lanes *cone, lanes slope, triples z)
{
    const triples *axes = cone->axes;
    if (!axes)
        return (triples){{-slope * z.v[0], z.v[1], z.v[2]}};
    return triples_add(triples_add(triples_times(axes[0], -slope * z.v[0]), z.v[1], axes[1]),
                       z.v[2], axes[2]);
}

/* One of the numbers in each lane's shape. */
#define SHAPE_LANES(shapes, cone, member)                                                          \
    ((lanes){(shapes)[(cone)->shape[0]].member, (shapes)[(cone)->shape[1]].member,                 \
             (shapes)[(cone)->shape[2]].member, (shapes)[(cone)->shape[3]].member})

#endif
