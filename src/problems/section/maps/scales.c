/* The levels at which the colours of a map change, for a quantity whose own values decide them. */
#include "problems/section/maps/bands.h"
#include "support/round_number.h"

#include <gsl/gsl_sort_double.h>

/* Two are kept for the uniform ground that lies below and above the range of the rest. */
enum { MOST_EVEN_LEVELS = MOST_LEVELS - 2 };

typedef struct {
    double least, greatest;
} value_range;

static value_range range_of(const field_samples *s, bool only_where_it_varies)
{
    value_range r = {INFINITY, -INFINITY};
    for (int corner = 0; corner < 3 * s->fine.cell_count; corner++) {
        double value = corner_value(s, corner);
        if (!only_where_it_varies || value != corner_value(s, side_after(corner)))
            r = (value_range){fmin(r.least, value), fmax(r.greatest, value)};
    }
    return r;
}

/* Returns the level that would come next. */
static double add_even_levels(map_scale *scale, value_range r)
{
    double step = round_number_above((r.greatest - r.least) / (MOST_EVEN_LEVELS - 1));
    double first = floor(r.least / step);
    int i = 0;
    for (; i < MOST_EVEN_LEVELS && (first + i) * step < r.greatest; i++)
        scale->levels[scale->count++] = without_round_off((first + i) * step);
    return without_round_off((first + i) * step);
}

map_scale scale_from_zero(const field_samples *s, const unsigned *palette)
{
    map_scale scale = {palette};
    double greatest = range_of(s, false).greatest;
    if (greatest > 0)
        add_even_levels(&scale, (value_range){0, greatest});
    return scale;
}

/* False if there are too many. */
static bool list_values(const field_samples *s, map_scale *scale)
{
    for (int corner = 0; corner < 3 * s->fine.cell_count; corner++) {
        double value = corner_value(s, corner);
        size_t i = 0;
        while (i < scale->count && scale->levels[i] != value)
            i++;
        if (i < scale->count || isnan(value))
            continue;
        if (i == MOST_LEVELS)
            return false;
        scale->levels[scale->count++] = value;
    }
    gsl_sort(scale->levels, 1, scale->count);
    return true;
}

map_scale scale_of_values(const field_samples *s, const unsigned *palette)
{
    map_scale scale = {palette, .is_exact = true};
    if (list_values(s, &scale))
        return scale;
    scale = (map_scale){palette};
    value_range all = range_of(s, false);
    value_range varying = range_of(s, true);
    double next = add_even_levels(&scale, varying.least < varying.greatest ? varying : all);
    if (all.greatest > next)
        scale.levels[scale.count++] = next;
    if (all.least < scale.levels[0])
        scale.levels[scale.count++] = all.least;
    gsl_sort(scale.levels, 1, scale.count);
    return scale;
}
