/* The shear rate of the upper bound's velocities. It is that of each triangle's cubic, with the
 * slip along the sides within one soil spread over the small triangles beside them. */
#include "bracket/check/member_check.h"
#include "bracket/check/straining.h"
#include "problems/section/maps/bands.h"
#include "support/round_number.h"
#include "support/text.h"

enum { LEAST_LEVELS = 5, MOST_SHEAR_LEVELS = 7, LONGEST_SIDE = 32, SMOOTHING_ROUNDS = 3 };

/* The scale spans the rates between these shares of all the shearing. Counting by the shearing,
 * and not by area or by triangles, suits a thin band and a wide fan alike. */
static const double LOW_SHARE = 0.06, HIGH_SHARE = 0.85;
/* A slower rate is not painted, as a share of the typical speed over the failure's size. Where a
 * block slides on a joint, the soil's only shear is what the optimiser has left of zero. */
static const double LEAST_RATE = 0.1;

/* Even the lightest is far from every soil's colour, and black arrows show on the darkest. */
static const map_palette PALETTE = {0xffa85c, 0xfc7d42, 0xee4b3e, 0xcf2558, 0x9a1670};

/* ---- The rate ---- */

static double inner_rate(const bracket_evidence *e, int cell, const double *weights)
{
    double per_x[3];
    double per_y[3];
    barycentric_rates(&e->velocity_domain->mesh, cell, per_x, per_y);
    vector by_x = velocity_derivative(&e->velocity.cells[cell], weights, per_x);
    vector by_y = velocity_derivative(&e->velocity.cells[cell], weights, per_y);
    return shear_rate((tensor){by_x.x, by_y.y, (by_x.y + by_y.x) / 2});
}

/* The integral of its triangle's own slip along a small side. */
static double slip_along(const field_samples *s, const bracket_evidence *e, int side)
{
    int cell = s->fine.origin[side / 3];
    if (samples_part_at(s, side) || s->fine.origin[s->fine.twin[side] / 3] == cell)
        return 0;
    const mesh *m = s->plan.source;
    vector middle = side_point(&s->fine, side, 0.5);
    int whole = side_through(m, cell, middle);
    double share = share_along(side_start(m, whole), side_end(m, whole), middle);
    double jumps[SIDE_TERMS];
    for (int k = 0; k < SIDE_TERMS; k++)
        jumps[k] = vector_distance(velocity_outside(e->velocity_domain, &e->velocity, whole, k),
                                   e->velocity.cells[cell].at[cubic_term(whole, k)]);
    return bernstein_value(jumps, SIDE_TERMS - 1, share) * side_length(&s->fine, side);
}

/* A corner has a third of its triangle's area, and half of the slip along two sides. */
static double corner_rate(const field_samples *s, int corner, const void *data)
{
    const bracket_evidence *e = data;
    int cell = s->fine.origin[corner / 3];
    if (!is_soil(e->velocity_domain, cell))
        return NAN;
    double weights[3];
    corner_weights(s, corner, weights);
    double slip = (slip_along(s, e, corner) + slip_along(s, e, side_before(corner))) / 2;
    return (inner_rate(e, cell, weights) + slip / (cell_area(&s->fine, corner / 3) / 3)) /
           (e->fastest * e->model.length);
}

/* Averaging this smooths the rate, and keeps its integral over each soil. */
static double cell_mean(const field_samples *s, int corner, const void *data)
{
    (void)data;
    return (corner_value(s, corner) + corner_value(s, side_after(corner)) +
            corner_value(s, side_before(corner))) /
           3;
}

/* ---- The scale ---- */

/* The shearing between successive round rates, from the least that is painted upwards. */
typedef struct {
    double rate[24], shearing[24];
    double total;
} shear_histogram;

/* Rates that only a layer thinner than a pixel could have are left out. */
static shear_histogram count_shearing(const field_samples *s, double least, double greatest)
{
    shear_histogram h = {.rate = {round_number_above(least)}};
    for (size_t i = 1; i < LENGTH(h.rate); i++)
        h.rate[i] = round_number_above(1.5 * h.rate[i - 1]);
    for (int cell = 0; cell < s->fine.cell_count; cell++) {
        double rate = cell_mean(s, 3 * cell, NULL);
        if (!(rate >= h.rate[0] && rate <= greatest))
            continue;
        size_t i = 0;
        while (i + 1 < LENGTH(h.rate) && h.rate[i + 1] <= rate)
            i++;
        h.shearing[i] += rate * cell_area(&s->fine, cell);
        h.total += rate * cell_area(&s->fine, cell);
    }
    return h;
}

static size_t step_at_share(const shear_histogram *h, double share)
{
    size_t i = 0;
    for (double left = share * h->total; i + 1 < LENGTH(h->rate) && left > h->shearing[i]; i++)
        left -= h->shearing[i];
    return i;
}

/* Where there would be too many levels, the highest are dropped, so that the whole failure shows.
 */
static map_scale choose_scale(const shear_histogram *h)
{
    map_scale scale = {PALETTE};
    size_t low = step_at_share(h, LOW_SHARE);
    size_t high = step_at_share(h, HIGH_SHARE);
    for (size_t i = low; h->total > 0 && i < LENGTH(h->rate) && scale.count < MOST_SHEAR_LEVELS &&
                         (i <= high || scale.count < LEAST_LEVELS);
         i++)
        scale.levels[scale.count++] = h->rate[i];
    return scale;
}

void map_shear(const section_map *map, const bracket_evidence *e, extent moving)
{
    const domain *d = e->velocity_domain;
    double pixel = pixel_within(moving);
    field_samples s;
    bool done =
        samples_make(&s, (sampling){&d->mesh, e->model.zones, moving, LONGEST_SIDE * pixel}) &&
        samples_average(&s, corner_rate, e);
    for (int round = 0; done && round < SMOOTHING_ROUNDS; round++)
        done = samples_average(&s, cell_mean, NULL);
    if (done) {
        double speed = typical_speed(d, &e->velocity) / (e->fastest * e->model.length);
        double size = vector_distance(moving.least, moving.greatest);
        shear_histogram h = count_shearing(&s, LEAST_RATE * speed / size, speed / pixel / 2);
        map_scale scale = choose_scale(&h);
        map_bands(map, &s, &scale, pixel);
        map_slip(map, e, &s, pixel);
    }
    map->drawing->failed |= !done;
    samples_free(&s);
}
