/* A sample of a soil's random fields. The soil is cut into tiles, each of which is a zone with a
 * strength of its own. So the bounds are exact for the sample, and their proofs need no new term.
 */
#ifndef UBOPT_SECTION_RANDOM_TILES_H
#define UBOPT_SECTION_RANDOM_TILES_H

#include "problems/section/geometry/geometry.h"

/* The grid covers the box around one material. */
typedef struct random_tiles {
    extent box;
    int columns, rows; /* 0 if its strength does not vary */
    /* For each field, the factor on the soil's own value in each tile, row by row; or NULL. */
    double *factors[RANDOM_FIELDS];
} random_tiles;

/* Draws the sample, if the section names one, and the lines between its tiles. It needs a graph
 * that has the materials. */
bool lay_random_tiles(section_geometry *g);
/* 0 if the material has no tiles. */
int tile_at(const section_geometry *g, int material, vector p);
/* The material with the strength that it has in one tile. */
section_material material_in_tile(const section_geometry *g, int material, int tile);

#endif
