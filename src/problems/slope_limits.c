#include "problems/slope_limits.h"

#include "core/contest.h"
#include "problems/flow.h"

/* A face within this of the angle of repose, in radians, differs from it only by rounding. */
static const double SAME_ANGLE = 1e-14;

static double or_else(double value, double fallback)
{
    return has(value) ? value : fallback;
}

/* The angle at which an infinite slope with no cohesion is just stable. */
static double angle_of_repose(const ubopt_slope *s)
{
    double tilt = s->kh > 0 ? atan2(s->kh, 1 + s->kv) : 0;
    double repose = s->phi - tilt;
    if (s->ru > 0) {
        double sine = sin(repose) - 2 * s->ru * sin(s->phi) / hypot(s->kh, 1 + s->kv);
        repose = (repose + asin(fmax(sine, -1))) / 2;
    }
    return fabs(repose - s->beta) < SAME_ANGLE ? s->beta : repose;
}

void slope_pose(const ubopt_case *job, double factor, case_setup *setup)
{
    const double *v = job->v;
    strength soil = flow_strength(job, factor);
    double beta = or_else(v[BETA], 90);
    double c = v[COHESION] * soil.cohesion_factor;
    setup->slope = (ubopt_slope){
        .phi = soil.phi,
        .tan_phi = soil.tan_phi,
        .psi = soil.psi,
        .tan_psi = soil.tan_psi,
        .beta = beta * UBOPT_DEGREE,
        .run = tan((90 - beta) * UBOPT_DEGREE),
        .alpha = or_else(v[ALPHA], 0) * UBOPT_DEGREE,
        .kh = or_else(v[KH], 0),
        .kv = or_else(v[KV], 0),
        .ru = or_else(v[RU], 0),
        .surcharge = v[SURCHARGE] > 0 ? v[SURCHARGE] / c : 0,
        .base = or_else(v[DEPTH_FACTOR], INFINITY),
        .stress_unit = c,
        .length_unit = v[HEIGHT],
    };
    setup->slope.repose = angle_of_repose(&setup->slope);
    setup->task = (search_task){
        .goal = GOAL_LEAST_POSITIVE,
        .load = v[GAMMA] * v[HEIGHT] / c,
        .rung = has(v[BETA]) ? RULE_MEDIUM : RULE_COARSE,
        .slope = &setup->slope,
    };
    setup->scale = soil.cohesion_factor;
    setup->output = NS;
}

/* The wedge-fan-wedge field at the edge of a weightless crest, under the surcharge's traction. It
 * is exact if the fan is open. */
static bool fan_fails(const ubopt_slope *s, double normal, double shear)
{
    double sine = sin(s->phi);
    double cosine = cos(s->phi);
    double grip = normal * sine + cosine;
    if (shear * cosine > grip)
        return true;
    /* The mean stress, and the turn of the major stress, in soil that yields under this traction */
    double p = (normal * normal + shear * shear - cosine * cosine) /
               (normal + sine * cosine + sqrt(grip * grip - shear * cosine * shear * cosine));
    double fan = UBOPT_PI / 2 - (s->beta - s->alpha) - atan2(shear, normal - p) / 2;
    double at_face = passive_tangent(s->phi);
    double growth = s->phi > 0 ? expm1(2 * fan * s->tan_phi) / s->tan_phi : 2 * fan;
    return fan >= 0 && p >= at_face + (at_face * s->tan_phi + 1) * growth;
}

/* The best plane wedge at the edge of a weightless crest. */
static bool wedge_fails(const ubopt_slope *s)
{
    double dry_repose = s->phi - atan2(s->kh, 1 + s->kv);
    double plane = fmax((s->beta + dry_repose) / 2, s->alpha);
    double work = s->surcharge * hypot(s->kh, 1 + s->kv) * cos(s->alpha) * sin(s->beta - plane) *
                  sin(plane - dry_repose);
    return plane < s->beta && work >= cos(s->phi) * sin(s->beta - s->alpha);
}

static bool crest_fails(const ubopt_slope *s)
{
    if (s->surcharge == 0 || isinf(s->surcharge))
        return s->surcharge > 0;
    double load = s->surcharge * cos(s->alpha);
    double normal = load * ((1 + s->kv) * cos(s->alpha) - s->kh * sin(s->alpha));
    double shear = load * ((1 + s->kv) * sin(s->alpha) + s->kh * cos(s->alpha));
    return wedge_fails(s) || fan_fails(s, normal, shear);
}

double limit_layer_load(const ubopt_slope *s)
{
    double dry = s->kh - (1 + s->kv) * s->tan_phi;
    double drive = s->base * (dry + s->ru * s->tan_phi);
    return s->alpha == 0 && isfinite(s->base) && drive > 0 ? (1 - s->surcharge * dry) / drive
                                                           : INFINITY;
}

bool limit_reached(const case_setup *setup, slope_limit limit)
{
    const ubopt_slope *s = &setup->slope;
    switch (limit) {
    case LIMIT_GROUND:
        /* A level base does not stop ground that rises without end. */
        return s->alpha > s->repose + SAME_ANGLE && (s->alpha > 0 || isinf(s->base));
    case LIMIT_CREST:
        return crest_fails(s);
    case LIMIT_SURFACE:
        return s->beta > s->repose;
    case LIMIT_LAYER:
        break;
    }
    return setup->task.load > limit_layer_load(s);
}

static bool reached_at(const ubopt_case *job, slope_limit limit, double factor)
{
    case_setup setup;
    slope_pose(job, factor, &setup);
    return limit_reached(&setup, limit);
}

double limit_factor(const ubopt_case *job, slope_limit limit)
{
    double stands = LEAST_FACTOR;
    double fails = GREATEST_FACTOR;
    if (!reached_at(job, limit, fails))
        return INFINITY;
    if (reached_at(job, limit, stands))
        return 0;
    while (fails > stands * (1 + 1e-13)) {
        double middle = sqrt(stands * fails);
        *(reached_at(job, limit, middle) ? &fails : &stands) = middle;
    }
    return stands;
}

const char *limit_cause(const ubopt_case *job, slope_limit limit)
{
    if (limit == LIMIT_CREST)
        return "the surcharge alone fails the edge of the crest, whatever the height: reduce it, "
               "or check --c";
    if (limit == LIMIT_SURFACE)
        return "with c = 0 the face fails by a surface slide, whatever the height: give a small "
               "--c to see a slip line";
    if (job->v[ALPHA] > 0)
        return "the ground behind the crest itself slides, whatever the height: reduce alpha, kh "
               "or ru";
    return "the level ground itself slides at depth, whatever the height: give the firm base with "
           "--depth-factor, or reduce kh";
}

void limit_publish(ubopt_case *job, slope_limit limit)
{
    static const char *const names[] = {[LIMIT_GROUND] = "ground-slide",
                                        [LIMIT_CREST] = "crest-failure",
                                        [LIMIT_SURFACE] = "surface-slide"};
    contest_dismiss(job);
    job->governing = names[limit];
    if (limit == LIMIT_SURFACE)
        job->kind = "exact";
    case_note(job, "%s%s", job->v[FOS] > 0 ? "at the reduced strength, " : "",
              limit_cause(job, limit));
}
