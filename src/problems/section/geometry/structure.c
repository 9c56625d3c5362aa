#include "problems/section/geometry/structure.h"

#include "support/text.h"

#include <stdlib.h>

/* Until the model is made, this stands for a vertex or a rigid triangle that it will have. */
enum { TO_BE_BOUND = 0 };

int node_at(section_geometry *g, vector p, bool is_on_rigid)
{
    bracket_structure *s = &g->model.structure;
    int node = 0;
    while (node < s->node_count && !is_same_point(g, s->nodes[node].at, p))
        node++;
    if (!graph_grow(&g->graph, &s->nodes, (size_t)s->node_count, &g->node_room, sizeof *s->nodes))
        return MESH_NONE;
    if (node == s->node_count)
        s->nodes[s->node_count++] = (bracket_node){p, MESH_NONE};
    s->nodes[node].cell = is_on_rigid ? TO_BE_BOUND : s->nodes[node].cell;
    return node;
}

bracket_leg *add_leg(section_geometry *g, const member_piece *piece)
{
    bracket_structure *s = &g->model.structure;
    if (!graph_grow(&g->graph, &s->legs, (size_t)s->leg_count, &g->leg_room, sizeof *s->legs))
        return &g->spare_leg;
    int vertex = piece->in == IN_SOIL ? TO_BE_BOUND : MESH_NONE;
    s->legs[s->leg_count] = (bracket_leg){.member = s->member_count - 1,
                                          .from = piece->from,
                                          .heading = piece->heading,
                                          .length = vector_distance(piece->from, piece->to),
                                          .start = piece->start,
                                          .vertex = {vertex, vertex},
                                          .is_unbonded = piece->is_unbonded,
                                          .node = {MESH_NONE, MESH_NONE}};
    return &s->legs[s->leg_count++];
}

/* The node of a beam or a rigid body, or else MESH_NONE with the error written. */
static int fastening_at(section_geometry *g, vector p, const char *place, const char *remedy)
{
    if (lies_on_beam(g, p) || lies_on_rigid(g, p))
        return node_at(g, p, !lies_on_beam(g, p));
    text_format(g->error, g->error_size, "%s.at: (%.7g, %.7g) is on no beam or rigid body%s; %s",
                place, in_file(g, p).x, in_file(g, p).y,
                touches_ground(g, p) ? ", and a force at a point punches through soil" : "",
                touches_ground(g, p) ? remedy : "move it onto one");
    return MESH_NONE;
}

static bool lay_prop(section_geometry *g, const section_member *prop)
{
    vector p = prop->along.points[0];
    int node = fastening_at(g, p, prop->place, "add a beam for it to bear on");
    double angle = prop->properties.angle * (M_PI / 180);
    add_leg(g, &(member_piece){p, p, {-cos(angle), -sin(angle)}, 0, IN_OPEN})->node[0] = node;
    return node != MESH_NONE;
}

/* It may run on past the ground, and it parts rigid material too. */
static bool lay_joint(section_geometry *g, const section_member *joint, const piece_list *pieces)
{
    bool is_anywhere = false;
    for (size_t i = 0; i < pieces->count; i++) {
        member_piece piece = pieces->items[i];
        if (piece.in == IN_OPEN)
            continue;
        piece.in = IN_SOIL;
        is_anywhere = add_leg(g, &piece);
    }
    return is_anywhere ||
           text_fail(g->error, g->error_size, "%s.along: it lies outside the ground; move it in",
                     joint->place);
}

static bool lay_member(section_geometry *g, const section_member *member, piece_list *pieces)
{
    bracket_structure *s = &g->model.structure;
    bracket_member *laid = &s->members[s->member_count++];
    *laid = (bracket_member){member->type, member->type->form, member->properties.strength,
                             s->leg_count};
    cut_member(g, member, pieces);
    bool done = !g->graph.fault;
    if (done && member->type->form == FORM_BAR)
        return lay_bar(g, member, pieces);
    if (member->type->form == FORM_BEAM)
        lay_beam(g, member, pieces);
    else if (done)
        done = member->type->form == FORM_PROP ? lay_prop(g, member) : lay_joint(g, member, pieces);
    laid->leg_count = s->leg_count - laid->first_leg;
    return done;
}

