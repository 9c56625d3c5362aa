/* The maps of a case, by the names that ubopt_drawing_map takes. */
#ifndef UBOPT_SECTION_MAP_CHOICE_H
#define UBOPT_SECTION_MAP_CHOICE_H

#include "bracket/outcome.h"
#include "problems/section/geometry/geometry.h"

#include <ubopt/section.h>

/* All but the geometry may be NULL. The brackets' own geometries have the same origin. */
typedef struct {
    const section_geometry *geometry;
    const flow_solution *flow;
    const bracket_result *answered; /* the bracket of the answer */
    const bracket_result *shown;    /* that behind `fos_deep`, or else the same */
    double exit_x, entry_x;         /* of the most critical mechanism, in the file's coordinates */
    bool is_torn; /* the pore pressure tears off a face, so no bracket was needed */
} map_sources;

/* Why there is no such map, or NULL if there is. */
const char *map_obstacle(const map_sources *from, const char *name);
/* For a name that has no obstacle. NULL if memory runs out. */
ubopt_drawing *map_of(const map_sources *from, const char *name);

#endif
