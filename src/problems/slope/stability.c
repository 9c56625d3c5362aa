/* Solves a cut or slope: its critical height and, given a height, its factor of safety. */
#include "problems/slope/curved_limits.h"
#include "problems/slope/factor.h"
#include "problems/slope/width.h"
#include "support/round_number.h"

/* What decides the case at full strength, if no mechanism's search does. */
static bool find_collapse(const ubopt_case *job, const posed_case *posed, slope_limit *limit)
{
    const slope_values *v = job->values;
    const slope_limit order[] = {LIMIT_GROUND, LIMIT_SKIN, LIMIT_CREST, LIMIT_SURFACE};
    for (size_t i = 0; i < LENGTH(order); i++) {
        *limit = order[i];
        if ((*limit != LIMIT_SURFACE || slope_is_cohesionless(v)) && limit_reached(posed, *limit))
            return true;
    }
    return false;
}

bool slope_needs_search(const ubopt_case *job, const posed_case *posed)
{
    const slope_values *v = job->values;
    slope_limit limit = LIMIT_GROUND;
    return !slope_is_cohesionless(v) && !find_collapse(job, posed, &limit);
}

static void record_critical_height(ubopt_case *job)
{
    slope_values *v = job->values;
    double stress_of_ns = envelope_stress_of_ns(v);
    if (stress_of_ns == 0) {
        v->h_cr = job->critical->attempt.value;
        return;
    }
    v->ns = job->critical->attempt.value;
    v->f_star = v->ns / passive_tangent(v->soil.phi * UBOPT_DEGREE);
    v->h_cr = v->ns * stress_of_ns / v->gamma;
}

/* Sets the status, and Ns if there is one. False if the case is refused or fails. */
static bool find_critical_height(ubopt_case *job, slope_limit *cause)
{
    const slope_values *v = job->values;
    slope_pose(job, 1, posed_of(job));
    job->status = UBOPT_COLLAPSES;
    if (find_collapse(job, posed_of(job), cause))
        return true;
    search_outcome outcome = slope_is_cohesionless(v) ? OUTCOME_ABSENT : governing_find(job);
    if (outcome == OUTCOME_FAULT)
        return false;
    *cause = outcome == OUTCOME_OVERLOADED ? LIMIT_CREST : LIMIT_SURFACE;
    if (outcome == OUTCOME_FOUND) {
        job->status = UBOPT_OK;
        record_critical_height(job);
    } else if (outcome != OUTCOME_OVERLOADED) {
        if (limit_reached(posed_of(job), LIMIT_SURFACE))
            return governing_refuse_empty(job);
        job->status = UBOPT_UNBOUNDED;
    }
    return true;
}

/* Each term as a share of the whole dissipation. */
static void record_powers(ubopt_case *job)
{
    slope_values *v = job->values;
    const optimum *best = governing_optimum(job);
    const ubopt_external *w = &best->powers.external;
    const ubopt_dissipation *d = &best->powers.dissipation;
    double load =
        posed_of(job)->task.goal == GOAL_UTILISATION ? posed_of(job)->task.load : best->value;
    double total = power_at(d->cohesion, load) + power_at(d->friction, load);
    v->power_weight = power_at(w->weight, load) / total;
    v->power_surcharge = (power_at(w->surcharge, load) + power_at(w->boundary, load)) / total;
    v->power_water = power_at(w->water, load) / total;
    v->power_cohesion = power_at(d->cohesion, load) / total;
    v->power_friction = 0;
    *(v->kt > 0 ? &v->power_kt : &v->power_friction) = power_at(d->friction, load) / total;
}

static void publish_mechanism(ubopt_case *job)
{
    slope_values *v = job->values;
    record_powers(job);
    governing_publish(job);
    /* Then it exceeds the normal stress on planes parallel to the face. */
    const ubopt_slope *s = posed_slope(posed_of(job));
    if (v->power_weight < 0 && s->ru > (1 + s->kv) * pow(cos(s->beta), 2))
        case_note(job, "the pore pressure lifts the block against its weight: check that so high "
                       "an ru holds near so steep a face");
    if (!governing_optimum(job)->at_search_bound)
        return;
    if (v->slip_depth > 2 && has(v->beta) && !has(v->depth_factor))
        case_note(job, "give the depth of the firm base with --depth-factor");
    /* These lengths would only describe where the search stopped. */
    v->pole_x = v->pole_y = v->entry_x = v->entry_y = v->exit_x = v->exit_y = v->slip_depth = NAN;
}

static void record_layer(ubopt_case *job)
{
    slope_values *v = job->values;
    posed_case whole;
    slope_pose(job, 1, &whole);
    bool has_ns = envelope_stress_of_ns(v) != 0;
    /* Where there is no ns, this is a critical height. */
    double ns = whole.scale * limit_layer_load(posed_slope(&whole));
    double factor = has(v->fos) ? limit_factor(job, LIMIT_LAYER) : NAN;
    v->ns_layer = has_ns && isfinite(ns) ? fmax(ns, 0) : NAN;
    v->fos_layer = isfinite(factor) ? factor : NAN;
    bool by_factor = has(v->fos);
    if (job->critical && !has(v->extent) && (by_factor ? factor < v->fos : ns < *job->answer))
        case_note(job,
                  "the whole layer slides on the base sooner than any spiral, at %s = %.4g: use "
                  "that if the ground is long, or give its length with --extent",
                  case_field(job, job->answer)->name, rounded_up(by_factor ? factor : ns, 4));
}

