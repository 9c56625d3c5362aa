/* Searches a section's mechanisms, in each direction that it might move.
 *
 * Every search is for the least seismic coefficient at a given strength, as in Sarma's method. That
 * is as well scaled in clean sand, where nothing is dissipated, as in clay. The factor of safety is
 * where it is zero, and is always that of a geometry that has been seen to fail. */
#include "problems/section/geometry/pressures.h"
#include "problems/section/problem.h"
#include "problems/section/view/tangents.h"

#include <ubopt/section.h>

enum { MOST_SEARCHES = 16, MOST_SECANTS = 12 };

static const double SEARCH_TOLERANCE = 1e-3;
/* In the logarithm of the factor: the change that calls for a fresh global search, that which
 * ends the searches, and the most by which one may trail the best and still go on. */
static const double FAR = 0.2, SETTLED = 4e-3, BEHIND = 0.08;
/* Where several failures compete, a small change of strength may put another one first. */
static const double FAR_AMONG_MANY = 0.03;
static const double LONGEST_STEP = 4;
/* The root is aimed just past zero, so that it lands where the geometry fails. */
static const double JUST_FAILING = -1e-11;

unsigned long kinematic_needs(const section_description *s)
{
    unsigned long needs = s->min_depth > 0 ? UBOPT_KNOWS_MIN_DEPTH : 0;
    for (const section_member *m = s->members; m < s->members + s->member_count; m++) {
        needs |= m->type->form == FORM_BAR ? UBOPT_KNOWS_REINFORCEMENT : 0;
        needs |= m->type->form == FORM_SURFACE ? UBOPT_KNOWS_JOINTS : 0;
    }
    for (const section_material *m = s->materials; m < s->materials + s->material_count; m++) {
        needs |= pore_source_of(s, m) >= FROM_LINE ? UBOPT_KNOWS_PORE_FIELDS : 0;
        if (m->rigid)
            continue;
        needs |= has_many_tangents(&m->strength) ? UBOPT_KNOWS_CURVES : 0;
        needs |= isnan(m->su_ratio) ? 0 : UBOPT_KNOWS_SU_RATIO;
        needs |= has_bedding(&m->strength) ? UBOPT_KNOWS_BEDDING : 0;
    }
    return needs;
}

static void pose(const ubopt_case *job, double factor, posed_case *posed)
{
    const section_work *work = job->work;
    const sliced_section *sliced = &work->views[work->view];
    posed_section *section = (posed_section *)posed->view;
    _Static_assert(sizeof *section <= VIEW_SIZE, "a posed section fits in a posed case");
    *section = (posed_section){sliced->view, sliced, factor, EXACT_PRESSURES};
    section->view.min_depth = work->solution.section.min_depth;
    posed->task = (search_task){.goal = GOAL_LEAST,
                                .tolerance = SEARCH_TOLERANCE,
                                .needs = kinematic_needs(&work->solution.section),
                                .trial.section = &section->view};
    posed->scale = 1;
    posed->quantity = "kh_yield";
}

static bool needs_search(const ubopt_case *job, const posed_case *posed)
{
    (void)posed;
    return !((const section_work *)job->work)->obstacle;
}

const struct mechanism_hooks section_hooks = {
    .pose = pose,
    .needs_search = needs_search,
    .lower_bound = specimen_lower_bound,
    .open_specimen = specimen_open,
    .vary_specimen = specimen_vary,
    .free_specimen = ubopt_section_free,
};

void kinematic_prepare(ubopt_case *job)
{
    section_work *work = job->work;
    section_geometry *geometry = &work->solution.geometry;
    const section_description *s = geometry->section;
    work->view = s->towards > 0 ? RIGHTWARD_VIEW : LEFTWARD_VIEW;
    work->obstacle = s->find == SECTION_FOS || s->find == SECTION_KH
                         ? structure_obstacle(geometry)
                         : "mechanisms find nothing but fos and kh";
    if (s->sampling.sample > 0)
        work->obstacle = "its strength is a random field";
    if (!work->obstacle)
        work->obstacle = section_slice(geometry, 1, &work->views[LEFTWARD_VIEW]);
    if (!work->obstacle)
        work->obstacle = section_slice(geometry, -1, &work->views[RIGHTWARD_VIEW]);
}

/* A geometry that fails, and the strength and direction in which it does. */
typedef struct {
    double value; /* the factor of safety or the yield acceleration; INFINITY if none is known */
    double factor;
    int view;
    optimum at;
} failure;

