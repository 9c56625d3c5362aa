#include "problems/section/maps/rings.h"

#include <stdlib.h>
#include <string.h>

static size_t leftmost(const band_ring *ring)
{
    size_t found = 0;
    for (size_t i = 1; i < ring->count; i++)
        found = ring->points[i].x < ring->points[found].x ? i : found;
    return found;
}

static int compare_rings(const void *first, const void *second)
{
    const band_ring *a = first;
    const band_ring *b = second;
    if (a->piece != b->piece)
        return a->piece < b->piece ? -1 : 1;
    double lead = a->points[leftmost(a)].x - b->points[leftmost(b)].x;
    if (lead != 0)
        return lead < 0 ? -1 : 1;
    return (a->points > b->points) - (a->points < b->points);
}

void rings_sort(band_ring *rings, size_t count)
{
    if (count > 1)
        qsort(rings, count, sizeof *rings, compare_rings);
}

/* Returns the first side that a level line meets on its way left from `p`, with the place in `met`.
 * A simplified ring may leave none to meet, and then the polygon's first point serves. */
static size_t side_left_of(const vector *polygon, size_t count, vector p, vector *met)
{
    size_t found = 0;
    double nearest = -INFINITY;
    *met = polygon[0];
    for (size_t i = 0; i < count; i++) {
        vector a = polygon[i];
        vector b = polygon[(i + 1) % count];
        if (a.y < p.y || b.y > p.y || a.y == b.y)
            continue;
        double x = a.x + (b.x - a.x) * (p.y - a.y) / (b.y - a.y);
        if (x <= p.x && x > nearest) {
            nearest = x;
            found = i;
            *met = (vector){x, p.y};
        }
    }
    return found;
}

size_t rings_join(const band_ring *rings, size_t count, vector *polygon)
{
    size_t length = rings->count;
    memcpy(polygon, rings->points, length * sizeof *polygon);
    for (const band_ring *hole = rings + 1; hole < rings + count; hole++) {
        size_t start = leftmost(hole);
        size_t added = hole->count + POINTS_OF_LINK;
        vector met;
        size_t at = side_left_of(polygon, length, hole->points[start], &met) + 1;
        memmove(polygon + at + added, polygon + at, (length - at) * sizeof *polygon);
        polygon[at] = polygon[at + added - 1] = met;
        for (size_t i = 0; i <= hole->count; i++)
            polygon[at + 1 + i] = hole->points[(start + i) % hole->count];
        length += added;
    }
    return length;
}
