#include "bracket/surface/surface_slide.h"

#include "bracket/fields/patchwork.h"
#include "bracket/surface/free_side.h"
#include "bracket/surface/load_edge.h"
#include "bracket/surface/unconfined.h"

/* These lie beyond the limits within which the bracket seeks t. */
static const double SMALL_T = 1e-4;
static const double FURTHEST = 1e7;
/* In resolutions: how far in a gradient is taken, and how near to a side's end. */
static const double INWARD = 20;
static const double NEAREST = 100;

/* One way for a side to fail. Under its weight it slides backwards or forwards; under a traction it
 * fails at its start or its end; and at its start, it or its neighbour bears the greater load. */
typedef struct {
    const domain *domain;
    slide_cause cause;
    int side;
    bool forwards;
    double off_middle; /* the place along the side, as a share of its length */
} slide;

/* The gradient of a field just under the side, in the domain's units. */
static vector gradient_of(const slide *s, const scalar_field *field, double stress)
{
    const mesh *m = &s->domain->mesh;
    double length = s->domain->model->length;
    vector p = side_point(m, s->side, 0.5 + s->off_middle);
    vector centre = cell_centre(m, s->side / 3);
    double inward = INWARD * s->domain->model->resolution / length / vector_distance(p, centre);
    p = vector_between(p, centre, fmin(inward, 0.5));
    linear_field plane = field_near(field, vector_times(p, length));
    return vector_times((vector){plane.per_x, plane.per_y}, length / stress);
}

/* What drives the layer: its weight less the pore-pressure gradient, or the effective traction. */
static vector driving_force(const slide *s, double t)
{
    if (s->cause != SLIDE_UNDER_WEIGHT)
        return effective_traction(s->domain, s->side, s->forwards, t);
    const bracket_zone *zone = cell_zone(s->domain, s->side / 3);
    const double *stress = s->domain->model->stress;
    vector fixed = gradient_of(s, &zone->pore[LOAD_FIXED], stress[LOAD_FIXED]);
    vector live = gradient_of(s, &zone->pore[LOAD_LIVE], stress[LOAD_LIVE]);
    return vector_minus(body_force_at(zone, t), vector_plus(fixed, vector_times(live, t)));
}

/* The power less the dissipation per unit of depth, as it moves off at the friction angle. */
static double sliding_surplus(const slide *s, double along, double outward, double t)
{
    const domain *d = s->domain;
    vector rise = gradient_of(s, &cell_zone(d, s->side / 3)->c, d->model->stress[LOAD_FIXED]);
    double per_depth = -vector_dot(side_unit_normal(&d->mesh, s->side), rise);
    point_strength point = strength_in(d, s->side / 3, fmax(per_depth, 0), t);
    tangent_line line = tangent_at(&point, 0);
    return ((s->forwards ? along : -along) + outward * line.tan_phi - line.c) /
           hypot(1, line.tan_phi);
}

/* The excess over yield of the safest Mohr circle that has this traction. */
static double traction_surplus(const slide *s, double along, double outward, double t)
{
    tangent_line line =
        corner_tangent(s->domain, s->forwards ? side_after(s->side) : s->side, t, -outward);
    double cos_phi = 1 / hypot(1, line.tan_phi);
    double sin_phi = line.tan_phi * cos_phi;
    double centre = fmin(outward - fabs(along) * line.tan_phi,
                         (line.tension - line.c * cos_phi) / (1 - sin_phi));
    return hypot(outward - centre, along) -
           fmin(line.c * cos_phi - sin_phi * centre, line.tension - centre);
}

/* Positive if the layer fails, and convex in a factor on the loads. */
static double surplus(const slide *s, double t)
{
    if (s->cause == SLIDE_AT_LOAD_EDGE)
        return load_edge_excess(s->domain, s->side, s->forwards, t);
    vector normal = side_unit_normal(&s->domain->mesh, s->side);
    vector force = driving_force(s, t);
    return (s->cause == SLIDE_UNDER_WEIGHT ? sliding_surplus : traction_surplus)(
        s, vector_cross(normal, force), vector_dot(normal, force), t);
}

