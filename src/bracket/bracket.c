#include "bracket/bracket.h"

#include "bracket/adapt/first_mesh.h"
#include "bracket/borrowed_mesh.h"
#include "bracket/progress.h"
#include "bracket/skin.h"
#include "bracket/surface/unconfined.h"

#include <stdlib.h>

/* The first cap on strength, over the stresses. */
static const double FIRST_HEADROOM = 30;
/* Taking out a skin's share widens the gap a little, so it is first closed to this share of it. */
static const double SKIN_TOLERANCE = 0.8;

static const char *const NO_MEMORY = "memory ran out";
static const char *const UNCONFINED_LOAD =
    "a load ends abruptly on soil with no cohesion, which squeezes out from under its edge however "
    "strong it is; set a min_depth, taper the load to zero, or put it on a rigid footing";
static const char *const LOAD_ON_CURVE =
    "a load ends abruptly on soil whose envelope starts at the origin, where no mesh has a stress "
    "field; give it a little tensile strength t, set a min_depth, or taper the load to zero";
static const char *const SLIDE_REMARKS[SLIDE_CAUSES] = {
    [SLIDE_UNDER_WEIGHT] =
        "what fails first is a thin layer at the surface of soil with no cohesion",
    [SLIDE_UNDER_TRACTION] = "what fails first is the very surface of the soil, under a load's "
                             "shear or pull, or under the pore pressure behind a dry face",
    [SLIDE_AT_LOAD_EDGE] = "what fails first is the soil just under the edge of a load; with the "
                           "load tapered or on a rigid footing, a larger failure would show"};

static bool has_status(const both_bounds *found, cone_status status)
{
    return found->lower.status == status || found->upper.status == status;
}

/* How it ends when no finer mesh will be tried. */
static bracket_outcome give_up(bracket_run *run, const char *remark)
{
    run->best.remark = remark;
    return isnan(gap_of(&run->best)) || run->best.model->lacks_live_loads ? BRACKET_FAILED
                                                                          : BRACKET_OPEN;
}

static bracket_outcome cut_short(bracket_run *run, cone_status status)
{
    return status == CONE_CANCELLED ? BRACKET_CANCELLED : give_up(run, NO_MEMORY);
}

static const char *what_is_missing(const best_bounds *best, const char *otherwise)
{
    if (isnan(best->lower.bound))
        return "no mesh that was tried gave a stress field that passed its check";
    return isnan(best->upper.bound) ? "no mesh that was tried gave a failure that passed its check"
                                    : otherwise;
}

/* With friction angles near 90 degrees, finer meshes take minutes and tell the user nothing more.
 */
static bool is_far_from_standing(const bracket_run *run)
{
    const double low_safety = 0.05;
    const int enough_triangles = 500;
    const best_bounds *best = &run->best;
    return best->model->reduces_strength && best->upper.bound < low_safety &&
           run->domain->mesh.cell_count - run->schedule.inert_triangles > enough_triangles &&
           (run->domain->skin > 0 || !isnan(best->lower.bound));
}

/* Whether the search ends with the present mesh, and how. */
static bool ends_here(bracket_run *run, const both_bounds *found, bracket_outcome *outcome)
{
    best_bounds *best = &run->best;
    int count = run->domain->mesh.cell_count;
    if (has_status(found, CONE_CANCELLED))
        *outcome = BRACKET_CANCELLED;
    else if (is_settled(best, outcome))
        return true;
    else if (has_status(found, CONE_NO_MEMORY))
        *outcome = give_up(run, NO_MEMORY);
    else if (borrowed_mesh_misfits(run))
        *outcome = give_up(run, "");
    else if (is_far_from_standing(run))
        *outcome = give_up(run, "it is so far from standing that no finer mesh was tried");
    else if (schedule_has_stalled(&run->schedule, count, best->upper.bound - best->lower.bound))
        *outcome =
            give_up(run, what_is_missing(best, "finer meshes had stopped narrowing the gap"));
    else if (count + 2 > run->schedule.most_triangles)
        *outcome = give_up(run, what_is_missing(best, ""));
    else
        return false;
    return true;
}

/* More skin only adds strength, so the lower bound stands, but the upper must be found again. */
static void forget_upper(bracket_run *run)
{
    run->best.upper = NO_PROOF;
    run->best.source = FROM_MESH;
    run->upper_change = run->best.mesh_upper = run->schedule.marked_width = INFINITY;
    evidence_keep_velocity(run->evidence, NULL, &(velocity_field){0}, NAN);
}

static bool is_unwanted(const bracket_run *run, const both_bounds *found)
{
    return run->settings->min_depth > 0 && run->domain->skin == 0 &&
           !isnan(found->upper.proof.bound) &&
           is_shallow(run->domain, &found->upper.velocity, run->settings->min_depth);
}

