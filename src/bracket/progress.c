#include "bracket/progress.h"

/* A bound's next change is about this share of its last. */
static const double NEXT_CHANGE = 0.45;
/* To decide on which side of 1 it is, each step aims at this share of the gap, down to this share
 * of the tolerance. */
static const double DECIDING_STEP = 0.5;
static const double FINEST_DECISION = 0.1;

/* Whether the factor of safety may still be on either side of 1, where that is to be decided. */
static bool is_undecided(const bracket_run *run)
{
    const best_bounds *best = &run->best;
    return run->settings->decides_failure && best->goal == FIND_SAFETY && run->domain->skin == 0 &&
           !(best->lower.bound >= 1) && !(best->upper.bound < 1);
}

/* The bound that should gain more comes first, in case it closes the gap by itself. The mesh's own
 * velocities are still needed if there are none to show, or if they must tell whether the failure
 * is deep enough. */
bound_order choose_order(const bracket_run *run)
{
    const best_bounds *best = &run->best;
    double ratio = (1 + ROUND_OFF) * (2 - best->tolerance) / (2 + best->tolerance);
    if (upper_has_settled(run))
        return (bound_order){false, 0, true};
    bool has_motion =
        run->evidence->velocity.cells ||
        (run->is_borrowed && best->source == FROM_MECHANISM && !run->settings->needs_motion);
    if (!has_motion || run->settings->min_depth > 0 || !(best->upper.bound > 0))
        return (bound_order){false, INFINITY};
    double lower_gain = NEXT_CHANGE * run->lower_change;
    double upper_gain = NEXT_CHANGE * run->upper_change - (best->mesh_upper - best->upper.bound);
    double wanted_gain = best->upper.bound * ratio - best->lower.bound;
    if (best->lower.bound > 0 && upper_gain > lower_gain)
        return (bound_order){
            true, fmin(best->lower.bound / ratio, is_undecided(run) ? 1 - ROUND_OFF : INFINITY),
            upper_gain > wanted_gain};
    return (bound_order){false, fmax(best->upper.bound * ratio, is_undecided(run) ? 1 : 0),
                         lower_gain > wanted_gain};
}

/* A gap that is within the tolerance, but has 1 inside it, is narrowed a step at a time. */
static void aim_for_decision(bracket_run *run)
{
    double gap = gap_of(&run->best);
    double tolerance = run->settings->tolerance;
    if (run->settings->decides_failure && run->domain->skin == 0)
        run->best.tolerance = run->schedule.tolerance =
            is_undecided(run) && gap <= tolerance
                ? fmax(DECIDING_STEP * gap, FINEST_DECISION * tolerance)
                : tolerance;
}

void take_bounds(bracket_run *run, const both_bounds *found)
{
    best_bounds *best = &run->best;
    if (!isnan(found->lower.proof.bound))
        run->lower_change = fabs(found->lower.proof.bound - best->lower.bound);
    if (!isnan(found->upper.proof.bound))
        run->upper_change = fabs(best->mesh_upper - found->upper.proof.bound);
    if (found->lower.proof.bound > fmax(best->lower.bound, -INFINITY))
        best->lower = found->lower.proof;
    offer_upper(best, found->upper.proof, FROM_MESH);
    aim_for_decision(run);
}
