#include "problems/stability.h"

#include "core/contest.h"
#include "problems/back_analysis.h"
#include "problems/flow.h"
#include "problems/safety.h"

/* What decides the case at full strength, if no mechanism's search does. */
static bool find_collapse(const ubopt_case *job, const case_setup *setup, slope_limit *limit)
{
    const slope_limit order[] = {LIMIT_GROUND, LIMIT_CREST, LIMIT_SURFACE};
    for (size_t i = 0; i < LENGTH(order); i++) {
        *limit = order[i];
        if ((*limit != LIMIT_SURFACE || job->v[COHESION] == 0) && limit_reached(setup, *limit))
            return true;
    }
    return false;
}

bool stability_pose(const ubopt_case *job, case_setup *setup)
{
    slope_limit limit = LIMIT_GROUND;
    slope_pose(job, 1, setup);
    return job->v[COHESION] != 0 && !find_collapse(job, setup, &limit);
}

static void record_critical_height(ubopt_case *job)
{
    double *v = job->v;
    v[NS] = job->winner->attempt.value;
    v[F_STAR] = v[NS] / passive_tangent(v[PHI] * UBOPT_DEGREE);
    v[H_CR] = v[NS] * v[COHESION] / v[GAMMA];
}

/* Sets the status, and Ns if there is one. False if the case is refused or fails. */
static bool find_critical_height(ubopt_case *job, slope_limit *cause)
{
    slope_pose(job, 1, &job->setup);
    job->status = UBOPT_COLLAPSES;
    if (find_collapse(job, &job->setup, cause))
        return true;
    search_outcome outcome = job->v[COHESION] == 0 ? OUTCOME_ABSENT : contest_run(job);
    if (outcome == OUTCOME_FAULT)
        return false;
    *cause = outcome == OUTCOME_OVERLOADED ? LIMIT_CREST : LIMIT_SURFACE;
    if (outcome == OUTCOME_FOUND) {
        job->status = UBOPT_OK;
        record_critical_height(job);
    } else if (outcome != OUTCOME_OVERLOADED) {
        if (limit_reached(&job->setup, LIMIT_SURFACE))
            return contest_refuse_empty(job);
        job->status = UBOPT_UNBOUNDED;
    }
    return true;
}

/* Each term as a share of the whole dissipation. */
static void record_powers(ubopt_case *job)
{
    const optimum *best = &job->winner->best;
    const ubopt_external *w = &best->powers.external;
    const ubopt_dissipation *d = &best->powers.dissipation;
    double load = job->setup.task.goal == GOAL_UTILISATION ? job->setup.task.load : best->value;
    double total = power_at(d->cohesion, load) + power_at(d->friction, load);
    job->v[POWER_WEIGHT] = power_at(w->weight, load) / total;
    job->v[POWER_SURCHARGE] = (power_at(w->surcharge, load) + power_at(w->boundary, load)) / total;
    job->v[POWER_WATER] = power_at(w->water, load) / total;
    job->v[POWER_COHESION] = power_at(d->cohesion, load) / total;
    job->v[POWER_FRICTION] = power_at(d->friction, load) / total;
}

static void publish_mechanism(ubopt_case *job)
{
    record_powers(job);
    contest_publish(job);
    /* Then it exceeds the normal stress on planes parallel to the face. */
    const ubopt_slope *s = &job->setup.slope;
    if (job->v[POWER_WEIGHT] < 0 && s->ru > (1 + s->kv) * pow(cos(s->beta), 2))
        case_note(job, "the pore pressure lifts the block against its weight: check that so high "
                       "an ru holds near so steep a face");
    if (!job->winner->best.at_search_bound)
        return;
    if (job->v[SLIP_DEPTH] > 2 && has(job->v[BETA]) && !has(job->v[DEPTH_FACTOR]))
        case_note(job, "give the depth of the firm base with --depth-factor");
    /* These lengths would only describe where the search stopped. */
    for (int slot = POLE_X; slot <= SLIP_DEPTH; slot++)
        job->v[slot] = NAN;
}

