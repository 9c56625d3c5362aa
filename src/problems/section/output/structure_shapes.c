/* Lists the shapes of a section's members, and of the loads and supports at points. */
#include "problems/section/output/drawing.h"
#include "problems/section/output/members.h"

/* The side of a prop that is open is sought at this share of the section's size from its point. */
static const double PROBE = 0.01;

/* Adds the part of a member's line between two distances along it. */
static void add_stretch(ubopt_drawing *drawing, const section_geometry *g, ubopt_shape shape,
                        double from, double to)
{
    polyline line = g->section->members[shape.index].along;
    vector *points = pool_take(&drawing->pool, line.count, sizeof *points);
    drawing->failed = drawing->failed || !points;
    double start = 0;
    for (size_t i = 1; points && i < line.count; i++) {
        vector a = line.points[i - 1];
        vector b = line.points[i];
        double length = vector_distance(a, b);
        if (length > 0 && start < to && start + length > from) {
            if (shape.count == 0)
                points[shape.count++] = vector_between(a, b, fmax(from - start, 0) / length);
            points[shape.count++] = vector_between(a, b, fmin(to - start, length) / length);
        }
        start += length;
    }
    if (shape.count > 0)
        drawing_add(drawing, g, shape, points, shape.count);
}

static void add_legs(ubopt_drawing *drawing, const section_geometry *g, ubopt_shape_kind kind,
                     int first, int count)
{
    const bracket_leg *legs = g->model.structure.legs;
    for (const bracket_leg *leg = legs + first; leg < legs + first + count; leg++)
        drawing_add(drawing, g, (ubopt_shape){kind, (size_t)leg->member, NULL, 2},
                    (vector[]){leg->from, leg_point(leg, leg->length)}, 2);
}

static void add_bar(ubopt_drawing *drawing, const section_geometry *g, size_t index)
{
    const section_member *bar = &g->section->members[index];
    const bracket_member *laid = &g->model.structure.members[index];
    bool is_sheet = member_kind_of(bar) == UBOPT_MEMBER_SHEET;
    double free_length = bar->properties.free_length;
    add_stretch(drawing, g, (ubopt_shape){UBOPT_SHAPE_FREE_LENGTH, index}, 0, free_length);
    add_stretch(drawing, g, (ubopt_shape){is_sheet ? UBOPT_SHAPE_SHEET : UBOPT_SHAPE_NAIL, index},
                free_length, INFINITY);
    if (laid->leg_count == 0)
        return;
    const bracket_leg *head = &g->model.structure.legs[laid->first_leg];
    add_legs(drawing, g, UBOPT_SHAPE_PLATE, head->first_bearing, head->bearing_count);
}

/* It acts in either sense, so it is shown on whichever side has no ground. */
static void add_prop(ubopt_drawing *drawing, const section_geometry *g, size_t index)
{
    const bracket_leg *leg = &g->model.structure.legs[g->model.structure.members[index].first_leg];
    bool is_turned = touches_ground(g, leg_point(leg, PROBE * g->size)) &&
                     !touches_ground(g, leg_point(leg, -PROBE * g->size));
    drawing_add(drawing, g, (ubopt_shape){UBOPT_SHAPE_PROP, index, NULL, 2},
                (vector[]){leg->from, vector_times(leg->heading, is_turned ? -1 : 1)}, 1);
}

static void add_member(ubopt_drawing *drawing, const section_geometry *g, size_t index)
{
    const section_member *member = &g->section->members[index];
    const bracket_member *laid = &g->model.structure.members[index];
    bool is_piles = member_kind_of(member) == UBOPT_MEMBER_PILES;
    if (member->type->form == FORM_BAR)
        add_bar(drawing, g, index);
    else if (member->type->form == FORM_PROP)
        add_prop(drawing, g, index);
    else if (member->type->form == FORM_SURFACE)
        add_legs(drawing, g, UBOPT_SHAPE_JOINT, laid->first_leg, laid->leg_count);
    else
        add_stretch(drawing, g,
                    (ubopt_shape){is_piles ? UBOPT_SHAPE_PILES : UBOPT_SHAPE_BEAM, index}, 0,
                    INFINITY);
}

static void add_point_load(ubopt_drawing *drawing, const section_geometry *g, size_t index)
{
    const section_load *load = &g->section->loads[index];
    ubopt_shape force = {load->live ? UBOPT_SHAPE_LIVE_FORCE : UBOPT_SHAPE_FORCE, index, NULL, 2};
    ubopt_shape turn = {load->live ? UBOPT_SHAPE_LIVE_MOMENT : UBOPT_SHAPE_MOMENT, index, NULL, 2};
    vector push = vector_times(load->force, load->factor[LOAD_ON_STRUCTURE]);
    double moment = load->moment * load->factor[LOAD_ON_STRUCTURE];
    if (vector_length(push) > 0)
        drawing_add(drawing, g, force, (vector[]){load->at, push}, 1);
    if (moment != 0)
        drawing_add(drawing, g, turn, (vector[]){load->at, {moment, 0}}, 1);
}

void drawing_add_structure(ubopt_drawing *drawing, const section_geometry *g)
{
    const section_description *s = g->section;
    for (size_t i = 0; i < s->member_count; i++)
        add_member(drawing, g, i);
    for (size_t i = 0; i < s->support_count; i++) {
        const section_support *support = &s->supports[i];
        ubopt_shape_kind kind =
            support->at_node == NODE_FIXED ? UBOPT_SHAPE_CLAMP : UBOPT_SHAPE_PIN;
        if (support->at_node != NODE_FREE)
            drawing_add(drawing, g, (ubopt_shape){kind, .count = 1}, &support->at, 1);
    }
    for (size_t i = 0; i < s->load_count; i++)
        if (load_is_on_node(&s->loads[i]))
            add_point_load(drawing, g, i);
}
