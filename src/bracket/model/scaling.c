#include "bracket/model/scaling.h"

#include <stdlib.h>

static vector model_extent(const bracket_model *model)
{
    extent box = EMPTY_EXTENT;
    for (size_t i = 0; i < model->vertex_count; i++)
        extent_widen(&box, model->vertices[i]);
    return vector_minus(box.greatest, box.least);
}

/* The greatest value of a field at the corners of a triangle, going by its plane in the middle. */
static double greatest_on(const scalar_field *field, const mesh *m, int cell)
{
    linear_field plane = field_near(field, cell_centre(m, cell));
    double greatest = 0;
    for (int side = 3 * cell; side < 3 * cell + 3; side++)
        greatest = fmax(greatest, fabs(linear_at(plane, side_start(m, side))));
    return field->type ? fabs(linear_at(plane, cell_centre(m, cell))) : greatest;
}

/* A load at a point counts as if it were spread over the model's height. */
static double structure_stress(const bracket_structure *s, double height, int part)
{
    double greatest = 0;
    for (const bracket_node *node = s->nodes; node && node < s->nodes + s->node_count; node++)
        greatest =
            fmax(greatest,
                 (vector_length(node->force[part]) + fabs(node->moment[part]) / height) / height);
    for (int i = 0; i < 2 * s->leg_count; i++)
        greatest = fmax(greatest, vector_length(s->legs[i / 2].load[part][i % 2]));
    return greatest;
}

/* The greatest stress that one part of the loads suggests. */
static double load_stress(const bracket_model *model, const mesh *m, int part)
{
    double height = model_extent(model).y;
    double greatest = structure_stress(&model->structure, height, part);
    for (int side = 0; side < 3 * m->cell_count; side++) {
        const bracket_zone *zone = &model->zones[m->cells[side / 3].zone];
        greatest = fmax(greatest, height * vector_length(zone->body_force[part]));
        if (!zone->rigid && side % 3 == 0)
            greatest = fmax(greatest, greatest_on(&zone->pore[part], m, side / 3));
        for (int i = 0; i < 4 && side_boundary(m, side) != MESH_NONE; i++) {
            const linear_field *traction = model->boundaries[side_boundary(m, side)].traction[part];
            greatest = fmax(greatest, fabs(linear_at(traction[i % 2], side_point(m, side, i > 1))));
        }
    }
    return greatest;
}

/* The weakest soil may raise the unit of stress, but a strong one that takes no part must not. The
 * weakest that has any cohesion serves where there is no other stress at all. */
static bool choose_stress(scaled_model *scaled, const bracket_model *model)
{
    const mesh *m = &scaled->mesh;
    double *cohesion = calloc(model->zone_count + 1, sizeof *cohesion);
    if (!cohesion)
        return false;
    for (int cell = 0; cell < m->cell_count; cell++) {
        int zone = m->cells[cell].zone;
        const bracket_zone *own = &model->zones[zone];
        cohesion[zone] = fmax(cohesion[zone], greatest_on(&own->c, m, cell) +
                                                  (own->rigid ? 0 : own_cohesion(&own->strength)));
    }
    double loads = load_stress(model, m, LOAD_FIXED);
    double weakest = INFINITY;
    for (int cell = 0; cell < m->cell_count; cell++) {
        double c = cohesion[m->cells[cell].zone];
        if (!model->zones[m->cells[cell].zone].rigid && loads + c > 0)
            weakest = fmin(weakest, c);
        scaled->greatest_c = fmax(scaled->greatest_c, c);
    }
    free(cohesion);
    scaled->stress[LOAD_FIXED] = isfinite(weakest) ? fmax(loads, weakest) : loads > 0 ? loads : 1;
    scaled->greatest_c /= scaled->stress[LOAD_FIXED];
    double live = load_stress(model, m, LOAD_LIVE);
    scaled->lacks_live_loads = model->goal != FIND_SAFETY && live == 0;
    scaled->stress[LOAD_LIVE] = (live > 0 ? live : 1) * (model->goal == FIND_LEAST_LOAD ? -1 : 1);
    return true;
}

static void rescale_all(scaled_model *scaled, const bracket_model *model)
{
    double length = scaled->length;
    const double *stress = scaled->stress;
    for (size_t i = 0; i < model->zone_count; i++) {
        bracket_zone *zone = &scaled->zones[i];
        *zone = model->zones[i];
        if (!zone->rigid)
            soil_rescale(&zone->strength, stress[LOAD_FIXED]);
        for (int part = 0; part < LOAD_PARTS; part++)
            zone->body_force[part] = vector_times(zone->body_force[part], length / stress[part]);
    }
    for (size_t i = 0; i < model->boundary_count; i++) {
        scaled->boundaries[i] = model->boundaries[i];
        for (int k = 0; k < 2 * LOAD_PARTS; k++) {
            linear_field *f = &scaled->boundaries[i].traction[k / 2][k % 2];
            *f = (linear_field){f->at_origin / stress[k / 2], f->per_x * length / stress[k / 2],
                                f->per_y * length / stress[k / 2]};
        }
    }
    for (int i = 0; i < scaled->mesh.vertex_count; i++)
        scaled->mesh.vertices[i] = vector_times(scaled->mesh.vertices[i], 1 / length);
}

