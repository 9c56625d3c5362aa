/* The two bounds on one mesh, in turn or side by side. */
#ifndef UBOPT_BRACKET_BOTH_BOUNDS_H
#define UBOPT_BRACKET_BOTH_BOUNDS_H

#include "bracket/program/optimise.h"

typedef struct {
    bound_attempt lower, upper;
} both_bounds;

/* If the bound that comes first is as good as `enough`, the other is not wanted. */
typedef struct {
    bool upper_first;
    double enough;
    bool is_likely_enough; /* so two threads should both work on it, and not on one each */
} bound_order;

/* `task` gives what the two have in common. Its `proceed` is asked on the calling thread alone. */
both_bounds optimise_both(const bound_task *task, bound_order order);

#endif
