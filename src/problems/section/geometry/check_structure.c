/* Mistakes in a section's members that show only once it has been built. */
#include "problems/section/geometry/structure.h"

#include "support/text.h"

static bool leg_covers(const section_geometry *g, const bracket_leg *leg, vector a, vector b)
{
    vector end = leg_point(leg, leg->length);
    return leg_is_lined(leg) && is_same_point(g, a, nearest_on_segment(leg->from, end, a)) &&
           is_same_point(g, b, nearest_on_segment(leg->from, end, b));
}

static const section_member *owner_of(const section_geometry *g, const bracket_leg *leg)
{
    return &g->section->members[leg->member];
}

static bool is_plate(const bracket_structure *s, const bracket_leg *leg)
{
    const bracket_leg *head = &s->legs[s->members[leg->member].first_leg];
    return leg - s->legs >= head->first_bearing &&
           leg - s->legs < head->first_bearing + head->bearing_count;
}

bool leg_is_on_part(const section_geometry *g, const bracket_leg *leg, const boundary_part *part)
{
    return part->is_lined && leg_covers(g, leg, part->from, part->to);
}

const section_member *beam_on_part(const section_geometry *g, const boundary_part *part)
{
    const bracket_structure *s = &g->model.structure;
    for (const bracket_leg *leg = s->legs; leg < s->legs + s->leg_count; leg++)
        if (s->members[leg->member].type->form == FORM_BEAM && leg_is_on_part(g, leg, part))
            return &g->section->members[leg->member];
    return NULL;
}

static bool leaves_by(const section_geometry *g, const bracket_leg *leg, const boundary_part *part)
{
    for (int end = 0; end < 2 && !leg_is_lined(leg) && leg->length > 0; end++) {
        vector p = leg_point(leg, end * leg->length);
        if (is_same_point(g, p, nearest_on_segment(part->from, part->to, p)) &&
            triangle_area(part->from, part->to, leg_point(leg, !end * leg->length)) <
                -fitting_reach(g) * vector_distance(part->from, part->to))
            return !touches_ground(g, leg_point(leg, leg->length / 2));
    }
    return false;
}

static bool check_on_boundary(section_geometry *g, const bracket_leg *leg)
{
    for (size_t i = 0; i < g->model.boundary_count; i++) {
        if (g->model.boundaries[i].support == SUPPORT_FIXED &&
            !g->model.zones[g->places[i].zone].rigid && owner_of(g, leg)->type->form == FORM_BEAM &&
            leaves_by(g, leg, &g->places[i]))
            return text_fail(
                g->error, g->error_size,
                "%s.along: it runs out through the held boundary; extend the section, or "
                "end it there on a \"fixed\" support",
                owner_of(g, leg)->place);
        if (!leg_is_on_part(g, leg, &g->places[i]))
            continue;
        vector at = in_file(g, part_middle(&g->places[i]));
        if (g->places[i].on_crack)
            return text_fail(g->error, g->error_size,
                             "%s.along: it runs along a crack at (%.7g, %.7g); move one of them",
                             owner_of(g, leg)->place, at.x, at.y);
        if (g->model.boundaries[i].support != SUPPORT_FREE && is_plate(&g->model.structure, leg))
            return text_fail(
                g->error, g->error_size,
                "%s.plate: the boundary is held at (%.7g, %.7g); shorten the plate, or "
                "start the line at its head, on a free face",
                owner_of(g, leg)->place, at.x, at.y);
    }
    return true;
}

static double shared_length(const section_geometry *g, const bracket_leg *a, const bracket_leg *b)
{
    double ends[2];
    for (int end = 0; end < 2; end++) {
        vector offset = vector_minus(leg_point(b, end * b->length), a->from);
        if (fabs(vector_cross(a->heading, offset)) > 4 * g->graph.snap)
            return 0;
        ends[end] = fmin(fmax(vector_dot(a->heading, offset), 0), a->length);
    }
    return fabs(ends[1] - ends[0]);
}

static bool check_one_joint(section_geometry *g, const bracket_leg *leg)
{
    for (const bracket_leg *other = g->model.structure.legs; other < leg; other++)
        if (owner_of(g, other)->type->form == FORM_SURFACE && other->member != leg->member &&
            shared_length(g, leg, other) > 8 * g->graph.snap)
            return text_fail(g->error, g->error_size,
                             "%s.along: it overlaps %s; give each stretch one joint",
                             owner_of(g, leg)->place, owner_of(g, other)->place);
    return true;
}

static bool is_beam_leg(const section_geometry *g, const bracket_leg *leg)
{
    return owner_of(g, leg)->type->form == FORM_BEAM;
}

static bool lies_on_free_face(const section_geometry *g, const bracket_leg *leg)
{
    double length = 0;
    for (size_t i = 0; i < g->model.boundary_count; i++)
        if (g->model.boundaries[i].support == SUPPORT_FREE && leg_is_on_part(g, leg, &g->places[i]))
            length += vector_distance(g->places[i].from, g->places[i].to);
    return length > leg->length - 16 * g->graph.snap;
}

