#include "bracket/adapt/refine.h"

#include "bracket/adapt/stretch.h"
#include "bracket/surface/free_side.h"
#include "mesh/quality.h"
#include "mesh/queue.h"

#include <stdlib.h>

/* What is expected to remain of a triangle's share when it is cut in two: for its own sake, and for
 * a neighbour's. */
static const double LEFT_BY_OWN_CUT = 0.3;
static const double LEFT_BY_OTHER_CUT = 0.7;

typedef struct {
    const domain *last;
    const gap_share *last_shares;
    bool clears_obstacles;
    mesh *mesh;
    double *share;
    metric *metrics; /* at the vertices */
    bool *is_rigid;  /* of each zone */
    cell_queue queue;
} refinement;

/* At an obstacle, a wide sector is worth cutting, and so is one of a fan, which smaller triangles
 * would leave as it is. */
static double obstacle_sector(const refinement *r, int side)
{
    const double narrowest = 0.03;
    const double widest_in_fan = 0.35;
    const double fan_weight = 1.2;
    const double angle_weight = 0.35;
    const domain *d = r->last;
    if (side_vertex(&d->mesh, side) >= d->model->mesh.vertex_count)
        return 0;
    double angle = side_angle(&d->mesh, side);
    bool is_in_fan = angle > narrowest &&
                     (angle < widest_in_fan || (is_soil(d, side / 3) && bears_no_tension(d, side)));
    return r->last_shares[side / 3].obstacle *
           (is_in_fan ? fan_weight : angle_weight * angle * angle);
}

/* The share that is lost in the sector where a side starts. It goes as the angle cubed. */
static double sector_share(const refinement *r, int side)
{
    const mesh *last = &r->last->mesh;
    int origin = r->mesh->origin[side / 3];
    for (int old = 3 * origin; old < 3 * origin + 3; old++) {
        if (side_vertex(last, old) != side_vertex(r->mesh, side))
            continue;
        double share =
            r->clears_obstacles ? obstacle_sector(r, old) : r->last_shares[origin].sector[old % 3];
        return share > 0 ? share * pow(side_angle(r->mesh, side) / side_angle(last, old), 3) : 0;
    }
    return 0;
}

static int worst_sector(const refinement *r, int cell)
{
    int worst = 3 * cell;
    for (int side = worst + 1; side < 3 * cell + 3; side++)
        if (sector_share(r, side) > sector_share(r, worst))
            worst = side;
    return worst;
}

static void set_share(refinement *r, int cell, double share)
{
    r->share[cell] = share;
    queue_set(&r->queue, cell,
              share < 0 ? share : fmax(share, sector_share(r, worst_sector(r, cell))));
}

static bool cut_most_urgent(refinement *r)
{
    int cell = r->queue.heap[0];
    bool narrows_sector = r->queue.priority[cell] > r->share[cell];
    int side = narrows_sector ? side_after(worst_sector(r, cell))
                              : terminal_side(r->mesh, r->metrics, r->is_rigid, cell);
    int cut[2] = {side, r->mesh->twin[side]};
    r->metrics[r->mesh->vertex_count] = metric_mean(
        r->metrics[side_vertex(r->mesh, side)], r->metrics[side_vertex(r->mesh, side_after(side))]);
    int added = r->mesh->cell_count;
    if (!(narrows_sector ? mesh_split_angle(r->mesh, side_before(side), 0.5)
                         : mesh_split(r->mesh, side, best_cut(r->mesh, side))))
        return false;
    for (int k = 0; k < 2 && cut[k] != MESH_NONE; k++) {
        double half = r->share[cut[k] / 3] * (k ? LEFT_BY_OTHER_CUT : LEFT_BY_OWN_CUT) / 2;
        set_share(r, cut[k] / 3, half);
        set_share(r, added + k, half);
    }
    return true;
}

/* A rigid triangle has a negative share, since cutting it gains nothing. */
static double first_share(const refinement *r, int cell)
{
    int origin = r->mesh->origin[cell];
    if (!is_soil(r->last, origin))
        return -1;
    double part = cell_area(r->mesh, cell) / cell_area(&r->last->mesh, origin);
    return r->clears_obstacles ? r->last_shares[origin].obstacle * part * part
                               : r->last_shares[origin].whole;
}

static bool cut_until(refinement *r, int count, bool clears_obstacles)
{
    r->clears_obstacles = clears_obstacles;
    for (int cell = 0; cell < r->mesh->cell_count; cell++)
        set_share(r, cell, first_share(r, cell));
    while (r->mesh->cell_count + 2 <= count && !(r->queue.priority[r->queue.heap[0]] < 0))
        if (!cut_most_urgent(r))
            return false;
    return true;
}

bool refine_mesh(mesh *finer, const domain *d, const velocity_field *velocity,
                 const gap_share *shares, mesh_counts counts, bool relaxes)
{
    size_t room = (size_t)counts.in_all;
    refinement r = {.last = d,
                    .last_shares = shares,
                    .mesh = finer,
                    .share = calloc(room, sizeof *r.share),
                    .metrics = calloc(room + (size_t)d->mesh.vertex_count, sizeof *r.metrics),
                    .is_rigid = calloc(d->model->zone_count, sizeof *r.is_rigid)};
    bool done = mesh_copy(finer, &d->mesh) && queue_make(&r.queue, counts.in_all) && r.share &&
                r.metrics && r.is_rigid && stretch_metrics(d, velocity, shares, r.metrics);
    for (size_t zone = 0; done && zone < d->model->zone_count; zone++)
        r.is_rigid[zone] = d->model->zones[zone].rigid;
    done = done && cut_until(&r, counts.for_gap, false) &&
           (counts.in_all == counts.for_gap || cut_until(&r, counts.in_all, true));
    if (done && relaxes)
        mesh_relax(finer, r.metrics,
                   (pinned_vertices){d->model->mesh.vertex_count, d->model->has_fan});
    queue_free(&r.queue);
    free(r.share);
    free(r.metrics);
    free(r.is_rigid);
    return done;
}
