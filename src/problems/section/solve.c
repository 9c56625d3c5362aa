/* Solves one case of a section, and says what its answer proves. */
#include "problems/section/blind_spots.h"
#include "problems/section/deep.h"
#include "problems/section/doubts.h"
#include "problems/section/problem.h"
#include "problems/section/seepage.h"
#include "problems/section/structure_doubts.h"
#include "problems/section/uplift.h"
#include "problems/section/verdict.h"

static void note_estimate(ubopt_case *job)
{
    if (!solution_is_estimate(&((section_work *)job->work)->solution))
        return;
    job->kind = "estimate";
    case_note(job, "psi is below phi, so these are bounds only for Davis's reduced strength");
}

static void note_unbounded(ubopt_case *job)
{
    static const char *const words[] = {
        [SECTION_FOS] = "it stands however weak its soils are made",
        [SECTION_LOAD] = "no multiple of the live loads makes it fail",
        [SECTION_SUPPORT] = "it stands without the live loads",
        [SECTION_GRAVITY] = "it stands at any multiple of its weight",
        [SECTION_KH] = "no horizontal acceleration makes it fail"};
    job->status = UBOPT_UNBOUNDED;
    case_note(job, "%s", words[((section_work *)job->work)->solution.section.find]);
}

static void note_collapse(ubopt_case *job)
{
    static const char *const words[] = {
        [SECTION_FOS] = "it fails however strong its soils are made",
        [SECTION_LOAD] = "it fails without the live loads",
        [SECTION_SUPPORT] = "no multiple of the live loads holds it up",
        [SECTION_GRAVITY] = "it fails at every multiple of its weight",
        [SECTION_KH] = "it fails without an earthquake"};
    job->status = UBOPT_COLLAPSES;
    case_note(job, "%s", words[((section_work *)job->work)->solution.section.find]);
}

static double *answer_of(ubopt_case *job)
{
    section_choose_answer(job);
    return case_value(job, case_position(job, job->answer));
}

static bool proves_collapse(const ubopt_case *job, double bound)
{
    const section_values *v = job->values;
    return bound <= (job->answer == &v->fos ? LEAST_SAFETY : 0);
}

/* The feature that withdraws every mechanism, or NULL if one takes part. */
static const char *feature_unknown_to_all(const ubopt_case *job)
{
    unsigned long needs = kinematic_needs(&((section_work *)job->work)->solution.section);
    const char *feature = NULL;
    for (size_t i = 0; i < job->candidate_count && (i == 0 || feature); i++)
        feature = feature_unknown_to(job->candidates[i].attempt.mechanism, needs);
    return feature;
}

static void refuse_without_mechanism(ubopt_case *job)
{
    const char *feature = feature_unknown_to_all(job);
    case_refuse(job, "no mechanism %s%s, so only the bracket applies; leave out --method kinematic",
                feature ? "allows for " : "fails here", feature ? feature : "");
}

static void publish_mechanism(ubopt_case *job, double bound)
{
    section_values *v = job->values;
    if (!has(bound)) {
        refuse_without_mechanism(job);
        return;
    }
    job->kind = "upper-bound";
    governing_publish(job);
    if (proves_collapse(job, bound))
        note_collapse(job);
    else
        *answer_of(job) = v->upper = bound;
    const section_geometry *geometry = &((section_work *)job->work)->solution.geometry;
    if (job->status == UBOPT_OK)
        note_blind_spots(job);
    note_torn_face(job, geometry);
    note_exit_at_end(job, geometry, v->exit_x);
    note_boundary(job, geometry);
    note_estimate(job);
}

bool section_place_crack(ubopt_case *job, double x)
{
    char cause[MESSAGE_SIZE];
    return solution_place_crack(&((section_work *)job->work)->solution, x, cause, sizeof cause) ||
           case_refuse(job, "%s; give the crack an x", cause);
}