/* A beam that lies on the ground, or under a roof, is not counted as a wall against a face. */
static beam_hold hold_of_leg(const section_geometry *g, const bracket_leg *leg)
{
    if (!is_beam_leg(g, leg))
        return HELD_WELL;
    if (!leg_is_lined(leg))
        return HELD_BY_NOTHING;
    bool is_steep = fabs(leg->heading.y) > fabs(leg->heading.x);
    return is_steep && lies_on_free_face(g, leg) ? HELD_BY_FACE : HELD_WELL;
}

static beam_hold hold_of_node(const bracket_node *node)
{
    if (node->cell != MESH_NONE || node->support != NODE_FREE)
        return HELD_WELL;
    return HELD_BY_NOTHING;
}

static void raise_hold(beam_hold *hold, beam_hold other)
{
    *hold = other > *hold ? other : *hold;
}

/* Beams that share a node are held together. A force that is put on a wall may be what holds it. */
static bool find_holds(section_geometry *g)
{
    const bracket_structure *s = &g->model.structure;
    int *earlier = geometry_take(g, (size_t)s->node_count, sizeof *earlier);
    beam_hold *of_node = geometry_take(g, (size_t)s->node_count, sizeof *of_node);
    g->holds = geometry_take(g, (size_t)s->member_count, sizeof *g->holds);
    if (!earlier || !of_node || !g->holds)
        return false;
    for (int i = 0; i < s->node_count; i++)
        earlier[i] = i;
    for (const bracket_leg *leg = s->legs; leg < s->legs + s->leg_count; leg++)
        if (is_beam_leg(g, leg))
            merge_sets(earlier, leg->node[0], leg->node[1]);
    for (int i = 0; i < 2 * s->leg_count; i++) {
        const bracket_leg *leg = &s->legs[i / 2];
        if (leg->node[i % 2] == MESH_NONE)
            continue;
        const bracket_node *node = &s->nodes[leg->node[i % 2]];
        beam_hold *hold = &of_node[first_merged(earlier, leg->node[i % 2])];
        bool is_pushed = vector_length(node->force[0]) + vector_length(node->force[1]) > 0;
        raise_hold(hold, is_pushed && leg_is_lined(leg) ? HELD_WELL : hold_of_leg(g, leg));
        raise_hold(hold, hold_of_node(node));
    }
    for (int i = 0; i < s->member_count; i++)
        g->holds[i] = s->members[i].type->form == FORM_BEAM
                          ? of_node[first_merged(earlier, s->legs[s->members[i].first_leg].node[0])]
                          : HELD_WELL;
    return true;
}

static bool shares_node(const bracket_structure *s, const bracket_member *own,
                        const bracket_leg *other)
{
    for (int i = 0; i < 2 * own->leg_count; i++) {
        int node = s->legs[own->first_leg + i / 2].node[i % 2];
        if (node == other->node[0] || node == other->node[1])
            return true;
    }
    return false;
}

/* A beam has no thickness, and so its end bears nothing. A straight one with no grip on the soil
 * would slip away along its own line. */
static bool slips_away(const section_geometry *g, int member)
{
    const double square = 1e-9;
    const bracket_structure *s = &g->model.structure;
    const bracket_member *own = &s->members[member];
    const section_member *given = &g->section->members[member];
    const bracket_leg *first = &s->legs[own->first_leg];
    if (given->properties.weight == 0 || given->along.count > 2 || first->heading.y == 0 ||
        fmin(own->strength.roughness, own->strength.limit[LIMIT_BOND]) > 0)
        return false;
    for (int i = 0; i < 2 * own->leg_count; i++) {
        const bracket_node *node = &s->nodes[first[i / 2].node[i % 2]];
        if (hold_of_node(node) == HELD_WELL ||
            vector_dot(node->force[LOAD_LIVE], first->heading) != 0)
            return false;
    }
    for (const bracket_leg *other = s->legs; other < s->legs + s->leg_count; other++)
        if (other->member != member && shares_node(s, own, other) &&
            (is_beam_leg(g, other) || fabs(vector_dot(other->heading, first->heading)) > square))
            return false;
    return true;
}

static bool check_held(section_geometry *g, int member)
{
    const char *place = g->section->members[member].place;
    if (g->holds[member] == HELD_BY_NOTHING)
        return text_fail(g->error, g->error_size,
                         "%s: nothing holds it, since it lies neither in the soil nor along it; "
                         "move it there, or give it a support",
                         place);
    return !slips_away(g, member) ||
           text_fail(g->error, g->error_size,
                     "%s: nothing holds up its weight, since it is smooth and its end bears "
                     "nothing; give it a roughness, or a prop at its toe with an angle of 90",
                     place);
}

bool check_structure(section_geometry *g)
{
    const bracket_structure *s = &g->model.structure;
    for (const bracket_leg *leg = s->legs; leg < s->legs + s->leg_count; leg++)
        if (!check_on_boundary(g, leg) ||
            (owner_of(g, leg)->type->form == FORM_SURFACE && !check_one_joint(g, leg)))
            return false;
    if (!find_holds(g))
        return false;
    for (int i = 0; i < s->member_count; i++)
        if (!check_held(g, i))
            return false;
    return true;
}
