/* What the maps share: their coordinates, and their windows. */
#include "problems/section/maps/map.h"

#include "bracket/member_results.h"
#include "mesh/locate.h"

/* Ground moves if it has this share of the typical speed. */
static const double MOVING = 0.05;
/* A speck of soil that carries nothing may move freely, far from the failure. So a triangle counts
 * only if its area times its speed is this share of the mean over all the triangles. */
static const double SPECK = 0.05;

void map_add(const section_map *map, ubopt_shape shape, vector *points)
{
    for (size_t i = 0; i < shape.count; i++)
        points[i] = vector_times(points[i], map->length);
    drawing_add(map->drawing, map->geometry, shape, points, shape.count);
}

extent mesh_extent(const mesh *m)
{
    extent box = EMPTY_EXTENT;
    for (int side = 0; side < 3 * m->cell_count; side++)
        extent_widen(&box, side_start(m, side));
    return box;
}

double pixel_within(extent window)
{
    const vector usual_frame = {650, 380};
    vector size = vector_minus(window.greatest, window.least);
    return fmax(size.x / usual_frame.x, size.y / usual_frame.y);
}

extent moving_extent(const bracket_evidence *e)
{
    extent box = EMPTY_EXTENT;
    if (!e || !(e->fastest > 0) || evidence_ground_rests(e))
        return box;
    const domain *d = e->velocity_domain;
    double least = MOVING * typical_speed(d, &e->velocity);
    double least_flow = 0;
    for (int cell = 0; cell < d->mesh.cell_count; cell++)
        least_flow += SPECK * cell_area(&d->mesh, cell) * centre_speed(d, &e->velocity, cell) /
                      d->mesh.cell_count;
    for (int k = 0; k < CUBIC_TERMS * d->mesh.cell_count; k++) {
        int cell = k / CUBIC_TERMS;
        vector p = cubic_place(&d->mesh, cell, k % CUBIC_TERMS);
        double weights[3];
        cell_weights(&d->mesh, cell, p, weights);
        double speed = vector_length(field_velocity(d, &e->velocity, cell, weights));
        if (speed > least && speed * cell_area(&d->mesh, cell) > least_flow)
            extent_widen(&box, p);
    }
    return box;
}

void map_add_closer_view(const section_map *map, extent moving)
{
    if (pixel_within(moving) > 0)
        map_add(map, (ubopt_shape){UBOPT_SHAPE_MOVING_GROUND, .count = 2},
                (vector[]){moving.least, moving.greatest});
}
