/* The shapes that ubopt_drawing_map gives, from which the command and Python both draw. */
#ifndef UBOPT_SECTION_MAP_H
#define UBOPT_SECTION_MAP_H

#include "bracket/evidence.h"
#include "problems/section/maps/samples.h"
#include "problems/section/output/drawing.h"

/* If memory runs out, the functions here mark the drawing as failed. */
typedef struct {
    ubopt_drawing *drawing;
    const section_geometry *geometry;
    double length; /* that a unit of the mesh's coordinates stands for */
} section_map;

/* Adds a shape whose points are in the mesh's coordinates, and overwrites them. */
void map_add(const section_map *map, ubopt_shape shape, vector *points);
extent mesh_extent(const mesh *m);
/* About the length that a pixel stands for, in a figure that this window fills. */
double pixel_within(extent window);
/* Adds, as lines, the sides that are marked. It clears the marks. */
void map_add_sides(const section_map *map, ubopt_shape_kind kind, const mesh *m, bool *is_marked,
                   double pixel);

/* The box round the ground that moves. It is empty if the evidence shows none that does. */
extent moving_extent(const bracket_evidence *e);
/* Adds that box, unless it is empty. */
void map_add_closer_view(const section_map *map, extent moving);

/* ---- The failure ---- */

/* These three need ground that moves. */
void map_shear(const section_map *map, const bracket_evidence *e, extent moving);
void map_slip(const section_map *map, const bracket_evidence *e, const field_samples *samples,
              double pixel);
void map_arrows(const section_map *map, const bracket_evidence *e, extent window, bool is_closer);
/* Where a failure of no thickness lies, and where the pore pressure tears off a face. */
void map_thin_failure(const section_map *map, const domain *d);
void map_torn_faces(const section_map *map);

/* ---- Other quantities ---- */

void map_utilisation(const section_map *map, const bracket_evidence *e, extent moving);
void map_mesh(const section_map *map, const mesh *m);
/* These need only the geometry. */
bool has_pore_pressure(const bracket_model *model);
bool has_linear_strength(const bracket_model *model);
void map_pore_pressure(const section_map *map);
void map_cohesion(const section_map *map);
void map_friction(const section_map *map);

#endif
