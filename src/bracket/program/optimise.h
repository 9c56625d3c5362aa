/* One bound on one mesh: its program is assembled and solved, and its field is checked. */
#ifndef UBOPT_BRACKET_OPTIMISE_H
#define UBOPT_BRACKET_OPTIMISE_H

#include "bracket/check/check.h"
#include "bracket/program/assembly.h"

typedef struct {
    const domain *domain;
    simplification simplified;
    cone_settings
        settings;     /* `need` says which bound, or that the lower one's obstacles are sought */
    double low, high; /* the bounds on t so far, or NaN */
    double enough;    /* a lower bound at which to stop, or INFINITY */
    bool may_bisect;  /* if the optimiser fails to follow a factor of safety */
} bound_task;

/* Only the field of the task's own bound is filled. It has no cells if none was found, and may be
 * there though its proof failed. */
typedef struct {
    cone_status status;
    proof proof;
    stress_field stress;
    velocity_field velocity;
    stress_guess guess; /* for the next mesh, from a lower bound that was proved */
} bound_attempt;

bound_attempt optimise_bound(const bound_task *task);
/* The velocities that come nearest to failure at a factor of safety below the upper bound. They are
 * scaled so that a power is a change in that factor. */
bound_attempt optimise_at_safety(const bound_task *task, double safety);
void attempt_free(bound_attempt *attempt);

static inline bool is_cut_short(cone_status status)
{
    return status == CONE_NO_MEMORY || status == CONE_CANCELLED;
}

#endif
