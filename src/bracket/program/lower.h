/* The lower bound's program. Each triangle has its own quadratic stresses. Equilibrium, and equal
 * tractions across each side, are equations between Bernstein coefficients; and since a
 * polynomial's values are averages of its coefficients, it nowhere exceeds yield if they do not. */
#ifndef UBOPT_BRACKET_LOWER_H
#define UBOPT_BRACKET_LOWER_H

#include "bracket/program/motion.h"

/* These return false if memory runs out. Free the assembly or the field either way. */
bool lower_assemble(assembly *a, const domain *d, const simplification *simplified);
bool lower_field(const assembly *a, const cone_solution *solution, stress_field *field);

/* ---- For contacts ---- */

/* The part of a side's normal that each coefficient of its traction acts on. The resultant of
 * coefficient k lies (k + 1) / 4 of the way along. */
static inline vector traction_area(const mesh *m, int side)
{
    return vector_times(side_normal(m, side), 1.0 / TRACTION_TERMS);
}

/* The stresses that the optimiser passed through. There are none if memory runs out. */
stress_guess lower_guess(const assembly *a, const cone_solution *solution);

#endif
