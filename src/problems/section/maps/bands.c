#include "problems/section/maps/bands.h"

#include "problems/section/maps/lines.h"
#include "problems/section/maps/rings.h"
#include "support/memory.h"

/* In pixels: how far a contour may be moved to save points, and the least island that is drawn. */
static const double TOLERANCE = 0.2;
static const double LEAST_RING = 2;

typedef struct {
    const field_samples *samples;
    double level, pixel;
    bool *is_traced; /* for each side */
    int *piece;      /* for each triangle: an earlier one of the same piece of high ground */
    band_ring *rings;
    size_t ring_count;
    vector *points; /* of each ring in turn */
    size_t count;
    size_t settled; /* this point and those before it will stay */
    bool failed;
} band_outline;

static bool is_high(const band_outline *o, int corner)
{
    return corner_value(o->samples, corner) >= o->level;
}

/* A border that is high on both hands lies within the band. */
static bool is_border(const band_outline *o, int side)
{
    int twin = o->samples->fine.twin[side];
    return samples_part_at(o->samples, side) &&
           !(twin != MESH_NONE && is_high(o, side) && is_high(o, side_after(side)) &&
             is_high(o, twin) && is_high(o, side_after(twin)));
}

static vector crossing(const band_outline *o, int side)
{
    double start = corner_value(o->samples, side);
    double end = corner_value(o->samples, side_after(side));
    return side_point(&o->samples->fine, side, (o->level - start) / (end - start));
}

static void add_point(band_outline *o, vector p)
{
    o->failed = o->failed || !MAKE_ROOM(o->points, o->count);
    if (!o->failed)
        o->points[o->count++] = p;
}

/* Ends a stretch of contour or of border. A border keeps all its bends, so that no gap opens
 * between the bands on its two hands. */
static void settle(band_outline *o, bool on_border)
{
    if (o->failed)
        return;
    polyline line = {o->points, o->count};
    line_simplify(&line, o->settled, o->pixel * (on_border ? 1e-3 : TOLERANCE));
    o->count = line.count;
    o->settled = o->count - 1;
}

/* The next side along a border. */
static int border_after(const band_outline *o, int side)
{
    side = side_after(side);
    while (!is_border(o, side))
        side = side_after(o->samples->fine.twin[side]);
    return side;
}

/* The outline has the high ground on its left. It passes each side that starts high and either ends
 * low or is a border. This adds its points from one such side to the next, and returns that. */
static int step_along(band_outline *o, int side)
{
    const field_samples *s = o->samples;
    if (!is_high(o, side_after(side))) {
        add_point(o, crossing(o, side));
        if (samples_part_at(s, side))
            settle(o, true);
        side = is_high(o, side_before(side)) ? side_after(side) : side_before(side);
        if (!samples_part_at(s, side))
            return s->fine.twin[side];
        add_point(o, crossing(o, side));
        settle(o, false);
    }
    add_point(o, side_end(&s->fine, side));
    return border_after(o, side);
}

static bool is_visible(const band_outline *o, size_t first)
{
    for (size_t i = first; i < o->count; i++)
        if (vector_distance(o->points[i], o->points[first]) > LEAST_RING * o->pixel)
            return true;
    return false;
}

static void trace_ring(band_outline *o, int start)
{
    size_t first = o->settled = o->count;
    int side = start;
    for (; !o->is_traced[side]; side = step_along(o, side))
        o->is_traced[side] = true;
    if (o->failed)
        return;
    add_point(o, o->points[first]);
    settle(o, samples_part_at(o->samples, start));
    bool is_kept = is_visible(o, first);
    o->count = is_kept ? o->count - 1 : first;
    o->failed = o->failed || !MAKE_ROOM(o->rings, o->ring_count);
    if (is_kept && !o->failed)
        o->rings[o->ring_count++] =
            (band_ring){NULL, o->count - first, first_merged(o->piece, start / 3)};
}

static void find_pieces(band_outline *o)
{
    const mesh *m = &o->samples->fine;
    for (int cell = 0; cell < m->cell_count; cell++)
        o->piece[cell] = cell;
    /* A side that is high at its end alone has a twin that is high at its start. */
    for (int side = 0; side < 3 * m->cell_count; side++)
        if (is_high(o, side) && !is_border(o, side))
            merge_sets(o->piece, side / 3, m->twin[side] / 3);
}

static void trace_level(band_outline *o)
{
    int cells = o->samples->fine.cell_count;
    o->is_traced = calloc(3 * (size_t)cells, sizeof *o->is_traced);
    o->piece = calloc((size_t)cells, sizeof *o->piece);
    o->failed = !o->is_traced || !o->piece;
    if (!o->failed)
        find_pieces(o);
    for (int side = 0; !o->failed && side < 3 * cells; side++)
        if (!o->is_traced[side] && is_high(o, side) &&
            (!is_high(o, side_after(side)) || is_border(o, side)))
            trace_ring(o, side);
    free(o->is_traced);
    free(o->piece);
}

/* A level that no ground reaches has one shape, with no points, to keep its place in the scale. */
static bool add_pieces(const section_map *map, band_outline *o, ubopt_shape shape)
{
    vector *polygon = calloc(o->count + POINTS_OF_LINK * o->ring_count + 1, sizeof *polygon);
    if (!polygon)
        return false;
    for (size_t i = 0, first = 0; i < o->ring_count; first += o->rings[i++].count)
        o->rings[i].points = o->points + first;
    rings_sort(o->rings, o->ring_count);
    for (size_t first = 0, end = 0; first < o->ring_count; first = end) {
        while (end < o->ring_count && o->rings[end].piece == o->rings[first].piece)
            end++;
        shape.count = rings_join(o->rings + first, end - first, polygon);
        map_add(map, shape, polygon);
    }
    if (o->ring_count == 0)
        map_add(map, shape, polygon);
    free(polygon);
    return true;
}

static unsigned level_colour(const map_scale *scale, size_t level)
{
    double share = scale->count > 1 ? (double)level / (double)(scale->count - 1) : 0.25;
    double place = share * (PALETTE_COLOURS - 1);
    const unsigned *pair = &scale->palette[(size_t)fmin(place, PALETTE_COLOURS - 2)];
    double second = place - (double)(pair - scale->palette);
    unsigned colour = 0;
    for (unsigned shift = 0; shift < 24; shift += 8)
        colour |= (unsigned)lround((1 - second) * ((pair[0] >> shift) & 0xffU) +
                                   second * ((pair[1] >> shift) & 0xffU))
                  << shift;
    return colour;
}

void map_bands(const section_map *map, const field_samples *samples, const map_scale *scale,
               double pixel)
{
    ubopt_shape_kind kind = scale->is_exact ? UBOPT_SHAPE_LEVEL : UBOPT_SHAPE_BAND;
    for (size_t i = 0; i < scale->count; i++) {
        band_outline o = {samples, scale->levels[i], pixel};
        trace_level(&o);
        ubopt_shape shape = {kind, level_colour(scale, i), NULL, 0, o.level};
        map->drawing->failed |= o.failed || !add_pieces(map, &o, shape);
        free(o.rings);
        free(o.points);
    }
}
