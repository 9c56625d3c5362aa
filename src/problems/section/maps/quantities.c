/* Maps of the pore pressure, the strength and its utilisation. */
#include "problems/section/maps/bands.h"

/* In pixels; and the points along each median of a triangle at which water is sought. */
enum { LONGEST_SIDE = 24, PROBES = 8 };

/* A field may jump at a border, so it is read this share of the way into a triangle. */
static const double JUST_INSIDE = 1e-3;

static const map_palette BLUES = {0xcfe6f7, 0x8fc4e8, 0x4f9bd4, 0x2468b0, 0x12397a};
static const map_palette GREENS = {0xf3f5ae, 0xb4dc8a, 0x5fba7d, 0x238a73, 0x14524f};
static const map_palette WARM = {0xfff4d6, 0xfed98a, 0xfb9f4b, 0xe5532d, 0x9e1330};

/* ---- Sampling the zones' fields ---- */

/* A zone's quantity at a point, or NaN if it has none. */
typedef double zone_quantity(const bracket_zone *zone, vector p);

static double cohesion_at(const bracket_zone *zone, vector p)
{
    return straight_strength(zone, p).c;
}

static double friction_at(const bracket_zone *zone, vector p)
{
    return atan(straight_strength(zone, p).tan_phi) * 180 / M_PI;
}

/* Any live part is taken at a factor of 1. */
static linear_field pore_plane(const bracket_zone *zone, vector p)
{
    return linear_add(field_near(&zone->pore[LOAD_FIXED], p), 1,
                      field_near(&zone->pore[LOAD_LIVE], p));
}

static double pore_at(const bracket_zone *zone, vector p)
{
    return zone->rigid ? NAN : linear_at(pore_plane(zone, p), p);
}

static vector inside_corner(const mesh *m, int corner)
{
    return vector_between(side_start(m, corner), cell_centre(m, corner / 3), JUST_INSIDE);
}

static bool sample_zones(field_samples *s, mesh *coarse, const bracket_model *model,
                         zone_quantity *at)
{
    if (!mesh_make(coarse, model->vertices, model->vertex_count, model->cells, model->cell_count))
        return false;
    extent all = mesh_extent(coarse);
    if (!samples_make(s, (sampling){coarse, NULL, all, LONGEST_SIDE * pixel_within(all)}))
        return false;
    for (int corner = 0; corner < 3 * s->fine.cell_count; corner++)
        if (s->node[corner] == corner)
            s->value[corner] = without_round_off(
                at(&model->zones[s->fine.cells[corner / 3].zone], inside_corner(&s->fine, corner)));
    return true;
}

/* The pressure's plane is carried on into dry ground, so that the first band ends on the water
 * table and not at the samples beyond it. */
static void extend_into_dry_ground(field_samples *s, const bracket_model *model)
{
    for (int side = 0; side < 3 * s->fine.cell_count; side++) {
        const int others[] = {side_after(side), side_before(side)};
        for (int k = 0; corner_value(s, side) > 0 && k < 2; k++) {
            double *dry = &s->value[s->node[others[k]]];
            if (*dry > 0)
                continue;
            const bracket_zone *zone = &model->zones[s->fine.cells[side / 3].zone];
            linear_field plane = pore_plane(zone, inside_corner(&s->fine, side));
            *dry = fmin(*dry, linear_at(plane, side_start(&s->fine, others[k])));
        }
    }
    for (int corner = 0; corner < 3 * s->fine.cell_count; corner++)
        s->value[corner] -= s->value[corner] <= 0 ? 1e-9 : 0;
}

/* ---- The maps ---- */

bool has_pore_pressure(const bracket_model *model)
{
    for (const mesh_cell *cell = model->cells; cell < model->cells + model->cell_count; cell++)
        for (int k = 0; k < 3; k++) {
            vector opposite = vector_between(model->vertices[cell->corner[(k + 1) % 3]],
                                             model->vertices[cell->corner[(k + 2) % 3]], 0.5);
            for (int step = 0; step < PROBES; step++) {
                vector p = vector_between(model->vertices[cell->corner[k]], opposite,
                                          (step + JUST_INSIDE) / PROBES);
                if (pore_at(&model->zones[cell->zone], p) > 0)
                    return true;
            }
        }
    return false;
}

bool has_linear_strength(const bracket_model *model)
{
    for (size_t i = 0; i < model->zone_count; i++)
        if (has_straight_envelope(&model->zones[i]))
            return true;
    return false;
}

static void map_zones(const section_map *map, zone_quantity *at)
{
    const bracket_model *model = &map->geometry->model;
    mesh coarse = {0};
    field_samples s = {0};
    if (sample_zones(&s, &coarse, model, at)) {
        if (at == pore_at)
            extend_into_dry_ground(&s, model);
        map_scale scale = at == pore_at ? scale_from_zero(&s, BLUES) : scale_of_values(&s, GREENS);
        map_bands(map, &s, &scale, pixel_within(s.plan.window));
    } else {
        map->drawing->failed = true;
    }
    samples_free(&s);
    mesh_free(&coarse);
}

void map_pore_pressure(const section_map *map)
{
    map_zones(map, pore_at);
}

void map_cohesion(const section_map *map)
{
    map_zones(map, cohesion_at);
}

void map_friction(const section_map *map)
{
    map_zones(map, friction_at);
}

static double corner_utilisation(const field_samples *s, int corner, const void *evidence)
{
    double weights[3];
    corner_weights(s, corner, weights);
    return evidence_stress(evidence, s->fine.origin[corner / 3], weights).utilisation;
}

/* The levels crowd towards yield, where the interest lies. */
void map_utilisation(const section_map *map, const bracket_evidence *e, extent moving)
{
    const map_scale scale = {WARM, {0, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99}, 7};
    const mesh *m = &e->stress_domain->mesh;
    extent all = mesh_extent(m);
    double pixel = pixel_within(all);
    field_samples s;
    if (samples_make(&s, (sampling){m, e->model.zones, all, 2 * LONGEST_SIDE * pixel}) &&
        samples_average(&s, corner_utilisation, e))
        map_bands(map, &s, &scale, pixel_within(moving) > 0 ? pixel_within(moving) : pixel);
    else
        map->drawing->failed = true;
    samples_free(&s);
}
