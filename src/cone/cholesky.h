/* The multifrontal Cholesky factor of a sparse matrix that may be only semidefinite. */
#ifndef UBOPT_CONE_CHOLESKY_H
#define UBOPT_CONE_CHOLESKY_H

#include "cone/pattern.h"
#include "support/crew.h"

enum { MOST_VECTORS = 2 };

typedef struct {
    factor_pattern pattern;
    /* The caller adds the matrix's lower triangle here, at the pattern's offsets. */
    double *values;
    double *pivots, *stack[STACKS], *work[PARTS];
    double *spill[MOST_VECTORS]; /* what the second half adds to the trunk's rows of each vector */
    crew *crew;                  /* optional */
} cholesky;

/* False if memory runs out. Free the factor either way. */
bool cholesky_prepare(cholesky *factor, const pair_graph *graph);
void cholesky_free(cholesky *factor);
/* Makes the matrix zero. */
void cholesky_clear(cholesky *factor);
/* Adds a number to each entry of its diagonal. They are in the pattern's order. */
void cholesky_add_diagonal(cholesky *factor, const double *diagonal);
void cholesky_factor(cholesky *factor);
/* Solves in place for up to MOST_VECTORS vectors, whose pairs are in the pattern's order. */
void cholesky_solve(const cholesky *factor, double *const *vectors, int count);

/* Does the two halves, and then the trunk. */
static inline void share_parts(const cholesky *factor, half_work *work, void *data)
{
    crew_share(factor->crew, work, data);
    work(data, TRUNK);
}

#endif
