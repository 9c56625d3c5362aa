/* Draws a thinned-out net, in a figure's axes. */
#ifndef UBOPT_CHARACTERISTICS_SKETCH_H
#define UBOPT_CHARACTERISTICS_SKETCH_H

#include "characteristics/refine.h"

static inline ubopt_point figure_point(vector place)
{
    return (ubopt_point){cimag(place), -creal(place)};
}

/* Draws a net that has been marched. */
void net_sketch(net *n, ubopt_pen *pen, void *data);

#endif
