/* Hoek and Brown's criterion, and the power law. The lower bound's program takes a polygon of
 * chords, and the upper bound's one of tangents, but the checker takes the curve itself. A field of
 * cohesion adds to tau, and the apex stays where it is at any factor of safety. */
#include "bracket/criteria/envelope.h"
#include "support/curves.h"
#include "support/least.h"
#include "support/text.h"

/* The parameters. The first three are also the power law's keys, and the last divides the curve's
 * tau. */
enum { SIZE, EXPONENT, TENSION, DIVISOR };
enum { SIGMA_CI, GSI, MI, DISTURBANCE };

#define POSITIVE UBOPT_REQUIRED | UBOPT_ABOVE_MIN, 0

static const material_key ROCK_KEYS[] = {
    [SIGMA_CI] = {{"sigma_ci", "kPa", "intact compressive strength", POSITIVE, LARGEST_NUMBER},
                  "psf",
                  11},
    [GSI] = {{"gsi", "", "geological strength index", UBOPT_REQUIRED, 0, 100}, "", 12},
    [MI] = {{"mi", "", "Hoek-Brown constant", POSITIVE, 100}, "", 13},
    [DISTURBANCE] = {{"disturbance", "", "disturbance factor", UBOPT_HAS_DEFAULT, 0, 1}, "", 14},
};

static const material_key POWER_KEYS[] = {
    [SIZE] = {{"power_a", "", "coefficient in the power law", POSITIVE, LARGEST_NUMBER}, "", 11},
    [EXPONENT] = {{"power_b", "", "exponent in the power law", POSITIVE, 1}, "", 12},
    [TENSION] = {{"power_t", "kPa", "tensile strength in the power law", UBOPT_HAS_DEFAULT, 0,
                  LARGEST_NUMBER},
                 "psf",
                 13},
};

/* An exponent of 1 is taken as this, so that every slope has its tangent. */
static const double NEARLY_STRAIGHT = 1 - 1e-10;
/* The tangent at the apex is vertical, so closed forms get one of this slope. */
static const double STEEPEST = 1e4;

static strength_curve curve_of(const soil_strength *soil)
{
    return (strength_curve){soil->criterion->keys == POWER_KEYS ? CURVE_POWER : CURVE_HOEK_BROWN,
                            soil->parameter[SIZE], soil->parameter[EXPONENT],
                            soil->parameter[TENSION]};
}

static void set_curve(soil_strength *soil, strength_curve curve)
{
    soil->parameter[SIZE] = curve.size;
    soil->parameter[EXPONENT] = fmin(curve.exponent, NEARLY_STRAIGHT);
    soil->parameter[TENSION] = curve.tension;
    soil->is_associated = true;
}

// NOLINTNEXTLINE(readability-non-const-parameter): the descriptor fixes the signature.
static bool read_keys(const double *v, soil_strength *soil, char *error, size_t size)
{
    (void)error, (void)size;
    set_curve(soil, curve_of(soil).form == CURVE_POWER
                        ? (strength_curve){CURVE_POWER, v[SIZE], v[EXPONENT], v[TENSION]}
                        : hoek_brown_curve(v[SIGMA_CI], v[GSI], v[MI], v[DISTURBANCE]));
    soil->parameter[DIVISOR] = 1;
    return true;
}

static void rescale(soil_strength *soil, double stress)
{
    set_curve(soil, curve_in_units(curve_of(soil), stress));
}

static void weaken(soil_strength *soil, double divisor, tangent_line *sides)
{
    (void)sides;
    soil->parameter[DIVISOR] *= divisor;
}

/* ---- Mechanisms and programs ---- */

static tangent_line line_through(curve_point p, double slope)
{
    return (tangent_line){fmax(p.shear - slope * p.normal, 0), slope, INFINITY};
}

static tangent_line tangent(const point_strength *point, double pressure)
{
    strength_curve curve = curve_of(point->soil);
    curve_point p = curve_at(&curve, pressure);
    tangent_line line = p.slope < STEEPEST
                            ? line_through(p, p.slope)
                            : (tangent_line){curve_intercept(&curve, STEEPEST), STEEPEST};
    double share = point->roughness / point->safety;
    double divisor = point->soil->parameter[DIVISOR];
    return (tangent_line){share * (point->c + line.c / divisor), share * line.tan_phi / divisor,
                          curve.tension};
}

static double intercept_of_slope(const point_strength *point, double tan_phi)
{
    strength_curve curve = curve_of(point->soil);
    double share = point->roughness / point->safety;
    double divisor = point->soil->parameter[DIVISOR];
    return share * (point->c + curve_intercept(&curve, tan_phi * divisor / share) / divisor);
}

/* The chords start at the apex, and end in a level line. A side that hardly turns is left out: the
 * tangent before it still lies outside, and the chord is drawn on to the next corner. */
static soil_strength polygon(const soil_strength *soil, const polygon_corners *corners,
                             bool is_inside, tangent_line *sides)
{
    const double least_turn = 1e-6;
    strength_curve curve = curve_of(soil);
    curve_point last = curve_at(&curve, -curve.tension);
    curve_point start = last;
    int count = 0;
    for (int k = 0; k < corners->count; k++) {
        curve_point p = curve_at(&curve, corners->rise[k] - curve.tension);
        double slope = is_inside ? (p.shear - last.shear) / (p.normal - last.normal) : p.slope;
        if (count == 0 || slope < sides[count - 1].tan_phi * (1 - least_turn)) {
            sides[count++] = line_through(is_inside ? last : p, slope);
            start = last;
        } else if (is_inside)
            sides[count - 1] =
                line_through(start, (p.shear - start.shear) / (p.normal - start.normal));
        last = p;
    }
    if (is_inside)
        sides[count++] = line_through(last, 0);
    soil_strength made = polygon_soil(sides, count, curve.tension);
    made.criterion->weaken(&made, soil->parameter[DIVISOR], sides);
    return made;
}

