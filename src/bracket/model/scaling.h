/* The model in units that make its size, its fixed loads and its live loads about 1. The factor t
 * is always to be made greatest: for the least load, the live loads are reversed. */
#ifndef UBOPT_BRACKET_SCALING_H
#define UBOPT_BRACKET_SCALING_H

#include "bracket/model/model.h"

/* A stress this small, beside the section's typical one, is what round-off leaves of zero. */
static const double ROUND_OFF = 1e-10;

typedef struct {
    bool reduces_strength; /* t is the factor of safety, and not a factor on loads */
    bool lacks_live_loads; /* so the factor of safety is sought instead, to see whether it stands */
    bool has_curves;       /* some soil's envelope is one */
    mesh mesh;             /* its vertices come first in every finer one */
    bool *has_fan;         /* for each of those: whether the fields may fan out from it */
    /* Their fields are still in the model's own units, and may point into the model. */
    bracket_zone *zones;
    bracket_boundary *boundaries;
    size_t zone_count, boundary_count;
    bracket_structure structure;
    double length, resolution;
    double stress[LOAD_PARTS];
    double factor;     /* the model's factor for t = 1 */
    double greatest_c; /* anywhere */
} scaled_model;

/* False if memory runs out. Free the result either way. */
bool scaled_model_make(scaled_model *scaled, const bracket_model *model);
void scaled_model_free(scaled_model *scaled);

/* How far the vertices along a leg may lie from its line. */
static inline double leg_reach(const scaled_model *model)
{
    return 4 * model->resolution / model->length + ROUND_OFF;
}

static inline bool vertex_has_fan(const scaled_model *model, int vertex)
{
    return vertex < model->mesh.vertex_count && model->has_fan[vertex];
}

/* The divisor of the strength at t. */
static inline double safety_at(const scaled_model *model, double t)
{
    return model->reduces_strength ? t : 1;
}

/* About the greatest stress that the loads cause at t. */
static inline double load_stress_at(const scaled_model *model, double t)
{
    return model->reduces_strength ? 1 : 1 + fabs(t);
}

#endif
