/* Chen's log-spiral, leaving at the toe. */
#include "builtin.h"
#include "spiral.h"

enum { SETBACK, SWEEP, VARIABLES };

static const ubopt_variable variables[VARIABLES] = {
    {.name = "setback", .unit = "H", .upper = INFINITY},
    {.name = "sweep", .unit = "rad"},
};

static ubopt_verdict prepare(const ubopt_trial *trial)
{
    return trial->slope->base >= 1 ? spiral_prepare(trial) : UBOPT_INADMISSIBLE;
}

static void bounds(const ubopt_trial *trial, size_t index, ubopt_variable *variable)
{
    spiral *s = trial->state;
    if (index == SETBACK) {
        variable->scale = s->ends.entry_scale;
        variable->far_scale = s->ends.layer_scale;
        return;
    }
    ends_place(&s->ends, trial->x[SETBACK], 0);
    spiral_sweep_range(s, variable);
}

#define TOE_SPIRAL                                                                                 \
    UBOPT_MECHANISM_HEADER, SPIRAL_CALLBACKS,                                                      \
        .summary = "a block that rotates on a log-spiral through the toe", .variables = variables, \
        .variable_count = VARIABLES, .prepare = prepare, .bounds = bounds

const ubopt_mechanism cut_spiral = {TOE_SPIRAL, .problem = "vertical-cut", .name = "log-spiral",
                                    .samples = 5};
const ubopt_mechanism toe_spiral = {TOE_SPIRAL, .problem = "slope", .name = "log-spiral-toe",
                                    .samples = 12};
