/* An envelope of straight sides. A Mohr circle lies under it if it lies under each side's line, so
 * each side is one of Mohr and Coulomb's cones. */
#include "bracket/criteria/envelope.h"

#include "support/text.h"

/* The parameters: the cut-off, and the unit of stress in those of the sides. */
enum { TENSION, UNIT };

extern const yield_criterion tabulated_envelope;

soil_strength polygon_soil(const tangent_line *sides, int count, double tension)
{
    return (soil_strength){
        &tabulated_envelope, {[TENSION] = tension, [UNIT] = 1}, true, sides, count};
}

/* Points that lie on one line, but for the rounding of their last digits, make one side. */
static bool read_points(const vector *p, size_t count, tangent_line *sides, soil_strength *soil,
                        char *error, size_t size)
{
    const double round_off = 1e-9;
    int kept = 0;
    if (count < 2 || count > MOST_SIDES)
        return text_fail(error, size, "it needs from 2 to %d points", MOST_SIDES);
    for (size_t i = 1; i < count; i++) {
        double slope = (p[i].y - p[i - 1].y) / (p[i].x - p[i - 1].x);
        double last = kept > 0 ? sides[kept - 1].tan_phi : INFINITY;
        if (!(p[i].x > p[i - 1].x) || !(slope >= 0 && slope <= LARGEST_NUMBER))
            return text_fail(error, size,
                             "its point %zu, [%.10g, %.10g], must have a greater normal stress "
                             "than the one before, and no less strength",
                             i, p[i].x, p[i].y);
        if (slope > last * (1 + round_off))
            return text_fail(error, size,
                             "it is not concave at its point %zu, [%.10g, %.10g], where its slope "
                             "rises from %.4g to %.4g; raise that point, or leave it out",
                             i - 1, p[i - 1].x, p[i - 1].y, last, slope);
        if (slope < last * (1 - round_off))
            sides[kept++] = (tangent_line){p[i - 1].y - slope * p[i - 1].x, slope, INFINITY};
    }
    if (p[0].y < 0 || sides[0].c < -round_off * p[0].y)
        return text_fail(error, size,
                         "its point 0, [%.10g, %.10g], leads to a negative strength at no normal "
                         "stress; begin it at [0, 0] or above",
                         p[0].x, p[0].y);
    sides[0].c = sides[0].c > round_off * p[0].y ? sides[0].c : 0;
    *soil = polygon_soil(sides, kept, INFINITY);
    return true;
}

static void rescale(soil_strength *soil, double stress)
{
    soil->parameter[TENSION] /= stress;
    soil->parameter[UNIT] *= stress;
}

static void weaken(soil_strength *soil, double divisor, tangent_line *sides)
{
    for (int k = 0; k < soil->side_count; k++)
        sides[k] =
            (tangent_line){soil->sides[k].c / divisor, soil->sides[k].tan_phi / divisor, INFINITY};
    soil->sides = sides;
}

/* ---- Mechanisms and programs ---- */

static double intercept(const point_strength *point, int side)
{
    return point->c + point->soil->sides[side].c / point->soil->parameter[UNIT];
}

static tangent_line tangent(const point_strength *point, double pressure)
{
    const tangent_line *sides = point->soil->sides;
    int k = 0;
    while (k + 1 < point->soil->side_count &&
           intercept(point, k + 1) + pressure * sides[k + 1].tan_phi <
               intercept(point, k) + pressure * sides[k].tan_phi)
        k++;
    double share = point->roughness / point->safety;
    return (tangent_line){share * intercept(point, k), share * sides[k].tan_phi,
                          point->soil->parameter[TENSION]};
}

/* The line passes through the corner at which the envelope turns past its slope, or the apex. */
static double intercept_of_slope(const point_strength *point, double tan_phi)
{
    const double round_off = 1e-14;
    const tangent_line *sides = point->soil->sides;
    double share = point->roughness / point->safety;
    double slope = tan_phi / share;
    int k = 0;
    while (k < point->soil->side_count && sides[k].tan_phi > slope * (1 + round_off))
        k++;
    if (k == point->soil->side_count)
        return INFINITY;
    if (slope <= sides[k].tan_phi)
        return share * intercept(point, k);
    if (k == 0)
        return sides->tan_phi > 0 ? intercept(point, 0) * tan_phi / sides->tan_phi : INFINITY;
    double corner =
        (intercept(point, k) - intercept(point, k - 1)) / (sides[k - 1].tan_phi - sides[k].tan_phi);
    return share * (intercept(point, k) - (slope - sides[k].tan_phi) * corner);
}

