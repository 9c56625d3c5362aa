#include "problems/section/structure_doubts.h"

/* ---- A roller in place of a prop ---- */

static bool is_roller(const section_geometry *g, const boundary_part *part)
{
    return g->model.boundaries[part - g->places].support == SUPPORT_ROLLER;
}

static bool is_bare_soil(const section_geometry *g, const boundary_part *part)
{
    return !g->model.zones[part->zone].rigid && !beam_on_part(g, part);
}

static bool is_in_line(const section_geometry *g, const boundary_part *part, vector p)
{
    vector along = vector_minus(part->to, part->from);
    return fabs(vector_cross(along, vector_minus(p, part->from))) <=
           SURFACE_REACH * g->size * vector_length(along);
}

/* A roller whose line runs on along soil is a plane of symmetry, about which nothing turns. */
static bool is_plane_of_symmetry(const section_geometry *g, const boundary_part *roller)
{
    for (const boundary_part *p = g->places; p < g->places + g->model.boundary_count; p++)
        if (is_roller(g, p) && is_in_line(g, roller, p->from) && is_in_line(g, roller, p->to) &&
            is_bare_soil(g, p))
            return true;
    return false;
}

static void note_clamping_roller(ubopt_case *job, const section_geometry *g)
{
    for (const boundary_part *p = g->places; p < g->places + g->model.boundary_count; p++) {
        if (!is_roller(g, p) || is_bare_soil(g, p) || is_plane_of_symmetry(g, p))
            continue;
        const section_member *beam = beam_on_part(g, p);
        vector at = in_file(g, part_middle(p));
        case_note(job,
                  "the roller at (%.7g, %.7g) keeps %s from turning, as a clamp would: if it "
                  "stands for a prop, put one under \"props\" in its place",
                  at.x, at.y, beam ? beam->place : "the rigid body");
        return;
    }
}

/* ---- Members that nothing holds ---- */

typedef bool member_test(const section_geometry *g, size_t index);

static bool only_leans(const section_geometry *g, size_t index)
{
    return g->holds[index] == HELD_BY_FACE;
}

static bool has_loose_head(const section_geometry *g, size_t index)
{
    const bracket_structure *s = &g->model.structure;
    if (s->members[index].leg_count == 0)
        return false;
    const bracket_leg *head = &s->legs[s->members[index].first_leg];
    return head->is_unbonded && head->node[0] == MESH_NONE && head->bearing_count == 0;
}

/* Names the first member that has the fault, and counts the rest. */
static void note_members(ubopt_case *job, const section_geometry *g, member_test *has_fault,
                         const char *fault)
{
    const section_member *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < g->section->member_count; i++)
        if (has_fault(g, i) && count++ == 0)
            first = &g->section->members[i];
    if (count > 1)
        case_note(job, "%s, like %zu more, %s", first->place, count - 1, fault);
    else if (first)
        case_note(job, "%s %s", first->place, fault);
}

/* ---- What the factor of safety divides ---- */

static void note_reduction(ubopt_case *job, const section_description *s)
{
    size_t count = 0;
    size_t reduced = 0;
    for (const section_member *m = s->members; m < s->members + s->member_count; m++) {
        count += m->type->form != FORM_SURFACE;
        reduced += m->type->form != FORM_SURFACE && m->properties.strength.is_reduced;
    }
    if (count == 0)
        return;
    if (reduced == 0)
        case_note(job, "the factor of safety does not divide the members' capacities");
    else if (reduced == count)
        case_note(job, "the factor of safety divides the members' capacities too");
    else
        case_note(job,
                  "the factor of safety divides the capacities of only those members that have "
                  "\"reduced\": true, %zu of %zu",
                  reduced, count);
}

void note_structure(ubopt_case *job, const section_geometry *g)
{
    note_clamping_roller(job, g);
    note_members(job, g, only_leans,
                 "only leans on a free face, and nothing holds it: carry it down into the ground, "
                 "or give it a prop, an anchor or a support");
    note_members(job, g, has_loose_head,
                 "has a free length but nothing at its head, so it anchors nothing: give it a "
                 "\"plate\", or start it on a beam");
    if (g->section->find == SECTION_FOS && job->status != UBOPT_FAILED)
        note_reduction(job, g->section);
}
