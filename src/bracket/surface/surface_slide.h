/* Failures of a layer of vanishing thickness at a free surface. They are upper bounds in closed
 * form, which a mesh only approaches. */
#ifndef UBOPT_BRACKET_SURFACE_SLIDE_H
#define UBOPT_BRACKET_SURFACE_SLIDE_H

#include "bracket/model/polynomials.h"

typedef enum {
    SLIDE_UNDER_WEIGHT,   /* soil with no cohesion slides, as on an infinite slope */
    SLIDE_UNDER_TRACTION, /* a load, or the pore pressure behind the surface, takes it off */
    SLIDE_AT_LOAD_EDGE,   /* the soil squeezes out from under a step in the pressure */
    SLIDE_CAUSES
} slide_cause;

/* The least t, from zero up, above which some surface fails; or INFINITY. */
double surface_slide_bound(const domain *d, slide_cause cause);
/* The same for one side that slides under its weight, towards its end or its start. */
double side_slide_bound(const domain *d, int side, bool forwards);
/* Whether one side has failed by t, in one of the two ways that each cause has. */
bool side_fails_by(const domain *d, slide_cause cause, int side, bool forwards, double t);
/* A picture of the failure at t, one triangle thick. It has no cells if memory runs out. */
velocity_field surface_slide_sketch(const domain *d, slide_cause cause, double t);

#endif
