/* A quantity over the ground, sampled on triangles that are too small to see. It is linear on each,
 * and continuous but for its borders. */
#ifndef UBOPT_SECTION_SAMPLES_H
#define UBOPT_SECTION_SAMPLES_H

#include "bracket/model/model.h"

typedef struct {
    const mesh *source;
    /* If these are given, the borders lie between materials, and otherwise between zones. The
     * boundary, the cracks and the lined sides are borders too. */
    const bracket_zone *zones;
    extent window;  /* the triangles that reach into it are first cut */
    double longest; /* to this length */
} sampling;

typedef struct {
    sampling plan;
    mesh fine; /* its origins are the source's triangles */
    /* For each corner, which is named by the side that starts there: the first of those that share
     * its value. Only that one's entry in `value` counts. */
    int *node;
    double *value; /* NaN throughout a zone that has no such quantity */
} field_samples;

/* The values start at zero. False if memory runs out. Free the samples either way. */
bool samples_make(field_samples *s, sampling plan);
void samples_free(field_samples *s);

/* Whether a side is a border. */
bool side_is_between(const mesh *m, const bracket_zone *zones, int side);
/* The side of a triangle on which a point lies. */
int side_through(const mesh *m, int cell, vector p);
bool cell_holds(const mesh *m, int cell, vector p);
/* A corner's barycentric coordinates in its triangle of the source. */
void corner_weights(const field_samples *s, int corner, double *weights);
/* Sets each node to the mean of a function at its corners, weighted by area. The function may read
 * the values as they were. False if memory runs out. */
bool samples_average(field_samples *s,
                     double (*at)(const field_samples *s, int corner, const void *data),
                     const void *data);

static inline double corner_value(const field_samples *s, int corner)
{
    return s->value[s->node[corner]];
}

static inline bool samples_part_at(const field_samples *s, int side)
{
    return side_is_between(&s->fine, s->plan.zones, side);
}

#endif
