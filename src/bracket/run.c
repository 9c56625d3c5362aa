#include "bracket/run.h"

#include "bracket/adapt/idle_ground.h"
#include "bracket/adapt/polygon_plan.h"
#include "bracket/adapt/refine.h"
#include "bracket/adapt/stress_size.h"

#include <stdlib.h>

/* A factor on loads that is nearer to zero counts as this large in its relative gap. */
static const double SMALL_LOAD = 1e-6;
/* Far below this factor of safety, the ground stands by thrusts that are far above its weight. */
static const double LOW_SAFETY = 0.4;
/* The cap on strength is raised by this factor when the soil that it weakens has this share of the
 * lower bound's activity. */
static const double CAP_RISE = 30;
static const double CAPPED_SHARE = 0.1;
/* The lower bound's obstacles are sought if the gap is wider than this, while the two fields
 * overlap by less than this. The search ends at this idle activity. */
static const double OBSTRUCTED_GAP = 0.04;
static const double OBSTRUCTED_OVERLAP = 0.25;
static const double IDLE_ACTIVITY = 5e-6;
/* The next mesh is hoped to leave this share of the gap. */
static const double NEXT_GAP = 0.25;

/* A bound's next change is about this share of its last. */
static const double NEXT_CHANGE = 0.45;
/* To decide on which side of 1 it is, each step aims at this share of the gap, down to this share
 * of the tolerance. */
static const double DECIDING_STEP = 0.5;
static const double FINEST_DECISION = 0.1;

static bool has_curves(const scaled_model *model)
{
    for (size_t i = 0; i < model->zone_count; i++)
        if (!model->zones[i].rigid && is_curved(&model->zones[i].strength))
            return true;
    return false;
}

/* The t at which the stresses are judged. A curve's strength grows with them far beyond its
 * cohesion, so until a load is proved it is better guessed too high. */
static double likely_factor(const best_bounds *best)
{
    const double high_load = 100;
    double known = best->model->reduces_strength ? best->upper.bound : best->lower.bound;
    if (isfinite(known))
        return fmin(known, greatest_factor(best));
    if (best->model->reduces_strength)
        return 1;
    return has_curves(best->model) ? fmin(fabs(best->upper.bound), high_load) : 0;
}

static double strength_cap(const bracket_run *run)
{
    double t = likely_factor(&run->best);
    const scaled_model *model = run->best.model;
    return run->headroom * load_stress_at(model, t) * fmax(safety_at(model, t), 1);
}

/* A polygon's many cones make each solve dear, and under a footing the upper bound settles long
 * before the lower one. */
static bool upper_has_settled(const bracket_run *run)
{
    const double slight_share = 0.3;
    const best_bounds *best = &run->best;
    return has_curves(best->model) && !best->model->reduces_strength &&
           run->settings->min_depth == 0 && run->schedule.idle_meshes == 0 &&
           run->upper_change < slight_share * (best->upper.bound - best->lower.bound);
}

/* Whether the factor of safety may still be on either side of 1, where that is to be decided. */
static bool is_undecided(const bracket_run *run)
{
    const best_bounds *best = &run->best;
    return run->settings->decides_failure && best->goal == FIND_SAFETY && run->domain->skin == 0 &&
           !(best->lower.bound >= 1) && !(best->upper.bound < 1);
}

/* The bound that should gain more comes first, in case it closes the gap by itself. The mesh's own
 * velocities are still needed if there are none to show, from this case or a like one, or if they
 * must tell whether the failure is deep enough. */