typedef struct {
    ubopt_case *job;
    const candidate *entry;
    optimum latest;
    failure worst;
} mechanism_run;

static void record(mechanism_run *run, double value, double factor)
{
    if (value < run->worst.value)
        run->worst = (failure){value, factor, ((section_work *)run->job->work)->view, run->latest};
}

static bool search(mechanism_run *run, double factor, bool global)
{
    ubopt_case *job = run->job;
    if (!case_proceed(job, NULL))
        return case_fail(job, "the solve was cancelled");
    pose(job, factor, posed_of(job));
    if (!run->entry->is_outside)
        ((posed_section *)posed_of(job)->view)->detail = APPROXIMATE_PRESSURES;
    mechanism_call call = candidate_call(run->entry);
    optimum found = run->latest;
    driver_search(call, &posed_of(job)->task, global ? SCOPE_GLOBAL : SCOPE_LOCAL, &found);
    governing_count(job, found.evaluations);
    if (found.outcome == OUTCOME_FAULT)
        return case_fail(job, "mechanism '%s': %s", call.mechanism->name, fault_text(found.fault));
    /* A fresh scan may miss what an earlier one found. */
    bool has_better = global && run->latest.outcome == OUTCOME_FOUND &&
                      driver_value_like(call, &posed_of(job)->task, &run->latest) <
                          (found.outcome == OUTCOME_FOUND ? found.value : INFINITY);
    if (!has_better)
        run->latest = found;
    return run->latest.outcome == OUTCOME_FOUND;
}

/* The yield acceleration of the latest geometry at any strength, or NaN. Every bound comes from
 * here, where the pore pressures are exact. */
static double yield_at(mechanism_run *run, double factor)
{
    pose(run->job, factor, posed_of(run->job));
    return driver_value_like(candidate_call(run->entry), &posed_of(run->job)->task, &run->latest);
}

static double margin_at(mechanism_run *run, double factor)
{
    double margin = yield_at(run, factor);
    if (margin <= 0)
        record(run, factor, factor);
    return margin - JUST_FAILING;
}

/* Estimates the factor at which the latest geometry fails. Its yield acceleration is nearly linear
 * in 1 / F. The geometry changes with phi, and may cease to be admissible on the way. */
static double failing_factor(mechanism_run *run, double start)
{
    double least = fmax(start / LONGEST_STEP, LEAST_SAFETY);
    double greatest = fmin(start * LONGEST_STEP, GREATEST_SAFETY);
    double before = start;
    double margin_before = margin_at(run, start);
    double factor = start * (1 + 1e-6);
    for (int i = 0; i < MOST_SECANTS; i++) {
        double margin = margin_at(run, factor);
        if (isnan(margin) && i == 0)
            margin = margin_at(run, factor = start * (1 - 1e-6));
        if (isnan(margin))
            return factor * (1 + SETTLED / 4);
        double slope = (margin - margin_before) / (1 / factor - 1 / before);
        double next = margin > 0 ? greatest : least;
        if (slope > 0 && 1 / factor > margin / slope)
            next = fmin(greatest, fmax(least, 1 / (1 / factor - margin / slope)));
        if (fabs(margin) < -JUST_FAILING || next == factor)
            break;
        before = factor;
        margin_before = margin;
        factor = next;
    }
    return factor;
}

static bool has_many_failures(const sliced_section *sliced)
{
    return sliced->view.bedded || sliced->rise_count + sliced->crack_count + sliced->joint_count +
                                          sliced->view.reinforcement_count >
                                      1;
}

/* `rival` is the least factor that is known so far, which makes the best place to start. */
static void seek_safety(mechanism_run *run, double rival)
{
    double factor = isinf(rival) ? 1 : rival;
    double scanned = factor;
    const section_work *work = run->job->work;
    double far = has_many_failures(&work->views[work->view]) ? FAR_AMONG_MANY : FAR;
    run->latest.outcome = OUTCOME_ABSENT;
    for (int i = 0; i < MOST_SEARCHES; i++) {
        bool global = i == 0 || fabs(log(factor / scanned)) > far;
        scanned = global ? factor : scanned;
        if (!search(run, factor, global))
            return;
        double next = failing_factor(run, factor);
        bool seen = run->worst.value <= next * (1 + SETTLED) || next >= GREATEST_SAFETY;
        if (log(next / rival) > BEHIND || (!global && fabs(log(next / factor)) < SETTLED && seen))
            return;
        factor = next;
    }
}

