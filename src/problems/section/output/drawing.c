/* Lists the shapes that show a section: its materials, water, supports, cracks and loads. */
#include "problems/section/output/drawing.h"

#include "bracket/model/contact.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

void drawing_add(ubopt_drawing *drawing, const section_geometry *geometry, ubopt_shape shape,
                 const vector *points, size_t places)
{
    ubopt_point *copy = pool_take(&drawing->pool, shape.count, sizeof *copy);
    drawing->failed = drawing->failed || !copy || !MAKE_ROOM(drawing->shapes, drawing->count);
    if (drawing->failed)
        return;
    for (size_t i = 0; i < shape.count; i++) {
        vector p = i < places ? in_file(geometry, points[i]) : points[i];
        copy[i] = (ubopt_point){p.x, p.y};
    }
    shape.points = copy;
    drawing->shapes[drawing->count++] = shape;
}

static void add_segment(ubopt_drawing *drawing, const section_geometry *g, ubopt_shape_kind kind,
                        vector a, vector b)
{
    drawing_add(drawing, g, (ubopt_shape){kind, .count = 2}, (vector[]){a, b}, 2);
}

/* The water over each face that looks up. The materials are painted over it later. */
static void add_ponds(ubopt_drawing *drawing, const section_geometry *g)
{
    for (const boundary_part *p = g->places; p < g->places + g->model.boundary_count; p++) {
        bool is_free = g->model.boundaries[p - g->places].support == SUPPORT_FREE;
        linear_field pond = is_free ? p->water : table_within(g, p);
        if (p->to.x >= p->from.x || role_is_held(p->role) || pond.per_y == 0)
            continue;
        vector corners[] = {p->to, p->from, p->from, p->to};
        for (int i = 2; i < 4; i++)
            corners[i].y -= linear_at(pond, corners[i]) / pond.per_y;
        if (corners[2].y - p->from.y + corners[3].y - p->to.y > 4 * g->graph.snap)
            drawing_add(drawing, g, (ubopt_shape){UBOPT_SHAPE_POND, .count = 4}, corners, 4);
    }
}

static void add_contacts(ubopt_drawing *drawing, const section_geometry *g)
{
    scaled_model model;
    domain *d = scaled_model_make(&model, &g->model) ? domain_new(&model, &model.mesh, 0) : NULL;
    drawing->failed = drawing->failed || !d;
    for (int side = 0; d && side < 3 * d->mesh.cell_count; side++) {
        const contact_type *contact = contact_on(d, side);
        if (contact && contact->outline != NO_OUTLINE)
            add_segment(drawing, g, (ubopt_shape_kind)contact->outline,
                        g->model.vertices[side_vertex(&d->mesh, side)],
                        g->model.vertices[side_vertex(&d->mesh, side_after(side))]);
    }
    domain_release(d);
    scaled_model_free(&model);
}

static void add_supports_and_cracks(ubopt_drawing *drawing, const section_geometry *g)
{
    for (size_t i = 0; i < g->model.boundary_count; i++)
        if (g->model.boundaries[i].support == SUPPORT_FIXED)
            add_segment(drawing, g, UBOPT_SHAPE_FIXED, g->places[i].from, g->places[i].to);
    add_contacts(drawing, g);
    for (const open_crack *crack = g->cracks; crack < g->cracks + g->crack_count; crack++) {
        vector tip = {crack->x, crack->bottom};
        add_segment(drawing, g, UBOPT_SHAPE_CRACK, (vector){crack->x, crack->top}, tip);
        double level = fmin(crack->top, fmax(crack->water_level, crack->table_level));
        if (level > crack->bottom)
            add_segment(drawing, g, UBOPT_SHAPE_CRACK_WATER, (vector){crack->x, level}, tip);
    }
}

static void add_load(ubopt_drawing *drawing, const section_geometry *g, size_t index)
{
    const section_load *load = &g->section->loads[index];
    ubopt_shape shape = {load->live ? UBOPT_SHAPE_LIVE_LOAD : UBOPT_SHAPE_LOAD, index, NULL, 4};
    for (const boundary_part *p = g->places; p < g->places + g->model.boundary_count; p++) {
        linear_field traction[2] = {{0}};
        if (load->factor[LOAD_ON_GROUND] == 0 || !add_load_on_part(g, load, p, traction))
            continue;
        vector points[] = {p->to, p->from, p->to, p->from};
        for (int i = 2; i < 4; i++)
            points[i] =
                (vector){linear_at(traction[0], points[i]), linear_at(traction[1], points[i])};
        drawing_add(drawing, g, shape, points, 2);
    }
}

ubopt_drawing *drawing_of(const section_geometry *g, const flow_solution *flow)
{
    const section_description *s = g->section;
    ubopt_drawing *drawing = calloc(1, sizeof *drawing);
    if (!drawing)
        return NULL;
    add_ponds(drawing, g);
    drawing_add_materials(drawing, g);
    drawing_add_water(drawing, g);
    if (flow)
        drawing_add_flow(drawing, g, flow);
    add_supports_and_cracks(drawing, g);
    for (size_t i = 0; i < s->load_count; i++)
        add_load(drawing, g, i);
    drawing_add_structure(drawing, g);
    vector seismic = {s->find == SECTION_KH ? 0 : s->kh * s->towards, -s->kv};
    if (seismic.x != 0 || seismic.y != 0)
        drawing_add(drawing, g, (ubopt_shape){UBOPT_SHAPE_SEISMIC, .count = 1}, &seismic, 0);
    if (!drawing->failed)
        return drawing;
    ubopt_drawing_free(drawing);
    return NULL;
}

void ubopt_drawing_free(ubopt_drawing *drawing)
{
    if (!drawing)
        return;
    pool_free(&drawing->pool);
    free(drawing->shapes);
    free(drawing);
}

const ubopt_shape *ubopt_shape_at(const ubopt_drawing *drawing, size_t index)
{
    return drawing && index < drawing->count ? &drawing->shapes[index] : NULL;
}