/* Moves on from the present mesh. It is tried again if its failure lay in too thin a skin. */
static bool goes_on(bracket_run *run, const both_bounds *found, bracket_outcome *outcome)
{
    double skin = next_skin(run, found);
    bool is_thicker = skin > run->domain->skin;
    *outcome = BRACKET_SHALLOW;
    if (is_unwanted(run, found))
        return false;
    cone_status status = CONE_SOLVED;
    if (is_thicker && !has_status(found, CONE_CANCELLED))
        status = run_move_to(run, &run->domain->mesh, skin) ? CONE_SOLVED : CONE_NO_MEMORY;
    else if (ends_here(run, found, outcome))
        return false;
    else
        status = run_refine(run, found);
    if (is_thicker)
        forget_upper(run);
    /* A computed pore pressure varies along a side, so shorter sides may show a worse slide. */
    offer_slides(&run->best, run->domain);
    if (status != CONE_SOLVED)
        *outcome = cut_short(run, status);
    return status == CONE_SOLVED;
}

static void record_mesh(bracket_history *history, const bracket_run *run)
{
    /* Without live loads, the bounds are on the factor of safety that was sought in their place. */
    if (run->best.model->lacks_live_loads)
        return;
    history->count += history->count < MOST_RECORDED_MESHES;
    history->after[history->count - 1] = bounds_of(&run->best, run->domain->mesh.cell_count);
}

static bracket_outcome close_in(bracket_run *run, bracket_history *history)
{
    bracket_outcome outcome = BRACKET_FAILED;
    for (bool again = true; again;) {
        best_bounds *best = &run->best;
        if (!run_judge_stresses(run))
            return give_up(run, NO_MEMORY);
        domain *d = domain_hold(run->domain);
        bound_task task = run_task(run);
        both_bounds found = optimise_both(&task, choose_order(run));
        bool is_best_stress = found.lower.proof.bound > fmax(best->lower.bound, -INFINITY);
        take_bounds(run, &found);
        record_mesh(history, run);
        again = goes_on(run, &found, &outcome);
        if (!again && outcome == BRACKET_CLOSED && d->skin == 0)
            lend_mesh(run, &found.lower.guess);
        if (is_best_stress)
            evidence_keep_stress(run->evidence, d, &found.lower.stress);
        if (found.upper.proof.bound == best->mesh_upper)
            evidence_keep_velocity(run->evidence, d, &found.upper.velocity, best->mesh_upper);
        attempt_free(&found.lower);
        attempt_free(&found.upper);
        domain_release(d);
    }
    return outcome;
}

/* A failure at a load is no news if the mesh has found one as critical. Otherwise a failure of no
 * thickness is drawn in place of the mesh's. */
static void show_slide(bracket_run *run)
{
    best_bounds *best = &run->best;
    bool is_matched =
        best->mesh_upper - best->upper.bound <= best->tolerance * fabs(best->upper.bound);
    if (is_matched && (best->source == SLIDE_UNDER_TRACTION || best->source == SLIDE_AT_LOAD_EDGE))
        best->source = FROM_MESH;
    if (best->source >= SLIDE_CAUSES)
        return;
    velocity_field sketch =
        surface_slide_sketch(run->domain, (slide_cause)best->source, best->upper.bound);
    evidence_keep_velocity(run->evidence, run->domain, &sketch, NAN);
    best->remark = *best->remark ? best->remark : SLIDE_REMARKS[best->source];
}

static bracket_outcome end_with_skin(bracket_run *run, bracket_outcome outcome,
                                     bracket_result *result)
{
    const scaled_model *model = run->best.model;
    result->skin = run->domain->skin * model->stress[LOAD_FIXED];
    result->bound_with_skin = run->best.lower.bound * model->factor;
    if (outcome == BRACKET_UNBOUNDED || outcome == BRACKET_COLLAPSES)
        return outcome;
    cone_status status = take_out_skin(run);
    /* With no failure found, the skin's share is not known. */
    if (isnan(run->best.upper.bound))
        run->best.lower = NO_PROOF;
    if (outcome > BRACKET_OPEN || status != CONE_SOLVED)
        return status == CONE_SOLVED ? outcome : cut_short(run, status);
    return gap_of(&run->best) <= run->settings->tolerance ? BRACKET_CLOSED : BRACKET_OPEN;
}

/* Where a mechanism gave the upper bound, only the lower one shows how deep the failure is. */
static bool ends_shallow(const bracket_run *run, bool is_thin)
{
    const bracket_evidence *e = run->evidence;
    double depth = run->settings->min_depth;
    return depth > 0 && (is_thin || (run->best.source == FROM_MECHANISM &&
                                     yields_shallow(e->stress_domain, &e->stress, depth)));
}

/* A mechanism knows nothing of a skin. */
static void offer_mechanism(bracket_run *run)
{
    if (!(run->domain->skin > 0))
        offer_upper(&run->best,
                    (proof){run->settings->known_kinematic / run->best.model->factor, 0},
                    FROM_MECHANISM);
}

