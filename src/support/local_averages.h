/* A standard normal field with the correlation exp(-|dx| / lx - |dy| / ly), as its exact averages
 * over the tiles of a grid (Vanmarcke 1983). */
#ifndef UBOPT_SUPPORT_LOCAL_AVERAGES_H
#define UBOPT_SUPPORT_LOCAL_AVERAGES_H

#include <stdbool.h>
#include <stdint.h>

/* One direction of the grid. */
typedef struct {
    int count;
    double step; /* a tile's size over the correlation length; it must be positive */
} tile_axis;

/* The variance of an average along one tile. That over a tile is the product of its two axes'. */
double variance_kept(tile_axis axis);
/* Adds `weight` times one draw of the field to `averages`, row by row. The draw depends on `stream`
 * and the grid alone. False if memory runs out. */
bool add_local_averages(double *averages, tile_axis x, tile_axis y, uint64_t stream, double weight);

#endif
