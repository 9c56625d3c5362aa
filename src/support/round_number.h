/* The numbers at which an axis has its tics, and a colour scale its steps. */
#ifndef UBOPT_SUPPORT_ROUND_NUMBER_H
#define UBOPT_SUPPORT_ROUND_NUMBER_H

#include <math.h>

/* The least of 1, 2 or 5 times a power of ten that is no less than `value`, but for round-off. */
static inline double round_number_above(double value)
{
    double decade = pow(10, floor(log10(value)));
    double share = value / decade * (1 - 1e-9);
    return decade * (share > 5 ? 10 : share > 2 ? 5 : share > 1 ? 2 : 1);
}

#endif
