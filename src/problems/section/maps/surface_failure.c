/* Failures that have no thickness, and so can be shown only by their places. */
#include "bracket/surface/surface_slide.h"
#include "bracket/surface/unconfined.h"
#include "problems/section/maps/map.h"

#include <stdlib.h>

static void add_place(const section_map *map, vector p)
{
    map_add(map, (ubopt_shape){UBOPT_SHAPE_SURFACE_FAILURE, .count = 1}, &p);
}

/* Returns whether there is any. */
static bool add_unconfined_loads(const section_map *map, const domain *d)
{
    bool found = false;
    for (int k = 0; k < 6 * d->mesh.cell_count; k++)
        if (is_unconfined_load(d, k / 2, k % 2)) {
            add_place(map, side_point(&d->mesh, k / 2, k % 2));
            found = true;
        }
    return found;
}

/* A layer slides under its weight along a whole side. A traction that takes the surface off may do
 * so at one end alone, and a load's edge is at a side's start. */
static void add_slides(const section_map *map, const domain *d, slide_cause cause, double t,
                       bool *slides)
{
    for (int side = 0; side < 3 * d->mesh.cell_count; side++) {
        bool backwards = side_fails_by(d, cause, side, false, t);
        bool forwards = side_fails_by(d, cause, side, true, t);
        if (!backwards && !forwards)
            continue;
        if (cause == SLIDE_AT_LOAD_EDGE)
            add_place(map, side_start(&d->mesh, side));
        else if (cause == SLIDE_UNDER_TRACTION && backwards != forwards)
            add_place(map, side_point(&d->mesh, side, forwards));
        else
            slides[side] = true;
    }
}

void map_thin_failure(const section_map *map, const domain *d)
{
    if (add_unconfined_loads(map, d))
        return;
    bool *slides = calloc(3 * (size_t)d->mesh.cell_count, sizeof *slides);
    map->drawing->failed |= !slides;
    if (!slides)
        return;
    double t = INFINITY;
    for (slide_cause cause = 0; cause < SLIDE_CAUSES; cause++)
        t = fmin(t, surface_slide_bound(d, cause));
    for (slide_cause cause = 0; isfinite(t) && cause < SLIDE_CAUSES; cause++)
        add_slides(map, d, cause, t, slides);
    map_add_sides(map, UBOPT_SHAPE_SURFACE_FAILURE, &d->mesh, slides,
                  pixel_within(mesh_extent(&d->mesh)));
    free(slides);
}

void map_torn_faces(const section_map *map)
{
    const section_geometry *g = map->geometry;
    for (size_t i = 0; i < 2 * g->model.boundary_count; i++) {
        vector p = i % 2 ? g->places[i / 2].to : g->places[i / 2].from;
        if (is_torn_at(g, i / 2, p))
            add_place(map, p);
    }
}
