/* The maps of a case, by the names that ubopt_drawing_map takes. */
#ifndef UBOPT_SECTION_MAP_CHOICE_H
#define UBOPT_SECTION_MAP_CHOICE_H

#include "problems/section/solution.h"

#include <ubopt/section.h>

/* All but the geometry may be NULL. */
typedef struct {
    const section_geometry *geometry;
    const flow_solution *flow;
    const section_solution *answered; /* the bracket of the answer */
    const section_solution *shown;    /* that behind `fos_deep`, or else the same */
    bool is_torn;                     /* the pore pressure tears off a face, so none was needed */
} map_sources;

/* Why there is no such map, or NULL if there is. */
const char *map_obstacle(const map_sources *from, const char *name);
/* For a name that has no obstacle. NULL if memory runs out. */
ubopt_drawing *map_of(const map_sources *from, const char *name);

#endif
