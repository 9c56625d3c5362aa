/* A second-order cone program of this form:
 *
 *     maximise t,  where  sum of A_j x_j = fixed + t live,
 *
 * and each block x_j of three unknowns lies within each of its cones,
 *
 *     |(v1, v2)| <= scale(t) offset - slope(t) v0.
 *
 * v is x itself, or its products with the cone's own three axes. The equations come in pairs. */
#ifndef UBOPT_CONE_PROGRAM_H
#define UBOPT_CONE_PROGRAM_H

#include <stdbool.h>
#include <stddef.h>

enum { BLOCK_TERMS = 4, UNIT_SHAPE = -1 };

typedef struct {
    double v[3];
} triple;

/* A block's coefficients in one pair of equations. */
typedef struct {
    int pair;
    triple row[2];
} cone_term;

typedef struct {
    int term_count;
    cone_term term[BLOCK_TERMS]; /* in different pairs */
    double size;                 /* about how large its unknowns will be; 0 stands for 1 */
    /* An equation is met to a share of its largest term. Where the terms of a long chain nearly
     * cancel, only this share of them should count; 0 stands for 1. */
    double share_in_rows;
    bool has_guess;
    triple guess;   /* unknowns that lie well inside its cones, and nearly meet the equations */
    int cone_count; /* these two are set when the block is added */
    size_t first_cone;
} cone_block;

/* With the last two axes zero, a cone is a half-space. */
typedef struct {
    triple axis[3];
} cone_axes;

typedef struct {
    int shape; /* its number, or UNIT_SHAPE for a scale and a slope of 1 */
    double offset;
    const cone_axes *axes; /* NULL for x itself, which is quicker; they must outlive the program */
} block_cone;

/* As t grows, a cone may narrow, which lowers its scale and slope alike, and its apex may move,
 * which lowers its scale alone. The two rates are relative, as in -slope'(t) / slope(t). */
typedef struct {
    double scale, slope;
    double narrowing, retreat;
} cone_shape;

/* Start from zeros, but for the last four members. */
typedef struct {
    size_t pair_count, block_count, cone_count;
    size_t pair_room, block_room, cone_room;
    cone_block *blocks;
    block_cone *cones;
    double *fixed, *live; /* two numbers a pair */
    bool lacks_memory;    /* after which nothing more is added */

    size_t shape_count;
    /* Fills all the shapes. If they vary, t stays positive and `live` is zero. */
    void (*shapes_at)(const void *data, double t, cone_shape *shapes);
    const void *data;
    bool shapes_vary;
} cone_program;

void program_free(cone_program *program);
/* Returns the first of `count` new pairs. */
int program_add_pairs(cone_program *program, int count);
/* Adds x and y to the right sides of a pair. */
void program_add_load(cone_program *program, int pair, bool is_live, double x, double y);
/* Adds a block with any number of cones, and returns its number. The last cone must have room
 * inside it at some solution. So must the others, but for those with a slope of 1 or with axes. */
size_t program_add_block(cone_program *program, const cone_block *block, const block_cone *cones,
                         int cone_count);
/* Likewise for a block whose first unknown alone counts, and lies between two limits. Either may be
 * infinite. They are multiplied by the scale of a shape whose slope is 1. */
size_t program_add_scalar(cone_program *program, const cone_block *block, double least,
                          double greatest, int shape);

#endif
