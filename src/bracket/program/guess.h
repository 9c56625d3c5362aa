/* Stresses that lie well inside yield, from which both bounds' programs start. They are those that
 * the last lower bound passed through on its way, and spare each solve its first iterations. A
 * guess has no part in any proof. */
#ifndef UBOPT_BRACKET_GUESS_H
#define UBOPT_BRACKET_GUESS_H

#include "bracket/model/domain.h"
#include "cone/cone.h"

/* A triangle's coefficients of effective stress, as the programs' unknowns. */
typedef struct {
    triple at[QUADRATIC_TERMS];
} cell_guess;

/* There is none if it has no cells. */
typedef struct {
    cell_guess *cells;
    path_point place; /* they are in balance at its t */
} stress_guess;

/* Carries a guess from the mesh of `from` to one that was cut from it. It has no cells if memory
 * runs out. */
stress_guess guess_on_finer(const stress_guess *guess, const domain *from, const mesh *finer);
void guess_free(stress_guess *guess);

/* The sum of a triangle's coefficients, with these weights. */
triple guess_mean(const cell_guess *cell, const double *weights);

#endif
