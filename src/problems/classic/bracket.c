#include "problems/classic/bracket.h"

#include "core/twin.h"
#include "problems/section/output/motion.h"
#include "problems/section/solution.h"
#include "problems/section/verdict.h"
#include "search/governing.h"
#include "support/round_number.h"

#include <stdlib.h>
#include <string.h>

static const double WIDENING = 2;
static const double MOST_GROWTH = 32;
/* A bracket this coarse costs little, and shows whether the section is wide enough. */
static const double TRIAL_TOLERANCE = 0.1;
/* An answer near zero tightens the tolerance of a shifted factor by at most this share. */
static const double LEAST_TIGHTENING = 0.2;

bool classic_validate(ubopt_case *job, bool asks, double *tolerance, bracket_values *bracket)
{
    case_limit_time(job, bracket->time_limit);
    if (!asks)
        return case_forbid(job, &bracket->max_triangles, "it goes with --method bracket");
    *tolerance = has(*tolerance) ? *tolerance : BRACKET_TOLERANCE;
    bracket->max_triangles =
        has(bracket->max_triangles) ? bracket->max_triangles : BRACKET_TRIANGLES;
    return true;
}

/* ---- Solving it ---- */

typedef struct {
    ubopt_case *job;
    classic_section section;
    double max_triangles;
    bracket_result result; /* without its evidence */
    bool confined;         /* the failure reaches an open boundary */
    bool has_room;         /* a trial has shown that it does not */
} classic_run;

/* The answer over the shifted factor, as far as the last bracket shows it. */
static double tightening(const classic_run *run)
{
    bracket_bounds last = run->result.bounds;
    double shift = run->section.shift;
    if (shift == 0 || last.triangles == 0)
        return 1;
    double least = fmax(last.lower - shift, shift - last.upper);
    return fmin(fmax(least / last.upper, LEAST_TIGHTENING), 1);
}

static bool is_cut_short(const bracket_result *result)
{
    return result->outcome == BRACKET_CANCELLED || result->outcome == BRACKET_FAILED;
}

static bool finds_support(const classic_run *run)
{
    return strcmp(run->section.find, "support") == 0;
}

/* A solve that was cut short adds to what those before it proved. Its safe bound counts only in a
 * section that is known to be wide enough. */
static void add_unfinished(classic_run *run, const bracket_result *result)
{
    bracket_bounds *bounds = &run->result.bounds;
    if (run->result.outcome > BRACKET_OPEN)
        bounds->lower = bounds->upper = NAN;
    run->result.outcome = result->outcome;
    run->result.remark = result->remark;
    bounds->lower = fmax(bounds->lower, result->bounds.lower);
    bounds->upper = fmin(bounds->upper, result->bounds.upper);
    bounds->residual = fmax(bounds->residual, result->bounds.residual);
    bounds->triangles = result->bounds.triangles;
    if (!run->has_room)
        *(finds_support(run) ? &bounds->upper : &bounds->lower) = NAN;
}

/* False if the case fails. */
static bool solve_section(classic_run *run, double tolerance)
{
    const classic_section *s = &run->section;
    char error[MESSAGE_SIZE] = "memory ran out";
    char *text = classic_section_text(s);
    section_file *file = text ? section_file_parse(text, strlen(text), error, sizeof error) : NULL;
    section_solution solution = {0};
    free(text);
    if (file)
        file->ru_follows_gravity = s->ru_follows_gravity;
    bool built = file && solution_build(&solution, file, NULL, error, sizeof error);
    if (built) {
        double known = s->kinematic + s->shift;
        solution_bracket(&solution, run->job,
                         (bracket_settings){tolerance * tightening(run), (size_t)run->max_triangles,
                                            s->kinematic < s->endless && known > 0 ? known : NAN});
    }
    if (built && is_cut_short(&solution.result)) {
        add_unfinished(run, &solution.result);
    } else if (built) {
        run->confined = motion_reaches(&solution.geometry, solution.result.evidence) & s->open;
        run->result = solution.result;
        run->result.evidence = NULL;
    }
    solution_free(&solution);
    section_file_free(file);
    return built || case_fail(run->job, "the section could not be built: %s", error);
}

/* Past the answer of an endless failure, a wider section would only come nearer to that. */
static bool is_too_narrow(const classic_run *run)
{
    return run->confined && !(run->result.bounds.upper >= run->section.endless);
}

/* A bound on the section's factor, as one on the case's answer. */
static double in_case(const classic_section *s, double bound)
{
    return has(bound) ? fmin(bound - s->shift, s->endless) : NAN;
}

static double gap_between(double lower, double upper)
{
    double gap = upper == lower ? 0 : (upper - lower) / fabs((upper + lower) / 2);
    return isfinite(gap) ? gap : NAN;
}

/* A bound that does not hold for the case at the end did not hold for it on any mesh. */
static void record_meshes(const classic_run *run, const classic_request *request)
{
    mesh_history *meshes = &run->job->meshes;
    bool has_upper = has(request->values->upper) && !request->left_out;
    keep_meshes(meshes, &run->result);
    for (ubopt_bounds *b = meshes->after; b < meshes->after + meshes->count; b++) {
        b->lower = has(request->values->lower) ? in_case(&run->section, b->lower) : NAN;
        b->upper = has_upper ? in_case(&run->section, b->upper) : NAN;
        b->gap = gap_between(b->lower, b->upper);
    }
}

