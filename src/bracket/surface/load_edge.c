#include "bracket/surface/load_edge.h"

#include "bracket/surface/free_side.h"

/* The effective pressure on a free side, or NaN if it bears a shear as well. */
static double pressure_on(const domain *d, int side, bool at_end, double t)
{
    if (!has_support(d, side, SUPPORT_FREE))
        return NAN;
    vector normal = side_unit_normal(&d->mesh, side);
    for (int factor = 0; factor < 2; factor++)
        if (fabs(vector_cross(effective_traction(d, side, at_end, factor), normal)) > ROUND_OFF)
            return NAN;
    return -vector_dot(effective_traction(d, side, at_end, t), normal);
}

static bool is_same_soil(const domain *d, int start, int corner)
{
    return is_one_soil(cell_zone(d, start / 3), cell_zone(d, corner / 3));
}

/* Between the active and the passive triangle is a fan of the wedge's angle less 90 degrees. */
double load_edge_excess(const domain *d, int side, bool on_side, double t)
{
    soil_wedge wedge = wedge_from(d, side, false, is_same_soil);
    double fan = wedge.angle - M_PI / 2;
    double beside = pressure_on(d, wedge.last, true, t);
    double own = pressure_on(d, side, false, t);
    if (fan < 0 || isnan(own + beside))
        return -INFINITY;
    double surcharge = on_side ? beside : own;
    tangent_line line = corner_tangent(d, side, t, fmax(own, beside));
    double log_nq = 2 * asinh(line.tan_phi) + 2 * fan * line.tan_phi;
    double nc = line.tan_phi > 0 ? expm1(log_nq) / line.tan_phi : 2 + 2 * fan;
    /* The capacity is Nq q + Nc c, and Nq is 1 + Nc tan phi. Soil that has no strength there at any
     * factor of safety is dealt with apart. */
    double strength = surcharge * line.tan_phi + line.c;
    if (strength * safety_at(d->model, t) <= ROUND_OFF)
        return -INFINITY;
    return (on_side ? own : beside) - surcharge - nc * strength;
}
