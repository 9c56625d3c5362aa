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

/* The t at which the stresses are judged. A curve's strength grows with them far beyond its
 * cohesion, so until a load is proved it is better guessed too high. */
static double likely_factor(const bracket_run *run)
{
    const double high_load = 100;
    const best_bounds *best = &run->best;
    double known = best->model->reduces_strength ? best->upper.bound : best->lower.bound;
    if (isfinite(known))
        return fmin(known, greatest_factor(best));
    if (run->is_borrowed && run->guess.cells && run->guess.place.t > 0)
        return run->guess.place.t;
    if (best->model->reduces_strength)
        return 1;
    return best->model->has_curves ? fmin(fabs(best->upper.bound), high_load) : 0;
}

static double strength_cap(const bracket_run *run)
{
    double t = likely_factor(run);
    const scaled_model *model = run->best.model;
    return run->headroom * load_stress_at(model, t) * fmax(safety_at(model, t), 1);
}

/* A polygon's many cones make each solve dear, and under a footing the upper bound settles long
 * before the lower one. */
bool upper_has_settled(const bracket_run *run)
{
    const double slight_share = 0.3;
    const best_bounds *best = &run->best;
    return best->model->has_curves && !best->model->reduces_strength &&
           run->settings->min_depth == 0 && run->schedule.idle_meshes == 0 &&
           run->upper_change < slight_share * (best->upper.bound - best->lower.bound);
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
    double t = likely_factor(run);
    double gap = run->is_borrowed ? 0 : isnan(gap_of(&run->best)) ? 1 : gap_of(&run->best);
    const bracket_evidence *last = run->is_borrowed ? run->settings->like : run->evidence;
    polygon_task task = {run->domain, last->stress_domain, &last->stress, t,
                         fmax(run->best.tolerance, NEXT_GAP * gap)};
    polygon_plan_free(&run->curves);
    return (!run->best.model->has_curves || plan_polygons(&task, &run->curves)) &&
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
    double first = safety ? under_guess * fmin(best->upper.bound, 1) : likely_factor(run);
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
                              .spread = safety ? LOW_SAFETY / likely_factor(run) : 1,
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

/* Moving vertices suits a band of slip, but breaks up the fans that the stresses need, and sand
 * under a load fails mostly in fans. It also mends needles, which may be why the gap has not
 * narrowed. */
static bool should_relax(const bracket_run *run)
{
    const scaled_model *model = run->best.model;
    bool is_loaded_sand = !model->reduces_strength && model->greatest_c == 0 && !model->has_curves;
    bool keeps_fans = is_loaded_sand || run->best.source < SLIDE_CAUSES || upper_has_settled(run);
    return !keeps_fans || (run->schedule.idle_meshes > 0 && gap_of(&run->best) > OBSTRUCTED_GAP);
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
    mesh finer = {0};
    bool done = refine_mesh(&finer, d, solved->velocity, shares, counts, should_relax(run)) &&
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