static void record_bounds(const classic_run *run, const classic_request *request)
{
    bracket_values *bracket = request->values;
    bracket_bounds bounds = run->result.bounds;
    bool bounded = run->result.outcome <= BRACKET_OPEN || is_cut_short(&run->result);
    bracket->lower = bounded ? in_case(&run->section, bounds.lower) : NAN;
    bracket->upper = bounded ? in_case(&run->section, bounds.upper) : NAN;
    bracket->triangles = (double)bounds.triangles;
    bracket->residual = bounds.residual;
    run->job->upper_is_safe = finds_support(run);
    /* A fixed boundary only adds strength, so the kinematic bound holds without it. */
    if (is_too_narrow(run))
        *(finds_support(run) ? &bracket->upper : &bracket->lower) = NAN;
    *request->gap = gap_between(bracket->lower, bracket->upper);
    record_meshes(run, request);
    if (has(*request->gap))
        run->job->kind = has(run->section.psi) ? "estimate" : "bracket";
}

static void note_outcome(const classic_run *run, const classic_request *request)
{
    bracket_outcome outcome = run->result.outcome;
    if (outcome == BRACKET_COLLAPSES || outcome == BRACKET_UNBOUNDED)
        case_note(run->job, "there is no bracket: the section %s",
                  outcome == BRACKET_COLLAPSES ? "fails at any factor" : "stands at any factor");
    else if (run->result.bounds.upper > run->section.endless)
        case_note(run->job, "a failure of unlimited size caps the bounds at %.5g",
                  rounded_up(run->section.endless, 5));
    if (*run->result.remark)
        case_note(run->job, "%s", run->result.remark);
    if (is_too_narrow(run))
        case_note(run->job, "the failure outgrows every section tried, so there is no safe bound");
    note_open_gap(run->job, *request->gap, request->tolerance);
}

/* False if the case is refused or fails. */
static bool widen_and_solve(classic_run *run, const ubopt_case *basis,
                            const classic_request *request)
{
    char error[MESSAGE_SIZE];
    double *growth = &request->values->growth;
    bool trial = true;
    for (*growth = 1;;) {
        if (!classic_check_inputs(run->job, error) ||
            !request->build(basis, *growth, &run->section, error)) {
            case_refuse(run->job,
                        "method = bracket needs a section, and none can express this case: %s",
                        error);
            return false;
        }
        run->has_room = !trial && !is_too_narrow(run);
        if (!solve_section(run, fmax(request->tolerance, trial ? TRIAL_TOLERANCE : 0)))
            return false;
        if (is_cut_short(&run->result))
            return true;
        if (is_too_narrow(run) && *growth < MOST_GROWTH)
            *growth *= WIDENING;
        else if (trial)
            trial = false;
        else
            return true;
    }
}

static void bracket_basis(ubopt_case *job, const ubopt_case *basis, const classic_request *request)
{
    classic_run run = {job, .max_triangles = request->values->max_triangles,
                       .result = {BRACKET_FAILED, "", {NAN, NAN, NAN, 0, NAN}}};
    if ((request->is_plain && request->is_plain(job, basis)) ||
        !widen_and_solve(&run, basis, request))
        return;
    record_bounds(&run, request);
    if (bracket_is_answer(job, &run.result))
        note_outcome(&run, request);
    else
        fail_with_bounds(job, &run.result, request->gap);
}

/* ---- Mechanisms from outside ---- */

/* NULL if the case fails. */
static ubopt_case *solve_twin(ubopt_case *job, mechanism_set set, const double *left_out)
{
    ubopt_case *twin = case_twin_without(job, set, left_out);
    if (!twin)
        case_fail(job, "memory ran out");
    job->cancelled = job->cancelled || (twin && twin->cancelled);
    job->out_of_time = job->out_of_time || (twin && twin->out_of_time);
    return twin;
}

/* Returns the name of the most critical mechanism from outside, or NULL if none forms. */
static const char *try_outsiders(ubopt_case *job, const classic_request *request)
{
    ubopt_case *twin = solve_twin(job, OUTSIDE_MECHANISMS, NULL);
    bool formed = twin && twin->status < UBOPT_INVALID && twin->critical;
    const char *name = formed ? twin->critical->attempt.mechanism->name : NULL;
    if (formed)
        request->values->outside = *case_value(twin, case_position(job, request->bound));
    ubopt_case_free(twin);
    return name;
}

static void bracket_without_outsiders(ubopt_case *job, const classic_request *request)
{
    bracket_values *bracket = request->values;
    const char *outsider = job->has_outsider ? try_outsiders(job, request) : NULL;
    ubopt_case *basis = solve_twin(job, BUILT_IN_MECHANISMS, request->left_out);
    if (basis && basis->status >= UBOPT_INVALID)
        (basis->status == UBOPT_FAILED ? case_fail : case_refuse)(job, "%s", basis->message);
    if (job->status < UBOPT_INVALID)
        bracket_basis(job, basis, request);
    ubopt_case_free(basis);
    double margin = posed_of(job)->task.goal == GOAL_GREATEST ? bracket->upper - bracket->outside
                                                              : bracket->outside - bracket->lower;
    if (outsider && job->status < UBOPT_INVALID)
        note_outside_bound(job, outsider, &bracket->outside, margin);
}

void classic_bracket(ubopt_case *job, const classic_request *request)
{
    if (job->set != ALL_MECHANISMS)
        return;
    if (job->has_outsider || request->left_out)
        bracket_without_outsiders(job, request);
    else
        bracket_basis(job, job, request);
}