/* A crack that the mechanism does not use is put at that mechanism's end. */
static bool settle_crack(ubopt_case *job)
{
    section_values *v = job->values;
    const section_description *s = &((section_work *)job->work)->solution.section;
    const section_crack *crack = free_crack(s);
    if (!crack)
        return true;
    v->crack_x = has(v->crack_x) ? v->crack_x : v->entry_x;
    if (!has(v->crack_x))
        return case_refuse(job, "cracks[%td]: give it an x; no mechanism could place it",
                           crack - s->cracks);
    case_note(job, "the bounds are for a crack at x = %.7g, where the mechanisms find it worst",
              v->crack_x);
    return section_place_crack(job, v->crack_x);
}

static void record_bounds(section_values *v, const bracket_bounds *bounds)
{
    v->lower = bounds->lower;
    v->upper = bounds->upper;
    v->gap = bounds->gap;
    v->triangles = (double)bounds->triangles;
    v->residual = bounds->residual;
}

/* Soil with no cohesion may stand by itself, and yet bear nothing. Only a factor below zero shows
 * that the fixed loads are too much. */
static bool may_stand_unloaded(const section_solution *solution)
{
    const bracket_result *result = &solution->result;
    return result->outcome == BRACKET_COLLAPSES && solution->section.find == SECTION_LOAD &&
           (result->is_thin || result->bounds.upper >= 0);
}

static void publish_bracket(ubopt_case *job, const section_solution *solution)
{
    section_values *v = job->values;
    const bracket_result *result = &solution->result;
    job->kind = "bracket";
    job->governing = result->known_governs ? job->governing : "";
    keep_meshes(&job->meshes, result);
    if (!bracket_is_answer(job, result)) {
        record_bounds(v, &result->bounds);
        fail_with_bounds(job, result, &v->gap);
        note_boundary(job, &solution->geometry);
        note_estimate(job);
        return;
    }
    if (result->outcome == BRACKET_UNBOUNDED) {
        note_unbounded(job);
    } else if (may_stand_unloaded(solution)) {
        job->status = UBOPT_COLLAPSES;
        case_note(job, "it fails however small the live loads are made");
    } else if (result->outcome == BRACKET_COLLAPSES) {
        note_collapse(job);
    } else {
        record_bounds(v, &result->bounds);
        *answer_of(job) = solution->section.find == SECTION_SUPPORT ? v->upper : v->lower;
        note_open_gap(job, v->gap, v->tolerance);
        note_doubts(job, solution);
    }
    if (*result->remark)
        case_note(job, "%s", result->remark);
    if (result->outcome != BRACKET_UNBOUNDED)
        note_moving_end(job, solution);
    note_boundary(job, &solution->geometry);
    note_estimate(job);
}

/* Returns the name of the most critical mechanism from outside, or NULL. Its geometry is reported
 * only where no built-in one replaces it. */
static const char *try_outsiders(ubopt_case *job)
{
    section_values *v = job->values;
    v->mechanism_upper = kinematic_bound(job, OUTSIDE_MECHANISMS);
    if (!has(v->mechanism_upper))
        return NULL;
    governing_publish(job);
    return job->governing;
}

static bool has_built_in(const ubopt_case *job)
{
    return job->candidate_count > 0 && !job->candidates[0].is_outside;
}

/* Only the library's own mechanisms give the bracket a bound, or place its crack. */
static double try_built_ins(ubopt_case *job)
{
    section_values *v = job->values;
    section_description *s = &((section_work *)job->work)->solution.section;
    bool places_crack = free_crack(s);
    /* They serve the first bracket, which is the answer only if its failure is deep anyway. */
    s->min_depth = 0;
    if (places_crack && !has_built_in(job))
        case_add_built_ins(job);
    double bound = kinematic_bound(job, BUILT_IN_MECHANISMS);
    if (has(bound) || places_crack)
        v->exit_x = v->entry_x = v->crack_x = NAN;
    if (has(bound))
        governing_publish(job);
    return bound;
}