/* No mesh has a stress field under the load on this side. */
static bracket_outcome end_at_load_edge(bracket_run *run, int side)
{
    if (is_curved(&cell_zone(run->domain, side / 3)->strength)) {
        offer_mechanism(run);
        return give_up(run, LOAD_ON_CURVE);
    }
    run->best.remark = UNCONFINED_LOAD;
    return BRACKET_COLLAPSES;
}

static bracket_outcome search(bracket_run *run, bracket_history *history)
{
    bracket_outcome outcome = BRACKET_FAILED;
    offer_mechanism(run);
    offer_slides(&run->best, run->domain);
    if (run->domain->skin > 0 || !is_settled(&run->best, &outcome))
        outcome = close_in(run, history);
    if (outcome != BRACKET_CANCELLED)
        show_slide(run);
    return outcome;
}

static bracket_outcome analyse(bracket_run *run, bracket_result *result)
{
    best_bounds *best = &run->best;
    bool has_skin = run->domain->skin > 0;
    if (domain_is_fixed_rigid(run->domain))
        return BRACKET_UNBOUNDED;
    int overloaded = unconfined_load(run->domain);
    result->is_thin = overloaded != MESH_NONE;
    bracket_outcome outcome =
        result->is_thin ? end_at_load_edge(run, overloaded) : search(run, &result->history);
    result->is_thin = result->is_thin || best->source < SLIDE_CAUSES;
    if (has_skin)
        return end_with_skin(run, outcome, result);
    bool is_over = outcome == BRACKET_CANCELLED || best->remark == NO_MEMORY;
    return !is_over && ends_shallow(run, result->is_thin) ? BRACKET_SHALLOW : outcome;
}

static bool prepare(bracket_run *run, const bracket_model *model)
{
    const double most_numbered = 1e7; /* the equations are numbered by int */
    const bracket_settings *settings = run->settings;
    scaled_model *scaled = &run->evidence->model;
    if (!scaled_model_make(scaled, model))
        return false;
    double skin = has_shallow_zones(scaled) ? first_skin(scaled, settings->min_depth) : 0;
    double tolerance = settings->tolerance * (skin > 0 ? SKIN_TOLERANCE : 1);
    int most = (int)fmin((double)settings->max_triangles, most_numbered);
    run->best =
        (best_bounds){scaled, model->goal, tolerance, NO_PROOF, NO_PROOF, FROM_MESH, INFINITY, ""};
    run->schedule = schedule_start(tolerance, most, 0);
    if (skin == 0 && may_borrow_mesh(run))
        return borrow_mesh(run);
    domain *coarse = domain_new(scaled, &scaled->mesh, skin);
    mesh first = {0};
    bool ready =
        coarse && first_mesh(&first, coarse, tolerance, most) && run_move_to(run, &first, skin);
    run->schedule = schedule_start(tolerance, most, first.cell_count);
    domain_release(coarse);
    mesh_free(&first);
    return ready;
}

static bracket_result solve_once(const bracket_model *model, const bracket_settings *settings)
{
    bracket_run run = {settings, calloc(1, sizeof *run.evidence), .headroom = FIRST_HEADROOM,
                       .upper_change = INFINITY};
    bracket_result result = {BRACKET_FAILED, NO_MEMORY, {NAN, NAN, NAN, 0, NAN}};
    run.crew = settings->two_threads ? crew_start() : NULL;
    if (run.evidence && prepare(&run, model)) {
        result.has_borrowed = run.is_borrowed;
        result.outcome = analyse(&run, &result);
        result.remark = run.best.remark;
        result.bounds = bounds_of(&run.best, run.domain->mesh.cell_count);
        /* Those of the factor of safety that was sought in its place are not its own. */
        if (run.best.model->lacks_live_loads)
            result.bounds.lower = result.bounds.upper = result.bounds.gap = NAN;
        result.known_governs = run.best.source == FROM_MECHANISM;
        if (evidence_finish(run.evidence, run.domain)) {
            result.bounds.triangles = (size_t)run.evidence->stress_domain->mesh.cell_count;
            result.evidence = run.evidence;
            run.evidence = NULL;
        }
    }
    run_free(&run);
    return result;
}

/* A case that does not close from a borrowed mesh is solved as it would be alone. */
bracket_result bracket_solve(const bracket_model *model, const bracket_settings *settings)
{
    bracket_result result = solve_once(model, settings);
    bool is_open = result.outcome == BRACKET_OPEN || result.outcome == BRACKET_FAILED;
    if (!result.has_borrowed || !is_open || result.bounds.gap <= settings->tolerance)
        return result;
    bracket_settings alone = *settings;
    alone.like = NULL;
    evidence_free(result.evidence);
    return solve_once(model, &alone);
}
