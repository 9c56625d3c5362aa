#include "characteristics/sketch.h"

#include <stdlib.h>

enum { ARCS = 10, FAN_RADIALS = 8, MOST_RADIALS = FAN_RADIALS + ARCS + 4 };

typedef struct {
    size_t position; /* on each arc */
    size_t count;
    ubopt_point *points;
} radial;

typedef struct {
    const net *n;
    ubopt_pen *pen;
    void *data;
    double reach;        /* of the last arc, along Rankine's radial */
    double drawn_to;     /* of the last arc drawn */
    size_t room;         /* points in a line */
    ubopt_point *points; /* an arc, then the radials */
    radial radials[MOST_RADIALS];
    size_t radial_count;
} sketch;

static void follow_radial(sketch *s, size_t position)
{
    if (s->radial_count == MOST_RADIALS ||
        (s->radial_count && s->radials[s->radial_count - 1].position == position))
        return;
    s->radials[s->radial_count] =
        (radial){position, 0, s->points + (s->radial_count + 1) * s->room};
    s->radial_count++;
}

/* In Rankine's zone both families are straight, and the arc's start is the apex of a triangle. */
static void draw_arc(sketch *s, const node *arc, size_t count)
{
    s->points[0] = (ubopt_point){2 * cimag(arc->place), 0};
    for (size_t j = 0; j < count; j++)
        s->points[j + 1] = figure_point(arc[j].place);
    s->pen(s->data, UBOPT_NET, s->points, count + 1);
    ubopt_point apex = s->points[1];
    double rest = s->reach / cabs(arc->place) - 1;
    s->points[1] = (ubopt_point){(2 + rest) * apex.x, rest * apex.y};
    s->pen(s->data, UBOPT_NET, s->points, 2);
}

static void observe(void *data, const node *arc, size_t count)
{
    sketch *s = data;
    const net *n = s->n;
    double distance = cabs(arc->place);
    bool last_to_yield = n->edge_count == n->yielding_count + 1 && n->yielding_count > 0;
    for (size_t j = 0; n->edge_count == 1 && j <= FAN_RADIALS; j++)
        follow_radial(s, (count - 1) * j / FAN_RADIALS);
    bool due =
        distance - s->drawn_to > s->reach / ARCS && s->reach - distance > s->reach / ARCS / 2;
    if (due || distance > s->reach * (1 - 1e-7)) {
        draw_arc(s, arc, count);
        s->drawn_to = distance;
        follow_radial(s, count - 1);
    }
    if (last_to_yield)
        follow_radial(s, count - 1);
    for (radial *r = s->radials; r < s->radials + s->radial_count; r++) {
        if (r->count == 0 && n->edge_count > n->yielding_count && n->edge_count > 1)
            r->points[r->count++] = figure_point(n->previous[r->position].place);
        r->points[r->count++] = figure_point(arc[r->position].place);
    }
}

void net_sketch(net *n, ubopt_pen *pen, void *data)
{
    sketch s = {n, pen, data, .reach = cabs(n->previous->place), .room = 4 * n->lines + 4};
    s.points = s.reach > 0 ? malloc((MOST_RADIALS + 1) * s.room * sizeof *s.points) : NULL;
    if (!s.points)
        return;
    n->observer = observe;
    n->observer_data = &s;
    net_march(n);
    n->observer = NULL;
    n->observer_data = NULL;
    for (const radial *r = s.radials; r < s.radials + s.radial_count; r++)
        if (r->count > 1)
            pen(data, UBOPT_NET, r->points, r->count);
    free(s.points);
}
