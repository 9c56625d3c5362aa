/* Above its floor the strength is a concave function g of s, and rises with it. So g of the lower
 * coefficients of s lies below it, and any tangent to g lies above it. */
#include "bracket/fields/overburden_strength.h"

/* Only where s is this many times the slack is it allowed for, so the surface stays exact. */
static const double DEEP_ENOUGH = 10;

static double strength_at(const overburden_strength *law, double s)
{
    return s > 0 ? law->ratio * s * pow(1 + law->pop / s, law->exponent) : 0;
}

static double slope_at(const overburden_strength *law, double s)
{
    return strength_at(law, s) * ((1 - law->exponent) / s + law->exponent / (s + law->pop));
}

static linear_field near(const void *data, vector p)
{
    const overburden_strength *law = data;
    linear_field plane = linear_add(field_near(&law->weight, p), -1, field_near(&law->pore, p));
    double s = linear_at(plane, p);
    if (strength_at(law, s) <= law->least)
        return (linear_field){law->least};
    return linear_add((linear_field){strength_at(law, s) - s * slope_at(law, s)}, slope_at(law, s),
                      plane);
}

/* Any mean of g and the floor lies below the greater of them. This one leans to whichever is
 * greater on most of the triangle. But a free surface needs all of the floor, and g is not concave
 * where s is negative. */
static void set_under(const overburden_strength *law, const double *s, double round_off,
                      bool is_at_surface, double *under)
{
    double lowest = INFINITY;
    double highest = 0;
    bool is_lifted = false;
    for (int k = 0; k < QUADRATIC_TERMS; k++) {
        under[k] = strength_at(law, s[k]);
        lowest = fmin(lowest, under[k]);
        highest = fmax(highest, under[k]);
        is_lifted |= s[k] < -round_off;
    }
    bool keeps_floor = is_lifted || (is_at_surface && lowest < law->least);
    double share = keeps_floor || highest <= law->least ? 0
                   : lowest >= law->least               ? 1
                                          : (highest - law->least) / (highest - lowest);
    for (int k = 0; k < QUADRATIC_TERMS; k++)
        under[k] = share * under[k] + (1 - share) * law->least;
}

/* The greater of a tangent and the floor is convex, so its coefficients enclose it. */
static void set_over(const overburden_strength *law, const double *s, double *over)
{
    double mean = 0;
    double highest = 0;
    for (int k = 0; k < QUADRATIC_TERMS; k++) {
        mean += fmax(s[k], 0) / QUADRATIC_TERMS;
        highest = fmax(highest, strength_at(law, s[k]));
    }
    for (int k = 0; k < QUADRATIC_TERMS; k++)
        over[k] =
            highest <= law->least
                ? law->least
                : fmax(strength_at(law, mean) + slope_at(law, mean) * (s[k] - mean), law->least);
}

/* The weight's enclosure passes over a kink that is within the round-off of the geometry. Under
 * water that is more than the round-off of s itself, which rises less steeply. */
static double kink_slack(const overburden_strength *law, const field_triangle *triangle)
{
    const vector *corner = triangle->corner;
    vector middle =
        vector_times(vector_plus(vector_plus(corner[0], corner[1]), corner[2]), 1.0 / 3);
    return 2 * triangle->resolution * fabs(field_near(&law->weight, middle).per_y);
}

static enclosure enclose(const void *data, const field_triangle *triangle)
{
    const overburden_strength *law = data;
    enclosure weight = field_enclose(&law->weight, triangle);
    enclosure pore = field_enclose(&law->pore, triangle);
    double round_off = 1e-12 * (weight.corner[0] + weight.corner[1] + weight.corner[2]);
    double slack = kink_slack(law, triangle);
    double lower[QUADRATIC_TERMS];
    double upper[QUADRATIC_TERMS];
    for (int k = 0; k < QUADRATIC_TERMS; k++) {
        lower[k] = weight.under[k] - pore.over[k];
        upper[k] = weight.over[k] - pore.under[k];
        if (lower[k] > DEEP_ENOUGH * slack) {
            lower[k] -= slack;
            upper[k] += slack;
        }
    }
    enclosure found;
    for (int i = 0; i < 3; i++)
        found.corner[i] = fmax(strength_at(law, weight.corner[i] - pore.corner[i]), law->least);
    set_under(law, lower, round_off,
              triangle->free_corner[0] || triangle->free_corner[1] || triangle->free_corner[2],
              found.under);
    set_over(law, upper, found.over);
    return found;
}

const field_type overburden_strength_field = {"overburden strength", near, enclose};
