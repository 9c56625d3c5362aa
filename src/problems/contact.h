/* What footings and walls share: a kinematic bound beside a net of stress characteristics. */
#ifndef UBOPT_PROBLEMS_CONTACT_H
#define UBOPT_PROBLEMS_CONTACT_H

#include "characteristics/refine.h"
#include "core/case.h"

enum { METHOD_CHARACTERISTICS, METHOD_KINEMATIC, METHOD_SUPERPOSITION };

// clang-format off
#define CONTACT_SOIL_INPUTS \
    DEFAULTED(COHESION, "c", "kPa", 0, 0, MOST_STRESS, "cohesion"), \
    INPUT(GAMMA, "gamma", "kN/m3", UBOPT_REQUIRED, 0, MOST_GAMMA, "unit weight")
#define SANDWICH_OUTPUTS \
    OUTPUT(WEDGE_ANGLE, "wedge_angle", "deg", "the mechanism's first wedge, at the corner"), \
    OUTPUT(FAN_ANGLE, "fan_angle", "deg", "the mechanism's fan")
// clang-format on

extern const ubopt_field CONTACT_PROFILE[4];

/* Checks delta, roughness and tolerance against the other inputs. */
bool contact_validate(ubopt_case *job);
/* tan delta / tan phi, from whichever input gives it. */
double contact_roughness(const ubopt_case *job);
/* Completes a setup whose `contact` is filled in. `scale` turns a mean pressure into the bound. */
void contact_pose(case_setup *setup, double scale);

/* Draws the inputs that both problems have. */
void contact_sample(double *given, random_stream *stream);

/* Finds the bound of a posed case. False if the case is refused or fails. */
bool contact_bound(ubopt_case *job);

/* The size of the shear stress that goes with a normal pressure. */
double contact_shear(const ubopt_contact *k, double pressure);
/* A footing that fails on both sides is solved as one half. */
bool contact_is_mirrored(const ubopt_contact *k);
net_problem contact_net(const ubopt_contact *k);
/* The fan's angle at the corner. If it is negative, the field needs a stress discontinuity. */
double contact_fan(const ubopt_contact *k);
/* The exact pressure if the soil had no weight. */
double contact_weightless_pressure(const ubopt_contact *k);

/* Solves a net and records its error. False if the case fails. */
bool contact_solve_net(ubopt_case *job, net_problem problem, net_solution *solution);
/* Makes the net's load the answer, with the gap to the bound. False if the case fails. */
bool contact_publish(ubopt_case *job, const net_solution *solution);

bool contact_figure(const ubopt_case *job, ubopt_pen *pen, void *data);
bool contact_profile(const ubopt_case *job, ubopt_profile_row *row, void *data);

#endif