bound_order run_order(const bracket_run *run)
{
    const best_bounds *best = &run->best;
    double ratio = (1 + ROUND_OFF) * (2 - best->tolerance) / (2 + best->tolerance);
    if (upper_has_settled(run))
        return (bound_order){false, 0, true};
    bool has_motion =
        run->evidence->velocity.cells || (run->is_borrowed && best->source == FROM_MECHANISM);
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

void run_take_bounds(bracket_run *run, const both_bounds *found)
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

static void leave_mesh(bracket_run *run)
{
    domain_release(run->domain);
    free(run->stress);
    free(run->is_idle);
    guess_free(&run->guess);
}

bool run_move_to(bracket_run *run, const mesh *m, double skin)
{
    domain *d = domain_new(&run->evidence->model, m, skin);
    double *stress = d ? calloc((size_t)m->cell_count, sizeof *stress) : NULL;
    if (!stress) {
        domain_release(d);
        return false;
    }
    leave_mesh(run);
    run->domain = d;
    run->stress = stress;
    run->is_idle = NULL;
    run->is_borrowed = false;
    return true;
}

bool run_judge_stresses(bracket_run *run)
{
    double t = likely_factor(&run->best);
    double gap = isnan(gap_of(&run->best)) ? 1 : gap_of(&run->best);
    polygon_task task = {run->domain, run->evidence->stress_domain, &run->evidence->stress, t,
                         fmax(run->best.tolerance, NEXT_GAP * gap)};
    polygon_plan_free(&run->curves);
    return (!has_curves(run->best.model) || plan_polygons(&task, &run->curves)) &&
           stress_sizes(run->domain, t, strength_cap(run), run->stress);
}

void run_free(bracket_run *run)
{
    leave_mesh(run);
    polygon_plan_free(&run->curves);
    evidence_free(run->evidence);
    crew_stop(run->crew);
}

static bool ask_caller(void *data)
{
    const bracket_run *run = data;
    bracket_bounds so_far = bounds_of(&run->best, run->domain->mesh.cell_count);
    return !run->settings->progress || run->settings->progress(run->settings->data, &so_far);
}

/* Where a failure of no thickness is exact, the optimiser loses its digits as it nears that. */
static double enough_for(const best_bounds *best)
{
    const double share_of_tolerance = 0.02;
    double upper = best->upper.bound;
    return best->source < SLIDE_CAUSES ? upper - share_of_tolerance * best->tolerance * fabs(upper)
                                       : INFINITY;
}

/* Beds with no cohesion bear a stress along a free face up to some factor of safety, and none
 * beyond it. The optimiser cannot pass that factor from below, and must start above it. */
static bool has_loose_beds(const scaled_model *model)
{
    for (const bracket_zone *zone = model->zones; zone < model->zones + model->zone_count; zone++)
        if (!zone->rigid && has_bedding(&zone->strength) && zone->strength.bedding.c < ROUND_OFF)
            return true;
    return false;
}

/* The optimiser searches a little further than the limits, so that its bounds can pass them. It
 * finds a factor of safety more surely from below, and so starts under what is known of it. */
bound_task run_task(bracket_run *run)
{
    const double margin = 0.1;
    const double under_guess = 0.6;
    const double under_bound = 0.95;
    const best_bounds *best = &run->best;
    bool safety = best->model->reduces_strength;
    double first = safety ? under_guess * fmin(best->upper.bound, 1) : likely_factor(best);
    double later = safety ? fmax(under_bound * best->lower.bound, first / 2) : best->lower.bound;
    int idle = run->schedule.idle_meshes;
    bool passes_beds = safety && idle > 0 && isfinite(gap_of(best)) && has_loose_beds(best->model);
    if (passes_beds)
        later =
            best->lower.bound + (best->upper.bound - best->lower.bound) * (idle % 2 ? 0.7 : 0.35);
    cone_settings settings = {.gap = optimiser_gap(&run->schedule),
                              .small = safety ? 0 : SMALL_LOAD,
                              .least = least_factor(best) - margin * fabs(least_factor(best)),
                              .greatest = (1 + margin) * greatest_factor(best),
                              .start = isnan(best->lower.bound) ? first : later,
                              .spread = safety ? LOW_SAFETY / likely_factor(best) : 1,
                              .proceed = ask_caller,
                              .data = run,
                              .crew = run->crew};
    if (run->guess.cells && !passes_beds && run->failed_meshes == 0)
        settings.guess = run->guess.place;
    if (safety)
        settings.guess.t = fmin(settings.guess.t, under_bound * best->upper.bound);
    return (bound_task){
        run->domain,
        {strength_cap(run), run->is_idle, run->stress, run->curves, run->guess.cells},
        settings,
        best->lower.bound,
        best->upper.bound,
        enough_for(best),
        run->failed_meshes > 0};
}

static bool is_held_by_cap(const bracket_run *run, const stress_field *stress)
{
    const domain *d = run->domain;
    double capped = 0;
    for (int cell = 0; stress->cells && cell < d->mesh.cell_count; cell++)
        if (d->fields[cell].c.corner[0] > strength_cap(run))
            capped += cell_activity(stress, cell);
    return stress->cells && capped > CAPPED_SHARE * all_activity(d, stress);
}

static bool is_obstructed(const bracket_run *run, const both_bounds *found)
{
    double upper = run->best.upper.bound;
    double lower = found->lower.proof.bound;
    if (!isfinite(upper) || upper - lower < fmax(OBSTRUCTED_GAP, run->best.tolerance) * fabs(upper))
        return false;
    if (isnan(lower) || !found->upper.velocity.cells)
        return true;
    double *shear = shear_integrals(run->domain, &found->upper.velocity);
    bool is_apart =
        shear && fields_overlap(run->domain, &found->lower.stress, shear) < OBSTRUCTED_OVERLAP;
    free(shear);
    return is_apart;
}

/* The lower bound's own multipliers show only the one place that holds it back most. While meshes
 * give no lower bound at all, the worst obstacles are sought, at a far lower factor of safety. */
static bound_attempt find_obstacles(bracket_run *run)
{
    const double far_lower = 0.3;
    bound_task task = run_task(run);
    double upper = run->best.upper.bound;
    task.settings.need = NEED_OBSTACLES;
    task.settings.guess.gap = 0;
    task.settings.gap = IDLE_ACTIVITY;
    task.settings.start = upper - run->best.tolerance * fabs(upper);
    if (isnan(run->best.lower.bound) && run->best.model->reduces_strength && run->failed_meshes > 0)
        task.settings.start *= far_lower;
    task.may_bisect = false;
    return optimise_bound(&task);
}

static bool move_to_finer_mesh(bracket_run *run, const solved_fields *solved,
                               const stress_guess *guess)
{
    const domain *d = run->domain;
    gap_share *shares = gap_shares(d, solved);
    if (!shares)
        return false;
    int obstacles = 0;
    for (int cell = 0; cell < d->mesh.cell_count; cell++)
        obstacles += shares[cell].obstacle > 0;
    mesh_counts counts =
        schedule_next(&run->schedule, d->mesh.cell_count, obstacles, gap_of(&run->best));
    busy_strips strips = find_busy_strips(d, solved, shares);
    /* Moving vertices suits the velocities, but breaks up the fans that the stresses need. It also
     * mends needles, which may be why the gap has not narrowed. */
    bool keeps_fans = run->best.source < SLIDE_CAUSES || upper_has_settled(run);
    bool relaxes =
        !keeps_fans || (run->schedule.idle_meshes > 0 && gap_of(&run->best) > OBSTRUCTED_GAP);
    mesh finer = {0};
    bool done = refine_mesh(&finer, d, solved->velocity, shares, counts, relaxes) &&
                run_move_to(run, &finer, d->skin);
    if (done) {
        run->is_idle = idle_cells(run->domain, &strips);
        run->guess = guess_on_finer(guess, d, &finer);
    }
    free(shares);
    mesh_free(&finer);
    return done;
}

cone_status run_refine(bracket_run *run, const both_bounds *found)
{
    bound_attempt obstacles = {CONE_SOLVED};
    if (is_held_by_cap(run, &found->lower.stress))
        run->headroom *= CAP_RISE;
    else if (is_obstructed(run, found))
        obstacles = find_obstacles(run);
    bool is_proved = !isnan(found->lower.proof.bound);
    bool upper_failed = found->upper.velocity.cells && isnan(found->upper.proof.bound);
    run->failed_meshes = is_proved && !upper_failed ? 0 : run->failed_meshes + 1;
    solved_fields solved = {&found->lower.stress, is_proved, &found->upper.velocity,
                            &obstacles.stress, run->best.upper.bound - run->best.lower.bound};
    cone_status status = obstacles.status;
    if (!is_cut_short(status))
        status =
            move_to_finer_mesh(run, &solved, &found->lower.guess) ? CONE_SOLVED : CONE_NO_MEMORY;
    attempt_free(&obstacles);
    return status;
}
