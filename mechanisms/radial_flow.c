/* The whole wall of a cylinder flows radially at v = (r/a)^(A-1), with A = 1 - tan^2(45 -+ phi/2)
 * for burst and collapse. The flow rule leaves no free variable. Powers are per radian, and the
 * integrals run over s = ln(r/a). */
#include "builtin.h"

#include <math.h>

static double flow_tangent(const ubopt_cylinder *cylinder)
{
    return tan(UBOPT_PI / 4 - cylinder->direction * cylinder->phi / 2);
}

/* v dr, over a */
static double flux(double s, const void *data)
{
    double tangent = flow_tangent(data);
    return exp((1 - tangent * tangent) * s);
}

static ubopt_verdict external_power(const ubopt_trial *trial, ubopt_external *power)
{
    const ubopt_cylinder *cy = trial->cylinder;
    double span = log(cy->rb / cy->ra);
    double inner = cy->direction * cy->ra;     /* r v at the inner face */
    double seepage = (cy->ua - cy->ub) / span; /* the outward force per volume is this over r */
    *power = (ubopt_external){
        .boundary = {.fixed = -inner * (cy->ua + (cy->pb - cy->ub) * flux(span, cy)),
                     .per_load = inner},
        .water.fixed = inner * seepage * ubopt_integrate(trial, flux, cy, 0, span),
    };
    return UBOPT_FINE;
}

/* Per volume, c cot phi times the volumetric strain rate |A| v / r. Since |A| cot phi is twice the
 * flow tangent, phi = 0 needs no care. */
static ubopt_verdict dissipation(const ubopt_trial *trial, ubopt_dissipation *power)
{
    const ubopt_cylinder *cy = trial->cylinder;
    double flow = cy->ra * ubopt_integrate(trial, flux, cy, 0, log(cy->rb / cy->ra));
    *power = (ubopt_dissipation){.cohesion.fixed = 2 * cy->c * flow_tangent(cy) * flow};
    return UBOPT_FINE;
}

const ubopt_mechanism radial_flow = {
    UBOPT_MECHANISM_HEADER,
    .name = "radial-flow",
    .problem = "cylinder",
    .summary = "plastic flow of the whole wall along its radii",
    .external_power = external_power,
    .dissipation = dissipation,
};
