#include "bracket/program/assembly.h"

#include <stdlib.h>

static void law_shapes(const assembly *a, const strength_law *law, double safety, cone_shape *out)
{
    soil_shapes(&(point_strength){&a->soils[law->soil].strength, 0, law->roughness, safety}, out);
}

static double relative_fall(double before, double after, double step)
{
    return (before - after) / ((before + after) * step);
}

/* The rates at which a law's cones change are central differences. */
static void add_rates(const assembly *a, const strength_law *law, double t, cone_shape *shapes)
{
    const double step = 1e-5;
    cone_shape before[CRITERION_CONES];
    cone_shape after[CRITERION_CONES];
    law_shapes(a, law, t * (1 - step), before);
    law_shapes(a, law, t * (1 + step), after);
    for (int k = 0; k < soil_shape_count(&a->soils[law->soil].strength); k++) {
        double of_scale = relative_fall(before[k].scale, after[k].scale, step * t);
        shapes[k].narrowing = shapes[k].slope > 0
                                  ? relative_fall(before[k].slope, after[k].slope, step * t)
                                  : of_scale;
        shapes[k].retreat = of_scale - shapes[k].narrowing;
    }
}

static void member_shapes(const assembly *a, double t, cone_shape *shapes)
{
    const bracket_structure *s = structure_of(a->domain);
    double safety = a->program.shapes_vary ? t : a->safety;
    double rate = a->program.shapes_vary ? 1 / t : 0;
    shapes[REDUCED_SHAPE] = (cone_shape){1 / safety, 1, 0, rate};
    for (const bracket_member *member = s->members; member < s->members + s->member_count; member++)
        shapes[joint_shape(a, member)] =
            (cone_shape){1 / safety, member->strength.friction.tan_phi / safety, rate, 0};
}

static void shapes_at(const void *data, double t, cone_shape *shapes)
{
    const assembly *a = data;
    member_shapes(a, t, shapes);
    for (const strength_law *law = a->laws; law < a->laws + a->law_count; law++) {
        if (!a->soils[law->soil].strength.criterion)
            continue;
        law_shapes(a, law, a->program.shapes_vary ? t : a->safety, shapes + law->first_shape);
        if (a->program.shapes_vary)
            add_rates(a, law, t, shapes + law->first_shape);
    }
}

static size_t soil_count(const assembly *a)
{
    return a->domain->model->zone_count + a->simplified.curves.count;
}

static int soil_of(const assembly *a, int cell)
{
    const int *polygons = a->simplified.curves.of_cell;
    return polygons && polygons[cell] != MESH_NONE
               ? (int)a->domain->model->zone_count + polygons[cell]
               : a->domain->mesh.cells[cell].zone;
}

static void add_law(assembly *a, int soil, double roughness)
{
    const soil_strength *own = &a->soils[soil].strength;
    a->laws[a->law_count++] = (strength_law){soil, roughness, (int)a->program.shape_count};
    a->program.shape_count += own->criterion ? (size_t)soil_shape_count(own) : 0;
}

static int first_shape_of(assembly *a, int soil, double roughness)
{
    size_t law = roughness < 1 ? soil_count(a) : (size_t)soil;
    while (law < a->law_count && (a->laws[law].soil != soil || a->laws[law].roughness != roughness))
        law++;
    if (law == a->law_count)
        add_law(a, soil, roughness);
    return a->laws[law].first_shape;
}

void act_on_pair(cone_block *block, int pair, vector area)
{
    block->term[block->term_count++] =
        (cone_term){pair, {{{area.x, area.x, area.y}}, {{area.y, -area.y, area.x}}}};
}

void add_force(assembly *a, int part, int pair, vector force)
{
    program_add_load(&a->program, pair, part == LOAD_LIVE, force.x, force.y);
}

vector boundary_force(const bracket_boundary *boundary, int part, vector p, double length)
{
    return (vector){length * linear_at(boundary->traction[part][0], p),
                    length * linear_at(boundary->traction[part][1], p)};
}

