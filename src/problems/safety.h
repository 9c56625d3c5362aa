/* The factor of safety of a cut or slope, by strength reduction. */
#ifndef UBOPT_PROBLEMS_SAFETY_H
#define UBOPT_PROBLEMS_SAFETY_H

#include "problems/slope_limits.h"

typedef struct {
    double factor; /* 0 if it is below LEAST_FACTOR */
    bool by_limit; /* `limit` decides it; otherwise job->winner does, at that reduced strength */
    slope_limit limit;
} safety;

/* Starts from job->winner, if there is one. False if the case is refused or fails. */
bool safety_find(ubopt_case *job, safety *result);

/* From one solve at the reduced strength: negative if the factor of safety is above `factor`,
 * positive if below. NaN if the case fails. */
double safety_shortfall(ubopt_case *job, double factor);

#endif
