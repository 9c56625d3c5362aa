/* What acts on each side of the boundary and on the walls of cracks: supports, water and loads. */
#include "problems/section/geometry/free_water.h"
#include "problems/section/geometry/structure.h"

#include "support/text.h"

/* The least cosine between a line and the sides that it is meant to follow. */
static const double PARALLEL = 0.9;

static vector inward(const boundary_part *place)
{
    vector along = unit_towards(place->from, place->to);
    return (vector){-along.y, along.x};
}

static void add_traction(linear_field *traction, linear_field size, vector direction)
{
    for (int i = 0; i < 2; i++) {
        double share = i ? direction.y : direction.x;
        traction[i].at_origin += share * size.at_origin;
        traction[i].per_x += share * size.per_x;
        traction[i].per_y += share * size.per_y;
    }
}

static void list_places(section_geometry *g)
{
    size_t count = 0;
    for (size_t i = 0; i < g->triangles.count; i++) {
        mesh_cell *cell = &g->triangles.cells[i];
        for (int k = 0; k < 3; k++) {
            int from = cell->corner[k];
            int to = cell->corner[(k + 1) % 3];
            const graph_edge *edge = graph_find(&g->graph, from, to);
            bool inner = !edge || (edge->left != MESH_NONE && edge->right != MESH_NONE);
            cell->is_lined[k] = edge && (edge->kept & KEPT_LINED);
            if (!edge || (inner && !(edge->kept & KEPT_OPEN)))
                continue;
            cell->boundary[k] = (int)count;
            g->places[count++] =
                (boundary_part){g->graph.points[from].at, g->graph.points[to].at, cell->zone,
                                .on_crack = inner, .is_lined = cell->is_lined[k]};
        }
    }
    g->model.boundary_count = count;
}

static bool lies_along(const section_geometry *g, const boundary_part *place, vector a, vector b)
{
    if (place->on_crack || !beside_segment(a, b, part_middle(place), SURFACE_REACH * g->size))
        return false;
    return fabs(vector_dot(unit_towards(a, b), unit_towards(place->from, place->to))) > PARALLEL;
}

/* Every segment of the line must be covered by the surface, once. */
static bool check_cover(section_geometry *g, polyline line, const char *list, size_t index)
{
    bool any_length = line.count == 0; /* for what acts at a point */
    for (size_t k = 1; k < line.count; k++) {
        vector a = line.points[k - 1];
        vector b = line.points[k];
        double left = vector_distance(a, b);
        any_length = any_length || left > 0;
        for (const boundary_part *p = g->places; p < g->places + g->model.boundary_count; p++)
            if (lies_along(g, p, a, b))
                left -= fabs(vector_dot(vector_minus(p->to, p->from), unit_towards(a, b)));
        if (fabs(left) <= SURFACE_REACH * g->size)
            continue;
        a = in_file(g, a);
        b = in_file(g, b);
        return text_fail(g->error, g->error_size,
                         "%s[%zu].along: it is off the surface between (%.10g, %.10g) and (%.10g, "
                         "%.10g); give every corner that it passes",
                         list, index, a.x, a.y, b.x, b.y);
    }
    return any_length ||
           text_fail(g->error, g->error_size, "%s[%zu].along: it has no length", list, index);
}

static bool apply_support(section_geometry *g, bracket_boundary *boundaries, size_t index)
{
    const section_support *support = &g->section->supports[index];
    const vector *p = support->along.points;
    for (size_t k = 1; k < support->along.count; k++) {
        for (size_t i = 0; i < g->model.boundary_count; i++) {
            if (lies_along(g, &g->places[i], p[k - 1], p[k])) {
                boundaries[i].support = support->kind;
                g->places[i].on_side = false;
                g->places[i].role = PART_GIVEN;
            }
        }
    }
    return check_cover(g, support->along, "supports", index);
}

/* A value that runs from ends[0] to ends[1] over a line's length, on the segment from a to b that
 * begins at the distance `start`. */