static void warn_of_layer(ubopt_case *job)
{
    const char *const warning = "the whole layer slides on the base sooner than any spiral";
    if (has(job->v[FOS])) {
        double factor = limit_factor(job, LIMIT_LAYER);
        if (factor < job->v[FOS])
            case_note(job, "%s, at fos = %.4g: use that if the ground is long", warning, factor);
    } else {
        double ns = job->setup.scale * limit_layer_load(&job->setup.slope);
        if (ns < job->v[NS])
            case_note(job, "%s, at ns = %.4g: use that if the ground is long", warning, ns);
    }
}

static void note_unbounded(ubopt_case *job)
{
    case_note(job, "there is no critical height, because friction alone holds this face%s",
              has(job->v[HEIGHT]) ? ""
                                  : "; give --c, --gamma and --height for its factor of safety");
}

static void report_critical_height(ubopt_case *job, slope_limit cause)
{
    if (job->status == UBOPT_COLLAPSES) {
        limit_publish(job, cause);
    } else if (job->status == UBOPT_UNBOUNDED) {
        contest_dismiss(job);
        note_unbounded(job);
    } else {
        publish_mechanism(job);
        if (has(job->v[COHESION]) && !has(job->v[GAMMA]) && job->v[SURCHARGE] == 0)
            case_note(job, "c has no effect on ns; add --gamma for h_cr");
    }
}

static bool report_safety(ubopt_case *job, slope_limit cause)
{
    bool ns_at_bound = job->status == UBOPT_OK && job->winner->best.at_search_bound;
    safety found;
    if (!safety_find(job, &found))
        return false;
    job->v[FOS] = found.factor;
    if (job->status == UBOPT_UNBOUNDED)
        note_unbounded(job);
    if (job->status == UBOPT_COLLAPSES && !(found.by_limit && found.limit == cause))
        case_note(job, "at full strength %s", limit_cause(job, cause));
    if (found.by_limit) {
        limit_publish(job, found.limit);
    } else if (found.factor == 0) {
        contest_dismiss(job);
        case_note(job, "it fails even with %g times the strength, so fos is given as 0",
                  1 / LEAST_FACTOR);
    } else {
        publish_mechanism(job);
    }
    if (ns_at_bound && !(job->winner && job->winner->best.at_search_bound))
        case_note(job, "ns is no optimum: it is approached as the mechanism grows without limit");
    return true;
}

static void qualify(ubopt_case *job)
{
    if (flow_of(job) == FLOW_NONASSOC) {
        job->kind = "estimate";
        case_note(job, "nonassoc assumes the normal stress and lies above the associated bound, so "
                       "it is not a safe estimate; davis is the cautious one");
    }
    flow_qualify_davis(job);
}

void stability_solve(ubopt_case *job)
{
    bool inverse = has(job->given[SOLVE_FOR]);
    job->answer = inverse || has(job->given[HEIGHT]) ? FOS : NS;
    slope_limit cause = LIMIT_GROUND;
    if (!(inverse ? back_analyse(job) : case_prepare(job, -1, 0)) ||
        !find_critical_height(job, &cause))
        return;
    job->kind = "upper-bound";
    if (job->answer == NS)
        report_critical_height(job, cause);
    else if (!report_safety(job, cause))
        return;
    if (job->winner && has(job->v[DEPTH_FACTOR]))
        warn_of_layer(job);
    qualify(job);
    if (inverse) {
        int unknown = ubopt_field_find(job->problem, case_word(job, SOLVE_FOR));
        job->answer = job->problem->columns[unknown].slot;
    }
}

bool stability_figure(const ubopt_case *job, ubopt_pen *pen, void *data)
{
    const ubopt_slope *s = &job->setup.slope;
    const ubopt_point ground[] = {
        {-0.3, 0}, {0, 0}, {s->run, 1}, {s->run + 0.3 * cos(s->alpha), 1 + 0.3 * sin(s->alpha)}};
    pen(data, UBOPT_GROUND, ground, LENGTH(ground));
    if (isfinite(s->base))
        pen(data, UBOPT_FIRM_BASE, &(ubopt_point){0, 1 - s->base}, 1);
    if (job->winner && !job->winner->best.at_search_bound)
        driver_outline(job->winner->who, &job->setup.task, &job->winner->best, pen, data);
    return true;
}