static member_strength scaled_strength(member_strength strength, double stress, double length)
{
    for (int i = 0; i < MEMBER_LIMITS; i++)
        strength.limit[i] /=
            stress * (i < LIMIT_BOND ? length : 1) * (i == LIMIT_MOMENT ? length : 1);
    strength.friction.c /= stress;
    strength.friction.tension /= stress;
    return strength;
}

static bracket_leg scaled_leg(bracket_leg leg, const double *stress, double length)
{
    leg.from = vector_times(leg.from, 1 / length);
    leg.length /= length;
    leg.start /= length;
    for (int k = 0; k < 2 * LOAD_PARTS; k++)
        leg.load[k / 2][k % 2] = vector_times(leg.load[k / 2][k % 2], 1 / stress[k / 2]);
    return leg;
}

static bracket_node scaled_node(bracket_node node, const double *stress, double length)
{
    node.at = vector_times(node.at, 1 / length);
    for (int part = 0; part < LOAD_PARTS; part++) {
        node.force[part] = vector_times(node.force[part], 1 / (stress[part] * length));
        node.moment[part] /= stress[part] * length * length;
    }
    return node;
}

static bool rescale_structure(scaled_model *scaled, const bracket_structure *given)
{
    bracket_structure *s = &scaled->structure;
    *s = *given;
    s->members = calloc((size_t)s->member_count + 1, sizeof *s->members);
    s->legs = calloc((size_t)s->leg_count + 1, sizeof *s->legs);
    s->nodes = calloc((size_t)s->node_count + 1, sizeof *s->nodes);
    if (!s->members || !s->legs || !s->nodes)
        return false;
    for (int i = 0; i < s->member_count; i++) {
        s->members[i] = given->members[i];
        s->members[i].strength =
            scaled_strength(given->members[i].strength, scaled->stress[LOAD_FIXED], scaled->length);
    }
    for (int i = 0; i < s->leg_count; i++)
        s->legs[i] = scaled_leg(given->legs[i], scaled->stress, scaled->length);
    for (int i = 0; i < s->node_count; i++)
        s->nodes[i] = scaled_node(given->nodes[i], scaled->stress, scaled->length);
    return true;
}

/* Stresses and velocities have many values at a corner of the surface or of a structure. Where only
 * soils meet, a fan would just hinder the triangles from following the failure. */
static bool starts_fan(const scaled_model *scaled, int side)
{
    const mesh *m = &scaled->mesh;
    int boundary = side_boundary(m, side);
    return side_is_lined(m, side) || scaled->zones[m->cells[side / 3].zone].rigid ||
           (boundary != MESH_NONE && scaled->boundaries[boundary].support == SUPPORT_FREE);
}

static bool find_fans(scaled_model *scaled)
{
    const mesh *m = &scaled->mesh;
    scaled->has_fan = calloc((size_t)m->vertex_count + 1, sizeof *scaled->has_fan);
    for (int side = 0; scaled->has_fan && side < 3 * m->cell_count; side++)
        if (starts_fan(scaled, side))
            scaled->has_fan[side_vertex(m, side)] =
                scaled->has_fan[side_vertex(m, side_after(side))] = true;
    return scaled->has_fan;
}

/* The unit of length is a power of two, so that points pass to and fro exactly. */
bool scaled_model_make(scaled_model *scaled, const bracket_model *model)
{
    vector size = model_extent(model);
    *scaled =
        (scaled_model){.zones = calloc(model->zone_count + 1, sizeof *scaled->zones),
                       .boundaries = calloc(model->boundary_count + 1, sizeof *scaled->boundaries),
                       .zone_count = model->zone_count,
                       .boundary_count = model->boundary_count,
                       .length = exp2(round(log2(fmax(size.x, size.y)))),
                       .resolution = model->resolution};
    if (!mesh_make(&scaled->mesh, model->vertices, model->vertex_count, model->cells,
                   model->cell_count) ||
        !scaled->zones || !scaled->boundaries || !choose_stress(scaled, model))
        return false;
    scaled->reduces_strength = model->goal == FIND_SAFETY || scaled->lacks_live_loads;
    scaled->factor =
        scaled->reduces_strength ? 1 : scaled->stress[LOAD_FIXED] / scaled->stress[LOAD_LIVE];
    rescale_all(scaled, model);
    for (size_t i = 0; i < model->zone_count; i++)
        scaled->has_curves |= !model->zones[i].rigid && is_curved(&model->zones[i].strength);
    return rescale_structure(scaled, &model->structure) && find_fans(scaled);
}

void scaled_model_free(scaled_model *scaled)
{
    mesh_free(&scaled->mesh);
    free(scaled->has_fan);
    free(scaled->zones);
    free(scaled->boundaries);
    free(scaled->structure.members);
    free(scaled->structure.legs);
    free(scaled->structure.nodes);
}