/* ---- The checker ---- */

/* The reduced envelope, with stresses measured from its apex, and a point to be judged by it. */
typedef struct {
    strength_curve curve;
    double c, share;
    vector from;
} reduced_curve;

typedef struct {
    vector at, outward;
} curve_support;

static reduced_curve reduced(const point_strength *point)
{
    double divisor = point->soil->parameter[DIVISOR];
    return (reduced_curve){curve_of(point->soil), point->c * divisor,
                           point->roughness / (point->safety * divisor)};
}

/* For the power law x is the normal stress. For the rock it is sigma3, and the envelope touches the
 * circle at the angle phi for which d sigma1 / d sigma3 = (1 + sin phi) / (1 - sin phi). */
static curve_support support_at(const reduced_curve *r, double x)
{
    double y = r->curve.size * pow(x, r->curve.exponent);
    vector at = {x, y};
    vector along = {x, r->curve.exponent * y};
    if (r->curve.form == CURVE_HOEK_BROWN) {
        double from_one = 2 * x / (2 * x + along.y); /* 1 - sin phi */
        along = (vector){sqrt(from_one * (2 - from_one)), 1 - from_one};
        at = (vector){x + y / 2 * from_one, y / 2 * along.x};
    }
    vector outward = {-r->share * along.y, along.x};
    return (curve_support){{at.x, r->share * (r->c + at.y)},
                           vector_times(outward, 1 / vector_length(outward))};
}

static double depth_under_tangent(double log_x, const void *data)
{
    const reduced_curve *r = data;
    curve_support support = support_at(r, exp(log_x));
    return vector_dot(support.outward, vector_minus(support.at, r->from));
}

/* A point's depth inside a convex curve is its least under any tangent. The apex's is one minimum,
 * and a scan finds the other. */
static double plane_excess(const point_strength *point, double normal, double shear)
{
    const int scans = 12;
    const int steps = 30;
    const double stride = 1.5;
    reduced_curve r = reduced(point);
    r.from = (vector){r.curve.tension - normal, fabs(shear)};
    double top = log(fabs(r.from.x) + r.from.y + 1e-30) + stride;
    least_point best = {top, INFINITY};
    for (int k = 0; k < scans; k++) {
        double depth = depth_under_tangent(top - k * stride, &r);
        if (!(depth < best.f))
            break;
        best = (least_point){top - k * stride, depth};
    }
    double depth =
        least_between(depth_under_tangent, &r, best.x - stride, best.x + stride, steps).f;
    return -fmin(fmin(depth, best.f), r.from.x);
}

static double excess(const point_strength *point, tensor effective)
{
    return mohr_radius(effective) + plane_excess(point, mohr_centre(effective), 0);
}

/* Circles at yield keep radius <= g + pressure sin phi, for each tangent's g, and radius <=
 * pressure at the apex. This is g / (1 - sin phi): the greatest radius that the two allow together.
 */
static double radius_through_apex(double sin_phi, const void *data)
{
    const reduced_curve *r = data;
    double cos_phi = sqrt((1 - sin_phi) * (1 + sin_phi));
    strength_curve from_apex = r->curve;
    from_apex.tension = 0;
    double c = r->share * (r->c + curve_intercept(&from_apex, sin_phi / cos_phi / r->share));
    return c * (1 + sin_phi) / cos_phi;
}

/* The power is that of the tangent along which it dilates, unless the circle that touches this
 * would pass the apex. A flatter tangent then gives less. */
static dissipation dissipated(const point_strength *point, tensor rate, double limit)
{
    const int steps = 36;
    const double nudge = 1e-5;
    reduced_curve r = reduced(point);
    double volume = volume_rate(rate);
    double shear = shear_rate(rate);
    double pulling = r.curve.tension * volume;
    if (volume >= shear)
        return (dissipation){pulling, 0};
    curve_support last = support_at(&r, limit + 4 * r.curve.tension);
    double flattest = -last.outward.x;
    if (volume <= flattest * shear) {
        double radius = last.at.y / last.outward.y;
        return (dissipation){pulling + radius * shear - (last.at.x + radius * flattest) * volume,
                             flattest * shear - volume};
    }
    double sin_phi = volume / shear;
    double radius = radius_through_apex(sin_phi, &r);
    if (radius_through_apex(sin_phi - nudge * (sin_phi - flattest), &r) < radius)
        radius = fmin(radius, least_between(radius_through_apex, &r, flattest, sin_phi, steps).f);
    radius = fmin(radius, vector_dot(last.outward, last.at) / (1 - flattest));
    return (dissipation){pulling + radius * (shear - volume), 0};
}

#define CURVED_CRITERION(own_name, own_keys)                                                       \
    {                                                                                              \
        .name = (own_name), .key = (own_name), .keys = (own_keys), .key_count = LENGTH(own_keys),  \
        .read = read_keys, .rescale = rescale, .weaken = weaken, .polygon = polygon,               \
        .excess = excess, .plane_excess = plane_excess, .dissipation = dissipated,                 \
        .tangent = tangent, .intercept = intercept_of_slope                                        \
    }

const yield_criterion hoek_brown = CURVED_CRITERION("hoek_brown", ROCK_KEYS);
const yield_criterion power_law = CURVED_CRITERION("power", POWER_KEYS);
