#include "mesh/quality.h"

/* A triangle is flat if its height is under this share of both parts of its base. */
static const double FLAT = 0.5;
/* A side is cut under a flat corner only if that lies within this share of its middle. */
static const double MOST_OFF_CENTRE = 0.35;
/* Four points on one circle may have either diagonal, so a flip must gain at least this angle. A
 * mesh that has been fitted to a solution is changed only for a clear gain. */
static const double LEAST_GAIN = 1e-6;
static const double CLEAR_GAIN = 0.2;

static double angle_by(metric by, const mesh *m, int side)
{
    vector along = vector_minus(side_end(m, side), side_start(m, side));
    vector back = vector_minus(side_start(m, side_before(side)), side_start(m, side));
    return atan2(vector_cross(along, back) * sqrt(by.xx * by.yy - by.xy * by.xy),
                 metric_dot(by, along, back));
}

/* Delaunay's rule flips a side when the two angles that face it sum to more than two right ones. */
static double flip_gain(metric by, const mesh *m, int side)
{
    return angle_by(by, m, side_before(side)) + angle_by(by, m, side_before(m->twin[side])) - M_PI;
}

bool breaks_delaunay(const mesh *m, int side)
{
    return !side_is_kept(m, side) && flip_gain((metric){1, 1, 0}, m, side) > LEAST_GAIN;
}

void mesh_make_delaunay(mesh *m)
{
    for (bool flipped = true; flipped;) {
        flipped = false;
        for (int side = 0; side < 3 * m->cell_count; side++)
            if (side < m->twin[side] && breaks_delaunay(m, side)) {
                mesh_flip(m, side);
                flipped = true;
            }
    }
}

int flip_around(mesh *m, int spoke)
{
    for (spoke_walk w = spokes_from(m, spoke); w.side != MESH_NONE;) {
        int rim = side_after(w.side);
        if (breaks_delaunay(m, rim)) {
            mesh_flip(m, rim);
            spoke = w.side;
            w = spokes_from(m, spoke);
        } else
            next_spoke(&w);
    }
    return spoke;
}

double flat_corner_share(const mesh *m, int side)
{
    double share =
        share_along(side_start(m, side), side_end(m, side), side_start(m, side_before(side)));
    double length = side_length(m, side);
    double height = 2 * cell_area(m, side / 3) / length;
    return height < FLAT * fmin(share, 1 - share) * length ? share : NAN;
}

double best_cut(const mesh *m, int side)
{
    if (!side_is_kept(m, side))
        return 0.5;
    int twin = m->twin[side];
    double own = flat_corner_share(m, side);
    double other = twin == MESH_NONE ? NAN : 1 - flat_corner_share(m, twin);
    double share = isnan(own) || fabs(other - 0.5) < fabs(own - 0.5) ? other : own;
    return fabs(share - 0.5) < MOST_OFF_CENTRE ? share : 0.5;
}

static bool is_pinned(pinned_vertices pinned, int vertex)
{
    return vertex < pinned.count && pinned.keeps_sides[vertex];
}

static bool is_free_to_change(const mesh *m, int side, pinned_vertices pinned)
{
    return !side_is_kept(m, side) && !is_pinned(pinned, side_vertex(m, side)) &&
           !is_pinned(pinned, side_vertex(m, side_after(side)));
}

/* With a metric that varies, flips need not come to an end, so there are only a few passes. */
static void flip_to_suit(mesh *m, const metric *metrics, pinned_vertices pinned)
{
    const int passes = 3;
    for (int pass = 0; pass < passes; pass++)
        for (int side = 0; side < 3 * m->cell_count; side++) {
            int twin = m->twin[side];
            if (twin < side || !is_free_to_change(m, side, pinned))
                continue;
            metric ends = metric_mean(metrics[side_vertex(m, side)], metrics[side_vertex(m, twin)]);
            metric apexes = metric_mean(metrics[side_vertex(m, side_before(side))],
                                        metrics[side_vertex(m, side_before(twin))]);
            if (flip_gain(metric_mean(ends, apexes), m, side) > CLEAR_GAIN)
                mesh_flip(m, side);
        }
}

/* The least ratio of area to squared sides among the triangles around a side's start. */
static double worst_shape_around(const mesh *m, const metric *metrics, int first)
{
    double worst = INFINITY;
    for (spoke_walk w = spokes_from(m, first); w.side != MESH_NONE; next_spoke(&w)) {
        double squares = 0;
        for (int i = 0; i < 3; i++)
            squares += side_measure(m, metrics, w.side / 3 * 3 + i);
        worst = fmin(worst, cell_area(m, w.side / 3) / squares);
    }
    return worst;
}

/* Moves a vertex halfway to the middle of its neighbours, if that improves its worst triangle. It
 * acts for the vertex's lowest-numbered side alone, so that each vertex is moved once. */
static void centre_vertex(mesh *m, const metric *metrics, pinned_vertices pinned, int first)
{
    if (side_vertex(m, first) < pinned.count)
        return;
    vector sum = {0, 0};
    int count = 0;
    for (spoke_walk w = spokes_from(m, first); w.side != MESH_NONE; next_spoke(&w)) {
        if (w.side < first || !is_free_to_change(m, w.side, pinned))
            return;
        sum = vector_plus(sum, side_end(m, w.side));
        count++;
    }
    double before = worst_shape_around(m, metrics, first);
    vector *vertex = &m->vertices[side_vertex(m, first)];
    vector old = *vertex;
    *vertex = vector_between(old, vector_times(sum, 1.0 / count), 0.5);
    if (!(worst_shape_around(m, metrics, first) > before))
        *vertex = old;
}

void mesh_relax(mesh *m, const metric *metrics, pinned_vertices pinned)
{
    flip_to_suit(m, metrics, pinned);
    for (int side = 0; side < 3 * m->cell_count; side++)
        centre_vertex(m, metrics, pinned, side);
    flip_to_suit(m, metrics, pinned);
}
