/* The axes of a plot: their ranges, tics and labels. */
#ifndef UBOPT_FIGURES_AXES_H
#define UBOPT_FIGURES_AXES_H

#include "figures/lettering.h"
#include "support/round_number.h"

typedef struct {
    double least, greatest;
    double length; /* on the page */
    bool logarithmic;
    bool counts;              /* its tics are whole numbers */
    const char *const *words; /* the tics at 0, 1, ... in place of numbers, or NULL */
    double step;              /* between the tics of a linear axis; 0 to have it chosen */
    buffer label;
} plot_axis;

/* The step at which the tics' numbers stand clear of each other, side by side. */
double axis_step(const plot_axis *a);
/* Widens the range to the next tics, or to some room around a single value. */
void axis_round(plot_axis *a);
double axis_tic_width(const plot_axis *a);
/* Writes the range and the tics of the axis 'x' or 'y'. */
void axis_write(FILE *script, char name, const plot_axis *a);

#endif
