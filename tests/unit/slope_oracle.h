/* Chen's slope mechanism from its closed forms, with a brute-force search. It shares no code with
 * the library, and none of its variables, bounds or shortcuts. */
#ifndef UBOPT_TESTS_SLOPE_ORACLE_H
#define UBOPT_TESTS_SLOPE_ORACLE_H

#include <stdint.h>
#include <ubopt/ubopt.h>

typedef struct {
    ubopt_status status;
    double excess;   /* how far ubopt's Ns lies above the brute force's; 0 if neither has one */
    double mismatch; /* between ubopt's Ns and the closed forms at its own geometry, or infinite if
                        that is not admissible */
    char inputs[512];
} slope_verdict;

/* Draws the slope with this number, solves it, and searches it with `budget` random spirals. For a
 * factor of safety, the two are compared at the reduced strength. */
slope_verdict slope_oracle_compare(ubopt_case *job, uint64_t number, long budget);

#endif