static linear_field ramp(const double *ends, vector a, vector b, double start, double length)
{
    double rate = (ends[1] - ends[0]) / length;
    vector gradient = vector_times(unit_towards(a, b), rate);
    return (linear_field){ends[0] + rate * start - vector_dot(gradient, a), gradient.x, gradient.y};
}

static int bearer_of(const section_geometry *g, const boundary_part *place)
{
    return g->zones[place->zone].rigid || beam_on_part(g, place) ? LOAD_ON_STRUCTURE
                                                                 : LOAD_ON_GROUND;
}

static void load_face(const section_load *load, const boundary_part *place, size_t segment,
                      double factor, linear_field *traction)
{
    const vector *p = load->along.points;
    double start = 0;
    double length = 0;
    for (size_t k = 1; k < load->along.count; k++) {
        start = k == segment ? length : start;
        length += vector_distance(p[k - 1], p[k]);
    }
    vector a = p[segment - 1];
    vector b = p[segment];
    vector along = unit_towards(place->from, place->to);
    along = vector_times(along, copysign(1, vector_dot(along, vector_minus(b, a))));
    vector push = load->vertical ? (vector){0, -fabs(along.x)} : inward(place);
    add_traction(traction, ramp(load->pressure, a, b, start, length), vector_times(push, factor));
    add_traction(traction, ramp(load->shear, a, b, start, length), vector_times(along, factor));
    if (load->is_point)
        add_traction(traction, (linear_field){factor / length}, load->force);
}

bool add_load_on_part(const section_geometry *g, const section_load *load,
                      const boundary_part *place, linear_field *traction)
{
    bool loaded = false;
    for (size_t k = 1; k < load->along.count; k++) {
        if (lies_along(g, place, load->along.points[k - 1], load->along.points[k])) {
            load_face(load, place, k, load->factor[bearer_of(g, place)], traction);
            loaded = true;
        }
    }
    return loaded;
}

static bool apply_load(section_geometry *g, bracket_boundary *boundaries, size_t index)
{
    const section_description *s = g->section;
    section_load *load = &s->loads[index];
    for (size_t i = 0; i < g->model.boundary_count; i++) {
        linear_field *traction = boundaries[i].traction[load_part(s, load)];
        vector at = in_file(g, part_middle(&g->places[i]));
        if (!add_load_on_part(g, load, &g->places[i], traction))
            continue;
        load->bears_on[bearer_of(g, &g->places[i])] = true;
        if (boundaries[i].support != SUPPORT_FREE)
            return text_fail(g->error, g->error_size,
                             "loads[%zu].%s: the boundary is held at (%.10g, %.10g), so the "
                             "load would do nothing; make it free under \"supports\"",
                             index, load->is_point ? "width" : "along", at.x, at.y);
    }
    return check_cover(g, load->along, "loads", index);
}

static void apply_water(const section_geometry *g, boundary_part *place, bracket_boundary *face)
{
    place->water = water_outside(g, place);
    add_traction(face->traction[LOAD_FIXED], place->water, inward(place));
}

bool make_boundaries(section_geometry *g)
{
    g->places = geometry_take(g, 2 * g->graph.edge_count, sizeof *g->places);
    bracket_boundary *boundaries = geometry_take(g, 2 * g->graph.edge_count, sizeof *boundaries);
    if (!g->places || !boundaries)
        return false;
    g->model.boundaries = boundaries;
    list_places(g);
    hold_sides_and_base(g, boundaries);
    for (size_t i = 0; i < g->section->support_count; i++)
        if (!apply_support(g, boundaries, i))
            return false;
    hold_uneven_ends(g, boundaries);
    for (size_t i = 0; i < g->model.boundary_count; i++)
        if (boundaries[i].support == SUPPORT_FREE)
            apply_water(g, &g->places[i], &boundaries[i]);
    for (size_t i = 0; i < g->section->load_count; i++)
        if (!apply_load(g, boundaries, i))
            return false;
    return true;
}