static void shapes(const point_strength *point, cone_shape *out)
{
    out[0] = (cone_shape){1, 1};
    for (int k = 0; k < point->soil->side_count; k++) {
        double tan_phi = point->soil->sides[k].tan_phi;
        double factor = 1 / hypot(point->safety / point->roughness, tan_phi);
        out[1 + k] = (cone_shape){factor, factor * tan_phi};
    }
}

/* The cut-off is left out where the first side's apex is no further. */
static int cones(const point_strength *point, block_cone *out)
{
    const double round_off = 1e-12;
    double tension = point->soil->parameter[TENSION];
    double tan_phi = point->soil->sides[0].tan_phi;
    int count = 0;
    if (isfinite(tension) && intercept(point, 0) > tension * tan_phi * (1 + round_off) + round_off)
        out[count++] = (block_cone){0, tension};
    for (int k = 0; k < point->soil->side_count && (tan_phi > 0 || intercept(point, 0) > 0); k++)
        out[count++] = (block_cone){1 + k, intercept(point, k)};
    return count;
}

/* ---- The checker, which never meets a cut-off ---- */

/* A side, as the points whose distance along its outward normal is `distance`. */
typedef struct {
    double sin_phi, cos_phi, distance;
} reduced_side;

static reduced_side side_of(const point_strength *point, int k)
{
    const tangent_line *side = &point->soil->sides[k];
    vector normal = {side->tan_phi * point->roughness, point->safety};
    normal = vector_times(normal, 1 / vector_length(normal));
    double at_origin = side->c / point->soil->parameter[UNIT] + point->c;
    return (reduced_side){normal.x, normal.y,
                          normal.y * at_origin * point->roughness / point->safety};
}

static double plane_excess(const point_strength *point, double normal, double shear)
{
    double greatest = -INFINITY;
    for (int k = 0; k < point->soil->side_count; k++) {
        reduced_side side = side_of(point, k);
        greatest =
            fmax(greatest, normal * side.sin_phi + fabs(shear) * side.cos_phi - side.distance);
    }
    return greatest;
}

static double excess(const point_strength *point, tensor effective)
{
    return mohr_radius(effective) + plane_excess(point, mohr_centre(effective), 0);
}

/* In the plane of Mohr's centre and radius the stresses within yield form a polygon. This goes from
 * its apex through its corners, and passes over any side that no circle can touch. */
static dissipation dissipated(const point_strength *point, tensor rate, double limit)
{
    int count = point->soil->side_count;
    reduced_side own = side_of(point, 0);
    bool has_apex = own.sin_phi > 0;
    double centre = has_apex ? own.distance / own.sin_phi : limit;
    double volume = volume_rate(rate);
    double shear = shear_rate(rate);
    for (int k = 0; volume < own.sin_phi * shear;) {
        int from = k;
        reduced_side next = own;
        centre = -limit;
        for (int i = from + 1; i < count; i++) {
            reduced_side other = side_of(point, i);
            double meeting = (own.distance - other.distance) / (own.sin_phi - other.sin_phi);
            if (meeting > centre) {
                centre = meeting;
                next = other;
                k = i;
            }
        }
        if (k == from)
            break;
        own = next;
    }
    double dilation = volume - own.sin_phi * shear;
    return (dissipation){centre * dilation + own.distance * shear,
                         dilation < 0 || !has_apex ? fabs(dilation) : 0};
}

const yield_criterion tabulated_envelope = {
    .name = "envelope",
    .key = "envelope",
    .read_points = read_points,
    .rescale = rescale,
    .weaken = weaken,
    .shape_count = 1,
    .shapes = shapes,
    .cones = cones,
    .excess = excess,
    .plane_excess = plane_excess,
    .dissipation = dissipated,
    .tangent = tangent,
    .intercept = intercept_of_slope,
};
