#include "spiral.h"

enum { OUTLINE_POINTS = 97, ARROWS = 4 };

ubopt_verdict spiral_prepare(const ubopt_trial *trial)
{
    const ubopt_slope *slope = trial->slope;
    spiral *s = trial->state;
    s->slope = slope;
    s->k = vector_of(slope->tan_psi, -1);
    s->series[0] = s->k;
    for (int n = 1; n < SERIES_TERMS; n++)
        s->series[n] = s->series[n - 1] * (s->k * (1.0 / (n + 1)));
    /* Near the angle of repose the critical sweep goes as the square root of the excess. */
    double excess = fmax(slope->beta - fmax(slope->repose, 0), 0);
    s->sweep_scale = 2.5 * sqrt(excess) * cos(slope->beta) + 0.4 * excess;
    return ends_prepare(&s->ends, slope);
}

bool spiral_may_dip(const ubopt_slope *slope, double most_repose)
{
    return slope->repose < most_repose && (slope->repose < 0 || slope->beta < 65 * UBOPT_DEGREE);
}

vector spiral_at(const spiral *s, double t)
{
    return s->m * spiral_shape(s, s->sweep, t);
}

ubopt_verdict spiral_admissible(const ubopt_trial *trial)
{
    spiral *s = trial->state;
    s->sweep = trial->x[trial->variable_count - 1];
    s->m = s->ends.chord / spiral_shape(s, s->sweep, 1);
    s->m_length = sqrt(squared(s->m));
    s->force = vector_of(1 + s->slope->kv, s->slope->kh) / s->m_length;
    return UBOPT_FINE;
}

/* sweep (exit - pole) */
static vector exit_ray(const spiral *s, double sweep)
{
    return s->ends.chord / spiral_shape(s, sweep, 1) + sweep * s->ends.chord;
}

/* How far the lowest point of the whole spiral lies below the exit, over rh. It is negated if the
 * slip line ends before that point, that is, if it does not leave rising. */
static double dip(const spiral *s, vector ray)
{
    vector heading = conj(-ray * s->k) / sqrt(squared(ray) * squared(s->k));
    double rise = carg(heading);
    double tan_psi = creal(s->k);
    double bend = expm1(-rise * tan_psi) + tan_psi * cimag(heading) + squared(heading - 1) / 2;
    return copysign(fmax(bend, 0), rise) / sqrt(squared(s->k));
}

/* Positive if the spiral cuts the base. Signed square roots keep the root simple when the exit
 * lies on the base. */
static double base_intrusion(double sweep, const void *data)
{
    const spiral *s = data;
    vector ray = exit_ray(s, sweep);
    double sag = dip(s, ray);
    double clearance = fmax(s->slope->base - 1 + cimag(s->ends.exit), 0);
    return copysign(sqrt(fabs(sag)), sag) - sqrt(clearance * sweep / sqrt(squared(ray)));
}

/* Positive if the spiral passes below the toe. The toe lies on it when log(1 + d) / k is real,
 * with d = (toe - exit) / (exit - pole). Dividing by |d| keeps the limit as the exit nears the
 * toe. */
static double toe_cover(double sweep, const void *data)
{
    const spiral *s = data;
    vector d = fmax(-creal(s->ends.exit), 1e-30) * sweep / exit_ray(s, sweep);
    vector logarithm = vector_of(log1p(2 * creal(d) + squared(d)) / 2, carg(1 + d));
    return -cross(s->k, logarithm) / sqrt(squared(d));
}

double spiral_depth(const spiral *s, double sweep)
{
    vector ray = exit_ray(s, sweep);
    double sag = dip(s, ray);
    return 1 - cimag(s->ends.exit) + (sag > 0 ? sag * sqrt(squared(ray)) / sweep : 0);
}

void spiral_sweep_in_soil(const spiral *s, ubopt_variable *sweep)
{
    /* Past this the line would start above the ground, or its radius would grow e^16-fold. */
    sweep->upper = UBOPT_PI - carg(-s->ends.chord);
    if (sweep->upper * creal(s->k) > 16)
        sweep->upper = 16 / creal(s->k);
    sweep->scale = s->sweep_scale;
    sweep->open_ended = true;
}

double spiral_sweep_to_base(const spiral *s, double most)
{
    /* The line cannot dip below its exit until it has turned by twice its chord's angle. */
    double least = isfinite(s->slope->base) ? 2 * carg(-s->ends.chord) : most;
    double sweep = least < most ? ubopt_crossing(base_intrusion, s, least, most) : most;
    return sweep < most ? sweep : 2 * UBOPT_PI;
}

void spiral_sweep_range(const spiral *s, ubopt_variable *sweep)
{
    spiral_sweep_in_soil(s, sweep);
    double deepest = spiral_sweep_to_base(s, sweep->upper);
    sweep->open_ended = deepest > sweep->upper;
    sweep->upper = fmin(sweep->upper, deepest);
}

double spiral_sweep_under_toe(const spiral *s, double most)
{
    /* A circle through the three points sweeps twice the angle of the toe's chord. */
    double circle = 2 * carg(s->ends.entry);
    double least = fmin(circle, most) / 2;
    if (1.2 * circle < most && toe_cover(1.2 * circle, s) > 0)
        return ubopt_crossing(toe_cover, s, least, 1.2 * circle);
    double sweep = ubopt_crossing(toe_cover, s, least, most);
    return sweep < most ? sweep : 2 * UBOPT_PI;
}

void spiral_report(const ubopt_trial *trial)
{
    const spiral *s = trial->state;
    double theta0 = -carg(s->m);
    ubopt_report(trial, "theta0", theta0 / UBOPT_DEGREE);
    ubopt_report(trial, "thetah", (theta0 + s->sweep) / UBOPT_DEGREE);
    if (s->sweep > 0) {
        vector pole = s->ends.entry - s->m / s->sweep;
        ubopt_report(trial, "pole_x", creal(pole));
        ubopt_report(trial, "pole_y", cimag(pole));
    }
    ends_report(&s->ends, trial, 1 - spiral_depth(s, s->sweep));
}

void spiral_outline(const ubopt_trial *trial)
{
    const spiral *s = trial->state;
    const slip_ends *e = &s->ends;
    ubopt_point block[OUTLINE_POINTS + 2];
    size_t count = 0;
    for (; count < OUTLINE_POINTS; count++)
        block[count] = point_of(e->entry + spiral_at(s, (double)count / (OUTLINE_POINTS - 1)));
    if (creal(e->exit) < 0)
        block[count++] = (ubopt_point){0, 0};
    block[count++] = point_of(e->crest);
    ubopt_draw(trial, UBOPT_BLOCK, block, count);
    ubopt_draw(trial, UBOPT_SLIP_LINE, block, OUTLINE_POINTS);
    for (int i = 0; i < ARROWS; i++) {
        vector z = spiral_at(s, (i + 0.5) / ARROWS);
        draw_pair(trial, UBOPT_VELOCITY, e->entry + z, vector_of(0, -1) * (s->m + s->sweep * z));
    }
    if (s->sweep > 0) {
        const ubopt_point rays[] = {point_of(e->entry - s->m / s->sweep), point_of(e->entry),
                                    point_of(e->exit)};
        ubopt_draw(trial, UBOPT_POLE, rays, 3);
    }
}