/* A curved envelope has less friction the deeper it lies, so endless ground that rises or is shaken
 * slides at some depth. That is mostly far below any slope, so it does not decide the case. */
static void note_deep_slide(ubopt_case *job)
{
    const slope_values *v = job->values;
    if (!envelope_is_curved(v) || has(v->extent) || (has(v->depth_factor) && v->alpha == 0))
        return;
    posed_case posed;
    slope_pose(job, v->fos > 0 ? v->fos : 1, &posed);
    const ubopt_slope *s = posed_slope(&posed);
    double weight = curved_sliding_weight(s) * s->stress_unit;
    if (isfinite(weight) && job->critical)
        case_note(job,
                  "this is the slope's own failure; %sendless ground would also slide, %s %.3g %s: "
                  "give its length with --extent to count that",
                  v->fos > 0 ? "at the reduced strength, " : "",
                  has(v->gamma) ? "below a depth of" : "under an overburden of",
                  has(v->gamma) ? weight / v->gamma : weight, has(v->gamma) ? "m" : "kPa");
}

static void note_extent(ubopt_case *job)
{
    const slope_values *v = job->values;
    double reach = fmax(v->entry_x - posed_slope(posed_of(job))->run, -v->exit_x);
    if (reach > v->extent * (1 - 1e-6))
        case_note(job,
                  "the slip line reaches the end of the ground, so the answer depends on --extent");
}

static void note_unbounded(ubopt_case *job)
{
    const slope_values *v = job->values;
    case_note(job, "there is no critical height, because friction alone holds this face%s",
              has(v->height) ? ""
              : envelope_is_curved(v)
                  ? "; give --gamma and --height for its factor of safety"
                  : "; give --c, --gamma and --height for its factor of safety");
}

static void report_critical_height(ubopt_case *job, slope_limit cause)
{
    const slope_values *v = job->values;
    if (job->status == UBOPT_COLLAPSES) {
        limit_publish(job, cause);
    } else if (job->status == UBOPT_UNBOUNDED) {
        governing_dismiss(job);
        note_unbounded(job);
    } else {
        publish_mechanism(job);
        if (has(v->c) && !has(v->gamma) && v->surcharge == 0 && !(v->kt > 0))
            case_note(job, "c has no effect on ns; add --gamma for h_cr");
    }
}

static void report_no_safety(ubopt_case *job)
{
    bool by_water = false;
    if (safety_has_start(job)) {
        const power_terms *powers = &governing_optimum(job)->powers;
        double load = posed_of(job)->task.load;
        double dry =
            power_at(powers->external.weight, load) + power_at(powers->external.surcharge, load);
        by_water = power_at(powers->external.water, load) > 0 &&
                   dry < power_at(powers->dissipation.cohesion, load);
    }
    governing_dismiss(job);
    case_note(job, "it fails even with %g times the strength, so fos is given as 0",
              1 / safety_least_factor(job));
    if (by_water)
        limit_blame_water(job);
}

static void report_held_by_kt(ubopt_case *job)
{
    governing_dismiss(job);
    job->status = UBOPT_UNBOUNDED;
    case_note(job, "there is no factor of safety: it does not divide kt, which holds these "
                   "mechanisms however weak the soil is");
}

static bool report_safety(ubopt_case *job, slope_limit cause)
{
    slope_values *v = job->values;
    bool ns_at_bound = job->status == UBOPT_OK && governing_optimum(job)->at_search_bound;
    slope_factor found = slope_find_factor(job);
    if (!has(found.factor))
        return false;
    if (found.factor == GREATEST_FACTOR) {
        report_held_by_kt(job);
        return true;
    }
    v->fos = found.factor;
    if (job->status == UBOPT_UNBOUNDED)
        note_unbounded(job);
    if (job->status == UBOPT_COLLAPSES && !(found.by_limit && found.limit == cause))
        case_note(job, "at full strength %s", limit_cause(job, cause));
    if (found.by_limit) {
        limit_publish(job, found.limit);
    } else if (found.factor == 0) {
        report_no_safety(job);
    } else {
        publish_mechanism(job);
    }
    if (ns_at_bound && !(job->critical && governing_optimum(job)->at_search_bound))
        case_note(job, "%s is no optimum: it is approached as the mechanism grows without limit",
                  has(v->ns) ? "ns" : "h_cr");
    return true;
}

static void qualify(ubopt_case *job)
{
    const slope_values *v = job->values;
    if (flow_of(&v->soil) == FLOW_NONASSOC) {
        job->kind = "estimate";
        case_note(job, "nonassoc assumes the normal stress and lies above the associated bound, so "
                       "it is not a safe estimate; davis is the cautious one");
    }
    flow_qualify_davis(job, &v->soil);
}

void slope_solve(ubopt_case *job)
{
    const slope_values *v = job->values;
    slope_limit cause = LIMIT_GROUND;
    slope_narrow_candidates(job);
    if (!find_critical_height(job, &cause))
        return;
    job->kind = "upper-bound";
    if (job->answer != &v->fos)
        report_critical_height(job, cause);
    else if (!report_safety(job, cause))
        return;
    if (has(v->depth_factor) && v->c != 0 && !has(v->width_ratio))
        record_layer(job);
    note_deep_slide(job);
    width_note_ground(job);
    note_extent(job);
    qualify(job);
    slope_bracket(job);
}
