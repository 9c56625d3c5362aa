/* A primal-dual interior-point method for the programs of cone/program.h. */
#ifndef UBOPT_CONE_CONE_H
#define UBOPT_CONE_CONE_H

#include "cone/program.h"
#include "support/crew.h"

typedef enum {
    NEED_UNKNOWNS,    /* they must satisfy their equations closely */
    NEED_MULTIPLIERS, /* likewise */
    /* t stays at its start, and the equations give way as little as the cones allow, in the sense
     * of least squares. The activity then shows at once every place that forbids this t. */
    NEED_OBSTACLES
} cone_need;

/* A place on the central path. The gap is relative to t. */
typedef struct {
    double t, gap;
} path_point;

typedef struct {
    cone_need need;
    double gap;   /* between the two objectives, relative to t; for obstacles, the idle activity */
    double small; /* a t nearer to zero counts as this large in that ratio */
    double least, greatest; /* the search for t ends at these */
    double start;           /* a guess at t */
    double spread; /* how many times larger than expected some unknowns may be, if above 1 */
    path_point
        guess; /* if its gap is positive, the iteration starts there with the blocks' guesses */
    bool (*proceed)(void *data); /* optional: asked at each iteration */
    void *data;
    crew *crew; /* optional; it does not change the result */
} cone_settings;

typedef enum {
    CONE_SOLVED,
    CONE_ABOVE,   /* the unknowns satisfy the program at the greatest t */
    CONE_BELOW,   /* the multipliers show that nothing satisfies it above the least t */
    CONE_STALLED, /* the solution is the best that was reached */
    CONE_CANCELLED,
    CONE_NO_MEMORY
} cone_status;

typedef struct {
    cone_status status;
    int iterations;
    double t;      /* at which the unknowns satisfy the program */
    double dual_t; /* which the multipliers show that t cannot pass */
    triple *x;
    double *y; /* live . y = 1 when the cones do not vary */
    /* How far each block holds t back: the sum of its cones' multipliers times their radii. A cone
     * that may have no room inside may have any multiplier, and so counts only its offset. */
    double *activity;
    /* Unknowns from on the way, which make good guesses for a like program. They are known only for
     * NEED_UNKNOWNS, and if the gap of their place is positive. */
    triple *inner_x;
    path_point inner;
} cone_solution;

/* The caller frees the solution, whatever its status. */
cone_solution cone_solve(const cone_program *program, const cone_settings *settings);
void cone_solution_free(cone_solution *solution);

#endif