/* The mechanisms' failure was not wanted either. */
static void publish_below_min_depth(ubopt_case *job)
{
    section_values *v = job->values;
    const section_solution *deep = &((section_work *)job->work)->deep;
    if (!bracket_below_min_depth(job))
        return;
    governing_dismiss(job);
    job->critical = NULL;
    v->exit_x = v->entry_x = v->quadrature_error = v->evaluations = NAN;
    publish_bracket(job, deep);
    if (job->status == UBOPT_OK)
        note_min_depth(job);
}

/* That of the study's central case, or NULL. */
static const bracket_evidence *central_evidence(const ubopt_case *job)
{
    return job->central ? ((const section_work *)job->central->work)->solution.result.evidence
                        : NULL;
}

/* Returns whether what fails first has no thickness. */
static bool bracket_and_publish(ubopt_case *job, double known)
{
    section_values *v = job->values;
    section_solution *solution = &((section_work *)job->work)->solution;
    bool has_depth = v->min_depth > 0;
    bool is_drawn = solution->section.sampling.sample > 0;
    if (!has_depth && note_torn_face(job, &solution->geometry)) {
        job->status = UBOPT_COLLAPSES;
        job->kind = "bracket";
        job->governing = "";
        return true;
    }
    solution_bracket(
        solution, job,
        (bracket_settings){v->tolerance, (size_t)v->max_triangles, known,
                           .min_depth = has_depth ? v->min_depth : 0,
                           .decides_failure = job->is_sample || is_drawn,
                           .like = is_drawn ? NULL : central_evidence(job),
                           .needs_motion = mechanism_leaves_doubt(job, &solution->geometry)});
    if (solution->result.outcome == BRACKET_SHALLOW)
        publish_below_min_depth(job);
    else
        publish_bracket(job, solution);
    return solution->result.is_thin && !has_depth;
}

static void solve_bracket(ubopt_case *job)
{
    section_values *v = job->values;
    const char *outsider = try_outsiders(job);
    double bound = try_built_ins(job);
    if (job->status != UBOPT_OK || !settle_crack(job))
        return;
    bool is_thin = bracket_and_publish(job, proves_collapse(job, bound) ? NAN : bound);
    if (job->status >= UBOPT_INVALID && !(is_thin && isnan(v->lower)))
        return;
    if (is_thin)
        note_wet_slide(job);
    if (is_thin && job->answer == &v->fos)
        add_deep_safety(job);
    if (outsider)
        note_outside_bound(job, outsider, &v->mechanism_upper, v->mechanism_upper - v->lower);
}

static void solve_kinematic(ubopt_case *job)
{
    double bound = kinematic_bound(job, ALL_MECHANISMS);
    if (job->status == UBOPT_OK)
        publish_mechanism(job, bound);
}

static void solve_strength(ubopt_case *job)
{
    section_values *v = job->values;
    const section_work *work = job->work;
    v->variance_kept = work->solution.geometry.variance_kept;
    note_random_fields(job, &work->solution.geometry);
    if (work->obstacle)
        governing_dismiss(job);
    if (v->method == METHOD_KINEMATIC || job->has_outsider)
        governing_note_withdrawn(job, kinematic_needs(&work->solution.section));
    if (v->method == METHOD_BRACKET)
        solve_bracket(job);
    else
        solve_kinematic(job);
    if (job->status != UBOPT_INVALID)
        note_structure(job, &work->solution.geometry);
}

void section_solve(ubopt_case *job)
{
    const section_values *v = job->values;
    const section_description *s = &((section_work *)job->work)->solution.section;
    if (s->seepage.is_given && !add_seepage(job))
        return;
    note_uplift(job);
    if (s->find == SECTION_FLOW) {
        governing_dismiss(job);
        job->kind = "estimate";
        job->governing = "";
        return;
    }
    solve_strength(job);
    note_design(job, s);
    if (s->seepage.is_given && job->status == UBOPT_OK)
        case_note(job, "the %s proved for the computed pore pressures, which are not exact",
                  v->method == METHOD_BRACKET ? "bounds are" : "bound is");
}

void section_release(ubopt_case *job)
{
    solution_free(&((section_work *)job->work)->solution);
    solution_free(&((section_work *)job->work)->deep);
}
