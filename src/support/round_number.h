/* Round numbers: for the tics of an axis, the steps of a colour scale, and bounds in a text. */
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

/* With so many significant digits. A lower bound is then still one. */
static inline double rounded_down(double value, int digits)
{
    if (!isnormal(value))
        return value;
    double scale = pow(10, digits - 1 - floor(log10(fabs(value))));
    /* A number such as 1.1, which binary cannot hold, is not pushed to the next digit. */
    return floor(value * scale + 1e-9) / scale;
}

static inline double rounded_up(double value, int digits)
{
    return -rounded_down(-value, digits);
}

#endif
