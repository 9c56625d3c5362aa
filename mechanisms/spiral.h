/* A rigid block that rotates on a logarithmic spiral, r = r0 exp[(theta - theta0) tan psi].
 *
 * The two ends and the swept angle, thetah - theta0, fix the spiral. For t from 0 to 1 it is
 *
 *     z(t) = entry + m [exp(k sweep t) - 1] / sweep,    k = tan psi - i,
 *
 * where m = sweep (entry - pole). This form stays exact as the sweep goes to zero and the pole to
 * infinity, which is the wedge. The speed is 1 at the entry. */
#ifndef UBOPT_MECHANISMS_SPIRAL_H
#define UBOPT_MECHANISMS_SPIRAL_H

#include "slip_ends.h"

enum { SERIES_TERMS = 20 };

typedef struct {
    const ubopt_slope *slope;
    slip_ends ends;
    double sweep_scale;
    double sweep;
    vector k, m;
    vector series[SERIES_TERMS]; /* k^(n+1) / (n+1)! */
    double m_length;
    vector force; /* gravity and earthquake work on a unit weight at z at Re[force (m + sweep z)] */
} spiral;

/* [exp(k sweep t) - 1] / sweep. Up to |k sweep t| = 1.6 the series is exact to rounding. It loses
 * no digits as the sweep goes to zero, and is quicker than the exponential. */
static inline vector spiral_shape(const spiral *s, double sweep, double t)
{
    double angle = sweep * t;
    double square = angle * angle;
    if (square * squared(s->k) > 1.6 * 1.6)
        return (exp(creal(s->k) * angle) * direction_of(-angle) - 1) * (1 / sweep);
    vector sum = 0;
    for (int n = SERIES_TERMS - 4; n >= 0; n -= 4) {
        const vector *c = &s->series[n];
        sum = sum * (square * square) + ((c[0] + c[1] * angle) + (c[2] + c[3] * angle) * square);
    }
    return sum * t;
}

/* z(t) - entry */
vector spiral_at(const spiral *s, double t);

/* Whether a slip line below the toe's level may govern. That needs little friction and, unless deep
 * ground slides by itself, a face below 60 deg. These limits, and the callers', leave a margin; the
 * global-search benchmark tests them against a search that has none. */
bool spiral_may_dip(const ubopt_slope *slope, double most_repose);

/* All of these are for the ends already placed. */

/* The slip line's greatest depth below the crest. */
double spiral_depth(const spiral *s, double sweep);
/* The range of the sweep that keeps it in the soil; and that keeps it above the base too. */
void spiral_sweep_in_soil(const spiral *s, ubopt_variable *sweep);
void spiral_sweep_range(const spiral *s, ubopt_variable *sweep);
/* The least sweep that reaches the base, or passes below the toe. It is more than `most` if none up
 * to that does. */
double spiral_sweep_to_base(const spiral *s, double most);
double spiral_sweep_under_toe(const spiral *s, double most);

/* The callbacks that all spiral mechanisms share. Their state is a `spiral`, and their last
 * variable is the sweep, whose bounds leave the ends in place. */
ubopt_verdict spiral_prepare(const ubopt_trial *trial);
ubopt_verdict spiral_admissible(const ubopt_trial *trial);
ubopt_verdict spiral_external_power(const ubopt_trial *trial, ubopt_external *power);
ubopt_verdict spiral_dissipation(const ubopt_trial *trial, ubopt_dissipation *power);
void spiral_report(const ubopt_trial *trial);
void spiral_outline(const ubopt_trial *trial);

#define SPIRAL_CALLBACKS                                                                           \
    .external_power = spiral_external_power, .dissipation = spiral_dissipation,                    \
    .report = spiral_report, .outline = spiral_outline

#endif
