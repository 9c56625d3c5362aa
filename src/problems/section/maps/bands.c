#include "problems/section/maps/bands.h"

#include "problems/section/maps/lines.h"
#include "support/memory.h"

/* In pixels: how far a contour may be moved to save points, and the least island that is drawn. */
static const double TOLERANCE = 0.2;
static const double LEAST_RING = 2;

typedef struct {
    const field_samples *samples;
    double level, pixel;
    bool *is_traced; /* for each side */
    vector *points;
    size_t count;
    size_t settled; /* this point and those before it will stay */
    bool failed;
} band_outline;

static bool is_high(const band_outline *o, int corner)
{
    return corner_value(o->samples, corner) >= o->level;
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
static void settle(band_outline *o, bool is_border)
{
    if (o->failed)
        return;
    polyline line = {o->points, o->count};
    line_simplify(&line, o->settled, o->pixel * (is_border ? 1e-3 : TOLERANCE));
    o->count = line.count;
    o->settled = o->count - 1;
}

/* The next side along a border. */
static int border_after(const field_samples *s, int side)
{
    side = side_after(side);
    while (!samples_part_at(s, side))
        side = side_after(s->fine.twin[side]);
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
    return border_after(s, side);
}

static bool is_visible(const band_outline *o, size_t first)
{
    for (size_t i = first; i < o->count; i++)
        if (vector_distance(o->points[i], o->points[first]) > LEAST_RING * o->pixel)
            return true;
    return false;
}

/* A polygon has no holes and no islands. So each ring is reached from the polygon's first point and
 * left by the same line, which encloses nothing. */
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
    if (!is_visible(o, first))
        o->count = first;
    else if (first > 0)
        add_point(o, o->points[0]);
}

static void trace_level(band_outline *o)
{
    int sides = 3 * o->samples->fine.cell_count;
    o->is_traced = calloc((size_t)sides, sizeof *o->is_traced);
    o->failed = !o->is_traced;
    for (int side = 0; !o->failed && side < sides; side++)
        if (!o->is_traced[side] && is_high(o, side) &&
            (!is_high(o, side_after(side)) || samples_part_at(o->samples, side)))
            trace_ring(o, side);
    free(o->is_traced);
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
        map->drawing->failed |= o.failed;
        size_t count = o.count - (o.count > 0);
        map_add(map, (ubopt_shape){kind, level_colour(scale, i), NULL, count, o.level}, o.points);
        free(o.points);
    }
}
