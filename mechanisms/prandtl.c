/* Prandtl's mechanism: a central wedge sinks with a rough footing and pushes a fan out on each
 * side. */
#include "builtin.h"
#include "sandwich.h"

static ubopt_verdict prepare(const ubopt_trial *trial)
{
    sandwich_prepare(trial);
    return trial->contact->structure == UBOPT_ROUGH_BASE ? UBOPT_FINE : UBOPT_INADMISSIBLE;
}

static void bounds(const ubopt_trial *trial, size_t index, ubopt_variable *angle)
{
    sandwich_bounds(trial, index, angle, 89 * UBOPT_DEGREE);
}

/* The velocity jumps across the wedge's side at phi to it, which fixes the rate of sinking. */
static ubopt_verdict admissible(const ubopt_trial *trial)
{
    sandwich *s = trial->state;
    double first = trial->x[1];
    double sinking = cos(s->phi) / cos(first - s->phi);
    s->radius = s->length / cos(first);
    s->velocity = vector_of(0, -sinking);
    s->shear = s->radius * sinking * sin(first);
    return sandwich_open(s, trial->x[0], first);
}

const ubopt_mechanism prandtl = {
    UBOPT_MECHANISM_HEADER,
    SANDWICH_CALLBACKS,
    .name = "prandtl",
    .problem = "footing",
    .summary = "a central wedge, fans and side wedges, under a rough base",
    .variable_count = 2,
    .samples = 16,
    .prepare = prepare,
    .bounds = bounds,
    .admissible = admissible,
};
