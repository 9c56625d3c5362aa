/* What lies behind the public ubopt_mesh. */
#ifndef UBOPT_SECTION_MESH_ARRAYS_H
#define UBOPT_SECTION_MESH_ARRAYS_H

#include "bracket/evidence.h"
#include "problems/section/geometry/geometry.h"

#include <ubopt/section.h>

enum {
    VERTICES,
    TRIANGLES,
    MATERIAL,
    SHEAR_RATE,
    POINTS,
    STRESS,
    PORE_PRESSURE,
    UTILISATION,
    VELOCITY,
    STRESS_FACTOR,
    STRESS_COEFFICIENTS,
    PORE_COEFFICIENTS,
    COHESION_COEFFICIENTS,
    BODY_FORCE,
    VELOCITY_FACTOR,
    VELOCITY_COEFFICIENTS,
    OUTSIDE_COEFFICIENTS,
    MEMBER_SEGMENTS,
    MEMBER_COEFFICIENTS,
    HEAD,
    STREAM,
    FLUX,
    SEEPING,
    COHESION,
    FRICTION_ANGLE,
    ARRAY_COUNT
};

typedef struct {
    double *values;
    size_t rows, columns;
} mesh_array;

struct ubopt_mesh {
    mesh_array arrays[ARRAY_COUNT];
    ubopt_mesh *of_velocities; /* itself, or another in its pool */
    ubopt_mesh *of_flow;       /* likewise, or NULL if there is no seepage */
    memory_pool pool;
};

/* The mesh of the stresses. `flow` is optional. NULL if there is no evidence, or memory runs out.
 */
ubopt_mesh *mesh_of_evidence(const section_geometry *g, const bracket_evidence *evidence,
                             const flow_solution *flow);
/* NULL if there is no flow, or memory runs out. */
ubopt_mesh *mesh_of_flow(const section_geometry *g, const flow_solution *flow);

void array_set_vector(mesh_array *array, int row, vector value);
/* The arrays have their room already. False if memory runs out. */
bool fill_flow_arrays(const section_geometry *g, const flow_solution *flow, mesh_array *arrays);
/* Likewise for the head and the flux on a bracket's triangles, from the seepage's own mesh. */
bool sample_flow_arrays(const section_geometry *g, const flow_solution *flow,
                        const ubopt_mesh *of_flow, mesh_array *arrays);

#endif
