/* Better-shaped triangles on the same ground. The kept sides stay where they are. */
#ifndef UBOPT_MESH_QUALITY_H
#define UBOPT_MESH_QUALITY_H

#include "mesh/metric.h"

/* Whether a side may be flipped, and Delaunay's rule asks for that. */
bool breaks_delaunay(const mesh *m, int side);
/* Flips sides until none breaks that rule. */
void mesh_make_delaunay(mesh *m);
/* Restores that rule around the start of a side. Returns a side that still starts there. */
int flip_around(mesh *m, int spoke);
/* Where to cut a side, as a share of its length. That is the middle, unless it is a kept side with
 * a flat triangle on one hand. Across a thin layer, a corner needs a vertex just opposite. */
double best_cut(const mesh *m, int side);
/* The share of the way along a side at which its triangle's third corner lies, if that triangle is
 * flat, or else NaN. */
double flat_corner_share(const mesh *m, int side);

/* The first so many vertices stay where they are. Some of them also keep the sides that meet there.
 */
typedef struct {
    int count;
    const bool *keeps_sides;
} pinned_vertices;

/* Flips sides and moves vertices to suit the metrics at the vertices. */
void mesh_relax(mesh *m, const metric *metrics, pinned_vertices pinned);

#endif
