#include "problems/section/maps/lines.h"

#include "problems/section/maps/map.h"

#include <stdlib.h>

/* In pixels. A shorter line is left out, or is a point if it is all that shows a failure. */
static const double SHORTEST_LINE = 8;

static bool is_straight(const vector *from, const vector *to, double tolerance)
{
    for (const vector *p = from + 1; p < to; p++)
        if (!(vector_distance(*p, nearest_on_segment(*from, *to, *p)) <= tolerance))
            return false;
    return true;
}

void line_simplify(polyline *line, size_t first, double tolerance)
{
    size_t kept = first;
    for (size_t from = first, to = first + 1; to < line->count; to++)
        if (to + 1 == line->count ||
            !is_straight(&line->points[from], &line->points[to + 1], tolerance)) {
            line->points[++kept] = line->points[to];
            from = to;
        }
    line->count = kept + 1;
}

/* A marked side that starts where this one ends, or MESH_NONE. */
static int next_marked(const mesh *m, const bool *is_marked, int side)
{
    spoke_walk walk = spokes_from(m, side_after(side));
    while (walk.side != MESH_NONE && !is_marked[walk.side])
        next_spoke(&walk);
    return walk.side;
}

static bool starts_line(const mesh *m, const bool *is_marked, int side)
{
    for (spoke_walk walk = spokes_from(m, side); walk.side != MESH_NONE; next_spoke(&walk))
        if (is_marked[side_before(walk.side)] && side_before(walk.side) != m->twin[side])
            return false;
    return true;
}

static void mark_both_hands(const mesh *m, bool *is_marked, int side, bool mark)
{
    is_marked[side] = mark;
    if (m->twin[side] != MESH_NONE)
        is_marked[m->twin[side]] = mark;
}

static void follow_marks(const mesh *m, bool *is_marked, int side, polyline *line)
{
    line->points[line->count++] = side_start(m, side);
    for (; side != MESH_NONE; side = next_marked(m, is_marked, side)) {
        line->points[line->count++] = side_end(m, side);
        mark_both_hands(m, is_marked, side, false);
    }
}

/* The lines that have a start come first, so that none is taken up in its middle. */
void map_add_sides(const section_map *map, ubopt_shape_kind kind, const mesh *m, bool *is_marked,
                   double pixel)
{
    int sides = 3 * m->cell_count;
    for (int side = 0; side < sides; side++)
        if (is_marked[side])
            mark_both_hands(m, is_marked, side, true);
    vector *points = calloc((size_t)sides + 1, sizeof *points);
    map->drawing->failed |= !points;
    for (int i = 0; points && i < 2 * sides; i++) {
        if (!is_marked[i % sides] || (i < sides && !starts_line(m, is_marked, i)))
            continue;
        polyline line = {points};
        follow_marks(m, is_marked, i % sides, &line);
        line_simplify(&line, 0, pixel / 4);
        if (line_length(line) >= SHORTEST_LINE * pixel)
            map_add(map, (ubopt_shape){kind, .count = line.count}, points);
        else if (kind == UBOPT_SHAPE_SURFACE_FAILURE)
            map_add(map, (ubopt_shape){kind, .count = 1}, points);
    }
    free(points);
}

void map_mesh(const section_map *map, const mesh *m)
{
    bool *is_marked = calloc(3 * (size_t)m->cell_count, sizeof *is_marked);
    map->drawing->failed |= !is_marked;
    if (!is_marked)
        return;
    for (int side = 0; side < 3 * m->cell_count; side++)
        is_marked[side] = true;
    map_add_sides(map, UBOPT_SHAPE_MESH_LINE, m, is_marked, 0);
    free(is_marked);
}
