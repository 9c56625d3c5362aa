#include "bracket/surface/unconfined.h"

#include "bracket/surface/free_side.h"

/* A curve through the origin has no tangent there, but its polygon of chords has no cohesion. */
static bool lacks_cohesion(const domain *d, int corner)
{
    if (!is_soil(d, corner / 3))
        return false;
    tangent_line line = corner_tangent(d, corner, 1, 0);
    return is_curved(&cell_zone(d, corner / 3)->strength)
               ? line.tension + d->fields[corner / 3].c.corner[corner % 3] < ROUND_OFF
               : line.c < ROUND_OFF;
}

static bool is_cohesionless(const domain *d, int start, int corner)
{
    (void)start;
    return lacks_cohesion(d, corner) && corner_tangent(d, corner, 1, 0).tan_phi > 0;
}

static double bearing(const domain *d, int side, bool at_end, double t)
{
    return vector_length(effective_traction(d, side, at_end, t));
}

static bool bears_nothing(const domain *d, int side, bool at_end)
{
    return bearing(d, side, at_end, 0) + bearing(d, side, at_end, 1) < ROUND_OFF;
}

/* A sheet alone cannot press on a straight surface. */
static bool is_plainly_unloaded(const domain *d, int side, bool at_end)
{
    bool is_slack = side_is_lined(&d->mesh, side) && lining_is_open(d, lining_on(d, side)) &&
                    lining_on(d, side)->pressing_count == 0;
    return (is_slack || has_support(d, side, SUPPORT_FREE)) && bears_nothing(d, side, at_end);
}

typedef bool side_test(const domain *d, int side, bool at_end);

static bool is_beside_unloaded(const domain *d, int corner, side_test *is_unloaded)
{
    for (int clockwise = 0; clockwise < 2 && is_cohesionless(d, corner, corner); clockwise++) {
        int last = wedge_from(d, corner, clockwise, is_cohesionless).last;
        if (last != MESH_NONE && is_unloaded(d, last, !clockwise))
            return true;
    }
    return false;
}

/* A plate or a bend presses evenly, and so not at all if it ends on soil that can bear nothing. */
static bool bearing_is_idle(const domain *d, int leg)
{
    const bracket_structure *s = structure_of(d);
    const bracket_leg *owner = s->legs + s->members[s->legs[leg].member].first_leg;
    while (owner < s->legs + leg && leg >= owner->first_bearing + owner->bearing_count)
        owner++;
    for (int end = 0; end < 2 && owner < s->legs + leg; end++) {
        int first = d->laid.first_segment[owner->first_bearing + end * owner->bearing_count];
        const leg_segment *segment = &d->laid.segments[first - end];
        const lining *on = &d->laid.linings[segment->lining];
        bool at_end = end != segment->is_reversed;
        if (lining_is_open(d, on) && on->pressing_count == 1 &&
            bears_nothing(d, on->side[0], at_end) &&
            is_beside_unloaded(d, at_end ? side_after(on->side[0]) : on->side[0],
                               is_plainly_unloaded))
            return true;
    }
    return false;
}

static bool is_unloaded(const domain *d, int side, bool at_end)
{
    if (is_plainly_unloaded(d, side, at_end))
        return true;
    const lining *on = side_is_lined(&d->mesh, side) ? lining_on(d, side) : NULL;
    return on && lining_is_open(d, on) && on->pressing_count == 1 &&
           bears_nothing(d, side, at_end) && bearing_is_idle(d, on->pressing_leg);
}

bool is_bare(const domain *d, int side)
{
    const cell_fields *f = &d->fields[side / 3];
    int middle = 3 + side % 3;
    double slack = f->c.over[middle] - f->c.under[middle];
    for (int part = 0; part < LOAD_PARTS; part++)
        slack += f->pore[part].over[middle] - f->pore[part].under[middle];
    return lacks_cohesion(d, side) && lacks_cohesion(d, side_after(side)) &&
           is_unloaded(d, side, false) && is_unloaded(d, side, true) && slack < ROUND_OFF;
}

bool is_unconfined(const domain *d, int side, int place)
{
    int corner = place == 2 ? side_after(side) : side;
    if (!is_cohesionless(d, corner, corner))
        return false;
    if (place == 1)
        return is_bare(d, side);
    return is_beside_unloaded(d, corner, is_unloaded);
}

/* Fixed and live loads at one point might cancel, so that case is left to the optimiser. */
static bool is_loaded(const domain *d, int side, bool at_end)
{
    const double real_load = 1e-6;
    double fixed = bearing(d, side, at_end, 0);
    double with_live = bearing(d, side, at_end, 1);
    if (fixed < ROUND_OFF)
        return with_live > real_load;
    return fixed > real_load && fabs(with_live - fixed) < ROUND_OFF;
}

bool is_unconfined_load(const domain *d, int side, bool at_end)
{
    return has_support(d, side, SUPPORT_FREE) && is_unconfined(d, side, 2 * at_end) &&
           is_loaded(d, side, at_end);
}

int unconfined_load(const domain *d)
{
    for (int side = 0; side < 3 * d->mesh.cell_count; side++)
        for (int end = 0; end < 2; end++)
            if (is_unconfined_load(d, side, end))
                return side;
    return MESH_NONE;
}
