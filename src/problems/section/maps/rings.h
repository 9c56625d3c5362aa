/* A polygon has no holes, so each is joined to the ring round it by a line that is drawn out and
 * back. A printer may show that line, so it keeps to the ground that is painted anyway. */
#ifndef UBOPT_SECTION_RINGS_H
#define UBOPT_SECTION_RINGS_H

#include "mesh/polyline.h"

#include <stddef.h>

/* It has the painted ground on its left. Its first point is not repeated. */
typedef struct {
    const vector *points;
    size_t count;
    int piece; /* the same for all the rings of one connected piece of ground */
} band_ring;

/* What a ring adds to a polygon besides its own points. */
enum { POINTS_OF_LINK = 3 };

/* Puts each piece's rings together, from left to right. */
void rings_sort(band_ring *rings, size_t count);
/* Writes the polygon of one piece's sorted rings, and returns the number of its points. */
size_t rings_join(const band_ring *rings, size_t count, vector *polygon);

#endif
