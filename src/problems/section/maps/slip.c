/* Slip along a border is drawn as a line, and never as shear in the soil on either hand. */
#include "mesh/locate.h"
#include "problems/section/maps/map.h"

#include <stdlib.h>

/* The least slip that is drawn, as a share of the typical speed. */
static const double LEAST_SLIP = 0.1;
/* A layer that is thinner than this many pixels has no room for its colours. */
static const double THIN_LAYER = 3;

/* The middle of a small side, as the upper bound's mesh has it. */
typedef struct {
    const bracket_evidence *evidence;
    int side;
    vector at;
    double share; /* of the way along that side */
} border_point;

static border_point border_point_of(const bracket_evidence *e, const field_samples *s, int side)
{
    const mesh *m = s->plan.source;
    vector at = side_point(&s->fine, side, 0.5);
    int whole = side_through(m, s->fine.origin[side / 3], at);
    return (border_point){e, whole, at, share_along(side_start(m, whole), side_end(m, whole), at)};
}

static vector velocity_in(const bracket_evidence *e, int cell, vector p)
{
    double weights[3];
    cell_weights(&e->velocity_domain->mesh, cell, p, weights);
    return field_velocity(e->velocity_domain, &e->velocity, cell, weights);
}

/* Whether anything resists slip there, as nothing does on a roller, a smooth wall or a crack. */
static bool has_strength(const domain *d, int side)
{
    if (side_is_lined(&d->mesh, side)) {
        const lining *own = lining_on(d, side);
        return hand_roughness(d, own, 0) > 0 &&
               (own->side[1] != MESH_NONE || hand_roughness(d, own, 1) > 0);
    }
    int beyond = cell_beyond(d, side);
    if (!is_soil(d, side / 3) || beyond == MESH_NONE)
        return is_soil(d, side / 3) && has_support(d, side, SUPPORT_FIXED);
    return is_soil(d, beyond) || cell_zone(d, beyond)->roughness > 0;
}

/* That of the ground beyond a thin layer, or else that at the point itself. */
static vector velocity_within(const border_point *p, double depth)
{
    const domain *d = p->evidence->velocity_domain;
    int own = p->side / 3;
    vector inside = vector_minus(p->at, vector_times(side_unit_normal(&d->mesh, p->side), depth));
    int cell = mesh_locate(&d->mesh, inside, own);
    bool is_thin = cell_zone(d, cell)->material != cell_zone(d, own)->material &&
                   cell_holds(&d->mesh, cell, inside);
    return is_thin ? velocity_in(p->evidence, cell, inside) : velocity_in(p->evidence, own, p->at);
}

/* That of a sheet or a beam on the side, or else of the ground or the support beyond. */
static vector velocity_beyond(const border_point *p)
{
    const domain *d = p->evidence->velocity_domain;
    int twin = d->mesh.twin[p->side];
    const lining *own = side_is_lined(&d->mesh, p->side) ? lining_on(d, p->side) : NULL;
    if (!own || (own->joint && !lining_is_open(d, own)))
        return twin == MESH_NONE ? (vector){0, 0} : velocity_in(p->evidence, twin / 3, p->at);
    const vector *core = p->evidence->velocity.linings[d->laid.lining_of[p->side]].core;
    cell_velocity along = {{{0}}};
    for (int k = 0; k < SIDE_TERMS; k++)
        along.at[cubic_term(0, k)] = core[own->side[0] == p->side ? k : SIDE_TERMS - 1 - k];
    return velocity_at(&along, (double[]){1 - p->share, p->share, 0});
}

static double slip_at(const border_point *p, double pixel)
{
    const domain *d = p->evidence->velocity_domain;
    if (!has_strength(d, p->side))
        return 0;
    vector jump = vector_minus(velocity_within(p, THIN_LAYER * pixel), velocity_beyond(p));
    return fabs(vector_cross(side_unit_normal(&d->mesh, p->side), jump));
}

void map_slip(const section_map *map, const bracket_evidence *e, const field_samples *samples,
              double pixel)
{
    double least = LEAST_SLIP * typical_speed(e->velocity_domain, &e->velocity);
    bool *slips = calloc(3 * (size_t)samples->fine.cell_count, sizeof *slips);
    map->drawing->failed |= !slips;
    if (!slips)
        return;
    for (int side = 0; side < 3 * samples->fine.cell_count; side++)
        if (samples_part_at(samples, side)) {
            border_point p = border_point_of(e, samples, side);
            slips[side] = slip_at(&p, pixel) > least;
        }
    map_add_sides(map, UBOPT_SHAPE_SLIP, &samples->fine, slips, pixel);
    free(slips);
}
