#include "bracket/adapt/gap_shares.h"

#include "bracket/adapt/member_shares.h"
#include "bracket/check/straining.h"
#include "bracket/model/contact.h"

#include <stdlib.h>

/* A fan of constant stresses loses about this share of its power, times a sector's angle^2. */
static const double SECTOR_LOSS = 0.07;
/* Every triangle gets this much in proportion to its area, so that none is ruled out for ever. */
static const double EVEN_SHARE = 1e-3;
/* A triangle is an obstacle if its activity is above this, which is about the share of its strength
 * that it lacks. */
static const double LEAST_OBSTACLE = 2e-3;

/* Slip between two soil triangles is shared by them. */
static void add_cell(const domain *d, const stress_field *stress, const velocity_field *velocity,
                     int cell, double *shares)
{
    strain_point points[CELL_STRAIN_POINTS];
    int count = strain_points(d, velocity, cell, points);
    for (const strain_point *point = points; point < points + count; point++) {
        double share = strain_gap_share(d, stress, velocity->t, point);
        int other = point->side == MESH_NONE ? MESH_NONE : cell_beyond(d, point->side);
        /* A figure should not show shear in a strong soil for slip in the weak one beside it. */
        bool is_shared = other != MESH_NONE && is_soil(d, other) &&
                         (stress || cell_zone(d, other)->material == cell_zone(d, cell)->material);
        shares[cell] += share / 2;
        shares[is_shared ? other : cell] += share / 2;
    }
    for (int side = 3 * cell; side < 3 * cell + 3; side++) {
        const contact_type *contact = contact_on(d, side);
        shares[cell] += contact ? contact->gap_share(d, stress, velocity, side) : 0;
    }
}

static double *cell_shares(const domain *d, const stress_field *stress,
                           const velocity_field *velocity, bool with_joints)
{
    double *shares = calloc((size_t)d->mesh.cell_count, sizeof *shares);
    for (int cell = 0; shares && velocity->cells && cell < d->mesh.cell_count; cell++)
        if (is_soil(d, cell))
            add_cell(d, stress, velocity, cell, shares);
    if (shares && velocity->cells)
        add_member_shares(d, stress, velocity, with_joints, shares);
    return shares;
}

double *shear_integrals(const domain *d, const velocity_field *velocity)
{
    return cell_shares(d, NULL, velocity, true);
}

double *soil_shear_integrals(const domain *d, const velocity_field *velocity)
{
    return cell_shares(d, NULL, velocity, false);
}

static double sum_over_cells(const domain *d, const double *values)
{
    double sum = 0;
    for (int cell = 0; cell < d->mesh.cell_count; cell++)
        sum += values[cell];
    return sum;
}

double cell_activity(const stress_field *stress, int cell)
{
    double sum = 0;
    for (int term = 0; term < QUADRATIC_TERMS; term++)
        sum += stress->cells[cell].activity[term];
    return sum;
}

double all_activity(const domain *d, const stress_field *stress)
{
    double sum = 0;
    for (int cell = 0; cell < d->mesh.cell_count; cell++)
        sum += cell_activity(stress, cell);
    return sum;
}

double fields_overlap(const domain *d, const stress_field *stress, const double *shear)
{
    double all_shear = sum_over_cells(d, shear);
    double activity = all_activity(d, stress);
    double overlap = 0;
    for (int cell = 0; cell < d->mesh.cell_count; cell++)
        overlap += fmin(shear[cell] / all_shear, cell_activity(stress, cell) / activity);
    return overlap;
}

/* How far the stress is below yield where one coefficient has most weight, relative to yield. The
 * enclosure's slack counts too. */
static double unused_strength(const domain *d, const stress_field *stress, int cell, int term)
{
    double weights[3] = {0.2, 0.2, 0.2};
    weights[term % 3] += 0.2;
    weights[term < 3 ? term : (term + 1) % 3] += 0.2;
    tensor s = effective_stress(stress_at(&stress->cells[cell], weights),
                                interpolated_pore(d, cell, weights, stress->t));
    point_strength point =
        strength_in(d, cell, interpolated(&d->fields[cell].c, weights), stress->t);
    double radius = yield_radius(&point, s);
    return radius > mohr_radius(s) ? 1 - mohr_radius(s) / radius : 0;
}

