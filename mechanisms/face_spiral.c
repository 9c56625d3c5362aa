/* A log-spiral that leaves through the face, because a firm base keeps it from going deeper. */
#include "builtin.h"
#include "spiral.h"

enum { SETBACK, LIFT, SWEEP, VARIABLES };

/* The exit lies 1 - exp(-lift^2) of the way up the free face. The sweep that the base allows grows
 * as the square root of that height, so it is smooth in the lift; and on a very flat slope, the
 * exit can come close to the crest. */
static const ubopt_variable variables[VARIABLES] = {
    {.name = "setback", .unit = "H", .upper = INFINITY},
    {.name = "lift", .unit = "", .upper = 3.5, .scale = 1, .open_ended = true},
    {.name = "sweep", .unit = "rad"},
};

/* With no base, the same shape drawn larger, through the toe, is always more critical. */
static ubopt_verdict prepare(const ubopt_trial *trial)
{
    return isfinite(trial->slope->base) ? spiral_prepare(trial) : UBOPT_INADMISSIBLE;
}

static void bounds(const ubopt_trial *trial, size_t index, ubopt_variable *variable)
{
    spiral *s = trial->state;
    const double *x = trial->x;
    if (index == SETBACK) {
        variable->scale = s->ends.entry_scale / (1 + s->ends.entry_scale / 3);
        variable->far_scale = fmax(s->ends.layer_scale, s->ends.entry_scale / 4);
    } else if (index == SWEEP) {
        double height = s->ends.lowest - (1 - s->ends.lowest) * expm1(-x[LIFT] * x[LIFT]);
        ends_place(&s->ends, x[SETBACK], face_point(trial->slope, height));
        spiral_sweep_range(s, variable);
    }
}

const ubopt_mechanism face_spiral = {
    UBOPT_MECHANISM_HEADER,
    SPIRAL_CALLBACKS,
    .name = "log-spiral-face",
    .problem = "slope",
    .summary = "a log-spiral that a firm base forces out through the face",
    .variables = variables,
    .variable_count = VARIABLES,
    .samples = 32,
    .prepare = prepare,
    .bounds = bounds,
};