/* How much there is to drive the soil in a view's direction: the rise of its ground, or else a
 * little for an earthquake or a shear load. */
static double drive_of(const sliced_section *sliced)
{
    const ubopt_section_view *view = &sliced->view;
    const section_description *s = sliced->section;
    double rise = 0;
    for (size_t i = 1; i < view->ground_count; i++)
        rise += fmax(0, view->ground[i].y - view->ground[i - 1].y);
    bool other = view->kh > 0;
    for (size_t i = 0; i < s->load_count; i++)
        other = other || s->loads[i].shear[0] != 0 || s->loads[i].shear[1] != 0 ||
                s->loads[i].force.x != 0;
    return rise + (other ? NUDGE * view->size : 0);
}

static void search_mechanism(mechanism_run *run, double rival)
{
    section_work *work = run->job->work;
    const section_description *s = &work->solution.section;
    if (s->find == SECTION_KH) {
        if (search(run, 1, true) && search(run, 1, false))
            record(run, yield_at(run, 1), 1);
        return;
    }
    double drives[] = {drive_of(&work->views[0]), drive_of(&work->views[1])};
    int first = drives[RIGHTWARD_VIEW] > drives[LEFTWARD_VIEW] ? RIGHTWARD_VIEW : LEFTWARD_VIEW;
    for (int i = 0; i < VIEW_COUNT && run->job->status == UBOPT_OK; i++) {
        work->view = (first + i) % VIEW_COUNT;
        if (drives[work->view] > 0 || drives[first] == 0)
            seek_safety(run, fmin(rival, run->worst.value));
    }
}

double kinematic_bound(ubopt_case *job, mechanism_set set)
{
    section_work *work = job->work;
    failure worst = {.value = INFINITY};
    int view = work->view;
    for (size_t i = 0; i < job->candidate_count && job->status == UBOPT_OK; i++) {
        candidate *entry = &job->candidates[i];
        if (set == (entry->is_outside ? BUILT_IN_MECHANISMS : OUTSIDE_MECHANISMS))
            continue;
        mechanism_run run = {job, entry, .worst.value = INFINITY};
        search_mechanism(&run, worst.value);
        optimum *best = &work->search.optima[i];
        *best = run.worst.at;
        entry->attempt.quantity = case_field(job, job->answer)->name;
        entry->attempt.value = isinf(run.worst.value) ? NAN : run.worst.value;
        entry->attempt.x = best->x;
        if (run.worst.value < worst.value) {
            worst = run.worst;
            job->critical = entry;
            view = worst.view;
            work->factor = worst.factor;
        }
    }
    work->view = view;
    if (job->critical)
        pose(job, work->factor, posed_of(job));
    return isinf(worst.value) || job->status != UBOPT_OK ? NAN : worst.value;
}

typedef struct {
    const ubopt_section_view *view;
    ubopt_pen *pen;
    void *data;
    bool failed;
} file_pen;

/* Passes a path on in the file's coordinates. */
static void draw_in_file(void *data, ubopt_role role, const ubopt_point *points, size_t count)
{
    file_pen *to = data;
    memory_pool pool = {0};
    ubopt_point *moved = pool_take(&pool, count, sizeof *moved);
    bool reversed = role == UBOPT_GROUND && to->view->mirror < 0;
    for (size_t i = 0; moved && i < count; i++) {
        ubopt_point p = points[reversed ? count - 1 - i : i];
        bool is_place = role != UBOPT_VELOCITY || i == 0;
        ubopt_point origin = is_place ? to->view->origin : (ubopt_point){0, 0};
        moved[i] = (ubopt_point){origin.x + to->view->mirror * p.x, origin.y + p.y};
    }
    if (moved)
        to->pen(to->data, role, moved, count);
    to->failed = to->failed || !moved;
    pool_free(&pool);
}

bool kinematic_figure(const ubopt_case *job, ubopt_pen *pen, void *data)
{
    if (!job->critical)
        return false;
    file_pen to = {posed_of(job)->task.trial.section, pen, data};
    draw_in_file(&to, UBOPT_GROUND, to.view->ground, to.view->ground_count);
    governing_outline(job, draw_in_file, &to);
    return !to.failed;
}