static void add_sector_losses(const domain *d, int cell, double activity, gap_share *share)
{
    for (int i = 0; i < 3; i++)
        if (vertex_has_fan(d->model, d->mesh.cells[cell].corner[i]))
            share->sector[i] += SECTOR_LOSS * activity * pow(side_angle(&d->mesh, 3 * cell + i), 2);
}

/* The lower bound may be held back far from the upper bound's mechanism, as at the other edge of a
 * footing. Where its coefficients are at yield and the stresses between them are not, it loses
 * about that much. */
static void add_lower_losses(const domain *d, const solved_fields *fields, gap_share *shares)
{
    const stress_field *stress = fields->stress;
    double scale =
        1 / (fields->stress_proved && fields->gap > 0 ? fields->gap : all_activity(d, stress));
    for (int cell = 0; isfinite(scale) && cell < d->mesh.cell_count; cell++) {
        for (int term = 0; is_soil(d, cell) && term < QUADRATIC_TERMS; term++)
            shares[cell].lower +=
                0.8 * scale * stress->cells[cell].activity[term] *
                (fields->stress_proved ? unused_strength(d, stress, cell, term) : 1);
        add_sector_losses(d, cell, scale * cell_activity(stress, cell), &shares[cell]);
    }
}

/* The mesh may be too coarse for the true mechanism, if that is a small one, and the upper bound
 * then shears elsewhere than the lower one yields. The less they overlap, the more it is worth
 * refining where the lower one does. */
static void add_missed_mechanism(const domain *d, const stress_field *stress, const double *shear,
                                 gap_share *shares)
{
    double weight = 2 * (1 - fields_overlap(d, stress, shear) / 0.25) / all_activity(d, stress);
    for (int cell = 0; weight > 0 && cell < d->mesh.cell_count; cell++)
        shares[cell].whole += weight * cell_activity(stress, cell);
}

static void add_obstacles(const domain *d, const stress_field *obstacles, gap_share *shares)
{
    for (int cell = 0; cell < d->mesh.cell_count; cell++) {
        double activity = cell_activity(obstacles, cell);
        shares[cell].obstacle = activity > LEAST_OBSTACLE ? sqrt(activity) : 0;
    }
}

/* Where no stresses could be found at all, the optimiser's multipliers point at the cause. */
static void add_failure(const domain *d, const stress_field *stress, gap_share *shares)
{
    const double clear_share = 0.02;
    double all = all_activity(d, stress);
    for (int cell = 0; cell < d->mesh.cell_count; cell++)
        if (cell_activity(stress, cell) > clear_share * all)
            shares[cell].obstacle =
                fmax(shares[cell].obstacle, sqrt(cell_activity(stress, cell) / all));
}

static void add_all(const domain *d, const solved_fields *fields, const double *power,
                    const double *shear, gap_share *shares)
{
    if (fields->stress->cells)
        add_lower_losses(d, fields, shares);
    if (fields->obstacles->cells)
        add_obstacles(d, fields->obstacles, shares);
    if (fields->stress->cells && !fields->stress_proved)
        add_failure(d, fields->stress, shares);
    if (fields->stress_proved && fields->velocity->cells)
        add_missed_mechanism(d, fields->stress, shear, shares);
    double sum = sum_over_cells(d, power);
    for (int cell = 0; cell < d->mesh.cell_count; cell++)
        shares[cell].whole += shares[cell].lower + EVEN_SHARE * cell_area(&d->mesh, cell) +
                              (sum > 0 && isfinite(sum) ? power[cell] / sum : 0);
}

gap_share *gap_shares(const domain *d, const solved_fields *fields)
{
    double *power =
        cell_shares(d, fields->stress_proved ? fields->stress : NULL, fields->velocity, true);
    double *shear = shear_integrals(d, fields->velocity);
    gap_share *shares = power && shear ? calloc((size_t)d->mesh.cell_count, sizeof *shares) : NULL;
    if (shares)
        add_all(d, fields, power, shear, shares);
    free(power);
    free(shear);
    return shares;
}
