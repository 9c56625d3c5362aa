/* The random inputs of a Monte Carlo study, independent or joined by a Gaussian copula. */
#ifndef UBOPT_STUDY_DRAWS_H
#define UBOPT_STUDY_DRAWS_H

#include "study/plan.h"

/* Each text is "A:B=RHO", where RHO is the correlation of the two inputs' normal deviates, or of
 * two random fields. */
bool draws_correlate(study_plan *plan, char *const *texts, size_t count, diagnostics *d);

/* Draws depend on the input's name and not on the flags' order. Each combination of a sweep gets
 * the same ones, so that their differences are not noise. */
double draw(const study_plan *plan, const axis *a, size_t sample);

#endif