static bool can_slide(const slide *s)
{
    if (s->cause == SLIDE_UNDER_WEIGHT)
        return is_bare(s->domain, s->side);
    return has_support(s->domain, s->side, SUPPORT_FREE) && is_soil(s->domain, s->side / 3);
}

/* A layer that fails without the live loads, and that they might hold up, is left to the mesh. The
 * round-off in live loads grows with their factor. */
static double factor_at_place(const slide *s)
{
    bool safety = s->domain->model->reduces_strength;
    double stands = safety ? SMALL_T : 0;
    double fails = FURTHEST;
    if (surplus(s, stands) > ROUND_OFF)
        return safety || surplus(s, SMALL_T) >= surplus(s, 0) ? stands : INFINITY;
    if (!(surplus(s, fails) > ROUND_OFF * (safety ? 1 : fails)))
        return INFINITY;
    while (fails - stands > ROUND_OFF * fmax(fails, ROUND_OFF)) {
        double middle = (stands + fails) / 2;
        *(surplus(s, middle) > ROUND_OFF ? &fails : &stands) = middle;
    }
    return fails;
}

/* The gradient of a computed pore pressure varies along a side, and most of all near its ends. */
static double failing_factor(const slide *s)
{
    if (!can_slide(s))
        return INFINITY;
    const scaled_model *model = s->domain->model;
    double nearest =
        NEAREST * model->resolution / model->length / side_length(&s->domain->mesh, s->side);
    double least = factor_at_place(s);
    if (s->cause != SLIDE_UNDER_WEIGHT ||
        cell_zone(s->domain, s->side / 3)->pore[LOAD_FIXED].type != &patchwork_field)
        return least;
    slide moved = *s;
    for (int k = 0; ldexp(0.25, -k / 2) > nearest; k++) {
        moved.off_middle = (k % 2 ? 1 : -1) * (0.5 - ldexp(0.25, -k / 2));
        least = fmin(least, factor_at_place(&moved));
    }
    return least;
}

double surface_slide_bound(const domain *d, slide_cause cause)
{
    double least = INFINITY;
    for (int k = 0; k < 6 * d->mesh.cell_count; k++)
        least = fmin(least, failing_factor(&(slide){d, cause, k / 2, k % 2}));
    return least;
}

double side_slide_bound(const domain *d, int side, bool forwards)
{
    return failing_factor(&(slide){d, SLIDE_UNDER_WEIGHT, side, forwards});
}

/* At a load's edge the loaded side goes in, and the other comes out. */
static vector direction_of(const slide *s, double t)
{
    vector normal = side_unit_normal(&s->domain->mesh, s->side);
    if (s->cause == SLIDE_AT_LOAD_EDGE)
        return vector_times(normal, s->forwards ? -1 : 1);
    vector force = driving_force(s, t);
    vector way = vector_minus(force, vector_times(normal, fmin(vector_dot(force, normal), 0)));
    return vector_times(way, 1 / vector_length(way));
}

bool side_fails_by(const domain *d, slide_cause cause, int side, bool forwards, double t)
{
    const double as_critical = 1e-6;
    return failing_factor(&(slide){d, cause, side, forwards}) <= t + as_critical * fabs(t);
}

velocity_field surface_slide_sketch(const domain *d, slide_cause cause, double t)
{
    velocity_field field = velocity_field_new(d, t);
    for (int k = 0; field.cells && k < 6 * d->mesh.cell_count; k++) {
        slide s = {d, cause, k / 2, k % 2};
        if (!side_fails_by(d, cause, s.side, s.forwards, t))
            continue;
        for (int term = 0; term < CUBIC_TERMS; term++)
            field.cells[s.side / 3].at[term] = direction_of(&s, t);
    }
    return field;
}