static int list_cones(const assembly *a, int cell, double c, double roughness, block_cone *cones)
{
    const soil_strength *soil = &a->soils[soil_of(a, cell)].strength;
    return soil_cones(&(point_strength){soil, c, roughness, 1}, cones);
}

bool exceeds_cap(const assembly *a, int cell, double roughness)
{
    const double *c = a->domain->fields[cell].c.corner;
    block_cone cones[CRITERION_CONES];
    int count = list_cones(a, cell, fmin(c[0], fmin(c[1], c[2])), roughness, cones);
    for (int k = 0; k < count; k++)
        if (roughness * cones[k].offset <= a->simplified.strength_cap)
            return false;
    return count > 0;
}

/* The upper bound leaves out a cone that lies beyond the cap, but for the last. That one is capped
 * if another cone is nearer, since the flow then follows the other. The checker charges the true
 * strength in any case. */
static int cap_cones(const assembly *a, block_cone *cones, int count, double cap)
{
    bool is_upper = a->need == NEED_MULTIPLIERS;
    int kept = 0;
    for (int k = 0; k < count; k++) {
        if (is_upper && cones[k].offset > cap && k + 1 < count)
            continue;
        cones[kept] = cones[k];
        if (!is_upper || kept > 0)
            cones[kept].offset = fmin(cones[kept].offset, cap);
        kept++;
    }
    return kept;
}

static void keep_pressure_alone(cone_block *block)
{
    for (int k = 0; k < 2 * block->term_count; k++) {
        triple *row = &block->term[k / 2].row[k % 2];
        *row = (triple){{row->v[0], 0, 0}};
    }
}

static bool is_fluid(const assembly *a, soil_point at)
{
    const double no_cohesion = 1e-12;
    tangent_line line =
        tangent_at(&(point_strength){&cell_zone(a->domain, at.cell)->strength, at.c, 1, 1}, 0);
    return line.tan_phi <= 0 && line.c <= no_cohesion;
}

/* The equations hold for the total stress, so the pore pressure moves to their right side. */
void add_effective_block(assembly *a, cone_block block, soil_point at, const block_cone *cones,
                         int cone_count)
{
    for (int part = 0; part < LOAD_PARTS; part++)
        for (const cone_term *term = block.term; term < block.term + block.term_count; term++)
            add_force(a, part, term->pair,
                      vector_times((vector){term->row[0].v[0], term->row[1].v[0]}, at.pore[part]));
    block.size = fmax(block.size, a->simplified.stress[at.cell]);
    /* An interior-point method needs room inside each cone, so a stress with none is left out. */
    block.term_count = at.is_unconfined ? 0 : block.term_count;
    program_add_block(&a->program, &block, cones, at.is_unconfined ? 0 : cone_count);
}

/* With no strength at all, the cone would have no inside, and the stress is a pressure instead. */
void add_stress(assembly *a, cone_block block, soil_point at, double roughness)
{
    block_cone cones[CRITERION_CONES];
    int count = cap_cones(a, cones, list_cones(a, at.cell, at.c, roughness, cones),
                          a->simplified.strength_cap / roughness);
    int first_shape = first_shape_of(a, soil_of(a, at.cell), roughness);
    for (int k = 0; k < count; k++) {
        cones[k].shape += first_shape;
        cones[k].offset += k + 1 < count ? least_room(a, at.cell) : 0;
    }
    if (is_fluid(a, at))
        keep_pressure_alone(&block);
    block.has_guess = a->simplified.guess && !at.is_unconfined;
    if (block.has_guess)
        block.guess = guess_mean(&a->simplified.guess[at.cell], at.weights);
    add_effective_block(a, block, at, cones, count);
}

void add_reaction(assembly *a, cone_block block, int cell, bool smooth)
{
    if (smooth)
        keep_pressure_alone(&block);
    block.size = a->simplified.stress[cell];
    program_add_block(&a->program, &block, NULL, 0);
}

