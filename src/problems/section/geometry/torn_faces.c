/* A free face that the pore pressure behind it tears off. */
#include "problems/section/geometry/geometry.h"

/* The effective tension that a soil can bear at any value of what is sought. Dividing c and tan phi
 * by a factor leaves the envelope's apex where it is. */
static double tensile_strength(const section_description *s, const bracket_zone *zone, vector p)
{
    tangent_line line = surface_strength(zone, p);
    if (is_curved(&zone->strength))
        return line.tension;
    double apex = line.tan_phi > 0 ? line.c / line.tan_phi : INFINITY;
    return s->find == SECTION_FOS && line.tension > 0 ? apex : fmin(apex, line.tension);
}

static double outward_part(const linear_field *traction, const boundary_part *place, vector p)
{
    vector along = vector_minus(place->to, place->from);
    return (linear_at(traction[0], p) * along.y - linear_at(traction[1], p) * along.x) /
           vector_length(along);
}

/* On a free face the traction gives the normal stress, whatever happens within. */
bool is_torn_at(const section_geometry *g, size_t index, vector p)
{
    const bracket_boundary *face = &g->model.boundaries[index];
    const boundary_part *place = &g->places[index];
    const bracket_zone *zone = &g->model.zones[place->zone];
    if (face->support != SUPPORT_FREE || zone->rigid || place->is_lined ||
        outward_part(face->traction[LOAD_LIVE], place,
                     vector_between(place->from, place->to, 0.5)) != 0)
        return false;
    /* The pressure need not be linear along the face, so only its very end is taken. */
    boundary_part end = *place;
    double share = fmin(32 * g->graph.snap / vector_distance(place->from, place->to), 1);
    end.from = vector_between(p, place->from, share);
    end.to = vector_between(p, place->to, share);
    linear_field pore = field_within(g, &zone->pore[LOAD_FIXED], &end);
    double tension = linear_at(pore, p) + outward_part(face->traction[LOAD_FIXED], place, p);
    double rounding = SURFACE_REACH * g->size * hypot(pore.per_x, pore.per_y);
    return rounding > 0 && tension > tensile_strength(g->section, zone, p) + rounding;
}