static bool place_point_load(section_geometry *g, size_t index)
{
    const section_description *s = g->section;
    section_load *load = &s->loads[index];
    char place[PLACE_SIZE];
    text_format(place, sizeof place, load->width > 0 ? "loads[%zu].width" : "loads[%zu]", index);
    if (load->width > 0)
        return surface_around(g, load->at, load->width, place, &load->along);
    int node = fastening_at(g, load->at, place,
                            load->moment != 0 ? "add a beam to take it" : "give it a width");
    if (node == MESH_NONE)
        return false;
    bracket_node *on = &g->model.structure.nodes[node];
    int part = load_part(s, load);
    double factor = load->factor[LOAD_ON_STRUCTURE];
    on->force[part] = vector_plus(on->force[part], vector_times(load->force, factor));
    on->moment[part] += factor * load->moment;
    load->bears_on[LOAD_ON_STRUCTURE] = true;
    return true;
}

static bool place_point_support(section_geometry *g, size_t index)
{
    const section_support *support = &g->section->supports[index];
    char place[PLACE_SIZE];
    text_format(place, sizeof place, "supports[%zu]", index);
    int node = fastening_at(g, support->at, place, "hold the soil \"along\" a line instead");
    if (node != MESH_NONE)
        g->model.structure.nodes[node].support = support->at_node;
    return node != MESH_NONE;
}

bool plan_structure(section_geometry *g)
{
    const section_description *s = g->section;
    g->model.structure.members = geometry_take(g, s->member_count, sizeof(bracket_member));
    piece_list pieces = {0};
    /* The lists have room even if they stay empty, since C allows no sum with a null pointer. */
    bool done =
        g->model.structure.members &&
        graph_grow(&g->graph, &g->model.structure.legs, 0, &g->leg_room, sizeof(bracket_leg)) &&
        graph_grow(&g->graph, &g->model.structure.nodes, 0, &g->node_room, sizeof(bracket_node)) &&
        fit_members(g);
    for (size_t i = 0; done && i < s->member_count; i++)
        done = lay_member(g, &s->members[i], &pieces);
    free(pieces.items);
    for (size_t i = 0; done && i < s->load_count; i++)
        done = !s->loads[i].is_point || place_point_load(g, i);
    for (size_t i = 0; done && i < s->support_count; i++)
        done = s->supports[i].at_node == NODE_FREE || place_point_support(g, i);
    if (g->graph.fault)
        return text_fail(g->error, g->error_size, "cannot build the section: %s", g->graph.fault);
    return done;
}

void draw_structure(section_geometry *g)
{
    const bracket_structure *s = &g->model.structure;
    for (const bracket_leg *leg = s->legs; leg < s->legs + s->leg_count; leg++) {
        if (!leg_is_lined(leg))
            continue;
        int from = graph_add_point(&g->graph, leg->from);
        int to = graph_add_point(&g->graph, leg_point(leg, leg->length));
        graph_join(&g->graph, from, to, KEPT_LINED);
        if (!g->graph.fault)
            g->graph.points[from].kept = g->graph.points[to].kept = true;
    }
}

static int nearest_vertex(const bracket_model *model, vector p)
{
    size_t nearest = 0;
    for (size_t i = 1; i < model->vertex_count; i++)
        if (vector_distance(model->vertices[i], p) < vector_distance(model->vertices[nearest], p))
            nearest = i;
    return (int)nearest;
}

/* The rigid triangle that a point lies deepest in, or least far outside. */
static int nearest_rigid_cell(const bracket_model *model, vector p)
{
    int nearest = MESH_NONE;
    double greatest = -INFINITY;
    for (size_t i = 0; i < model->cell_count; i++) {
        double depth = model->zones[model->cells[i].zone].rigid ? INFINITY : -INFINITY;
        for (int k = 0; k < 3; k++) {
            vector a = model->vertices[model->cells[i].corner[k]];
            vector b = model->vertices[model->cells[i].corner[(k + 1) % 3]];
            depth = fmin(depth, triangle_area(a, b, p) / vector_distance(a, b));
        }
        nearest = depth > greatest ? (int)i : nearest;
        greatest = fmax(greatest, depth);
    }
    return nearest;
}

bool bind_structure(section_geometry *g)
{
    bracket_structure *s = &g->model.structure;
    for (bracket_leg *leg = s->legs; leg < s->legs + s->leg_count; leg++)
        for (int end = 0; end < 2 && leg_is_lined(leg); end++)
            leg->vertex[end] = nearest_vertex(&g->model, leg_point(leg, end * leg->length));
    for (bracket_node *node = s->nodes; node < s->nodes + s->node_count; node++)
        if (node->cell != MESH_NONE)
            node->cell = nearest_rigid_cell(&g->model, node->at);
    return check_structure(g);
}