static void add_soils(assembly *a)
{
    const scaled_model *model = a->domain->model;
    program_soil *soil = a->soils;
    for (const bracket_zone *zone = model->zones; zone < model->zones + model->zone_count;
         zone++, soil++)
        if (!zone->rigid && !is_curved(&zone->strength))
            soil->strength = zone->strength;
    for (size_t i = 0; i < a->simplified.curves.count; i++, soil++) {
        const struct zone_polygon *own = &a->simplified.curves.polygons[i];
        const soil_strength *curve = &model->zones[own->zone].strength;
        soil->strength = curve->criterion->polygon(curve, &own->corners,
                                                   a->need != NEED_MULTIPLIERS, soil->sides);
        soil->strength.bedding = curve->bedding;
    }
    for (size_t i = 0; i < soil_count(a); i++)
        add_law(a, (int)i, 1);
}

bool assembly_start(assembly *a, const domain *d, const simplification *simplified, cone_need need)
{
    size_t cells = (size_t)d->mesh.cell_count + 1;
    size_t soils = d->model->zone_count + simplified->curves.count;
    *a = (assembly){
        .domain = d,
        .simplified = *simplified,
        .need = need,
        .safety = 1,
        .program = {.shapes_at = shapes_at, .data = a, .shapes_vary = d->model->reduces_strength},
        .soils = calloc(soils + 1, sizeof *a->soils),
        .laws = calloc(soils + 6 * cells, sizeof *a->laws),
        .body = calloc(cells, sizeof *a->body),
        .numbers = calloc(CUBIC_TERMS * cells, sizeof *a->numbers),
        .outside = calloc(3 * cells, sizeof *a->outside)};
    if (!a->soils || !a->laws || !a->body || !a->numbers || !a->outside)
        return false;
    a->program.shape_count = REDUCED_SHAPE + 1 + (size_t)structure_of(d)->member_count;
    add_soils(a);
    program_add_pairs(&a->program, 0);
    return true;
}

void assembly_free(assembly *a)
{
    program_free(&a->program);
    free(a->soils);
    free(a->laws);
    free(a->body);
    free(a->bodies);
    free(a->numbers);
    free(a->outside);
    free(a->linings);
    free(a->links);
    free(a->member_stress);
}

void assembly_scale_all_loads(assembly *a)
{
    double *no_loads = a->program.live;
    a->program.live = a->program.fixed;
    a->program.fixed = no_loads;
    a->program.shapes_vary = false;
}

/* The part of a block's unknowns that it loses as t rises by 1. Mohr's circle shrinks about its
 * centre, and a reduced limit towards zero. */
static triple lost_to_safety(const block_cone *last, const cone_shape *shapes, triple x)
{
    if (last->shape == UNIT_SHAPE)
        return (triple){{0}};
    const cone_shape *shape = &shapes[last->shape];
    return (triple){{last->axes ? shape->retreat * x.v[0] : 0, shape->narrowing * x.v[1],
                     shape->narrowing * x.v[2]}};
}

static double triple_dot(triple a, triple b)
{
    return a.v[0] * b.v[0] + a.v[1] * b.v[1] + a.v[2] * b.v[2];
}

/* The forces that are no longer carried at a higher factor are the live load. */
bool assembly_linearise_safety(assembly *a, const triple *x, double found)
{
    cone_program *program = &a->program;
    cone_shape *shapes = calloc(program->shape_count + 1, sizeof *shapes);
    if (!shapes)
        return false;
    shapes_at(a, found, shapes);
    for (size_t j = 0; j < program->block_count; j++) {
        const cone_block *block = &program->blocks[j];
        if (block->cone_count == 0)
            continue;
        size_t last = block->first_cone + (size_t)block->cone_count - 1;
        triple lost = lost_to_safety(&program->cones[last], shapes, x[j]);
        for (const cone_term *term = block->term; term < block->term + block->term_count; term++)
            add_force(a, LOAD_LIVE, term->pair,
                      (vector){triple_dot(term->row[0], lost), triple_dot(term->row[1], lost)});
    }
    free(shapes);
    program->shapes_vary = false;
    return true;
}
