/* Finds where shearing begins. Before it the specimen is at rest, with next to no deviator, while
 * the pressures are raised to saturate it and the pore pressure falls as it consolidates. */
#include "lab/triaxial_log.h"

#include <math.h>

/* Shares of the greatest deviator: what a seating load may reach, and a load cell's noise. */
static const double SEATING = 0.05, NOISE = 0.002;
/* A strain, and a count of rows from which to judge the noise. */
static const double GAUGE_NOISE = 1e-4;
enum { NOISE_ROWS = 10 };

static double cell_pressure(const log_row *row)
{
    return isnan(row->v[LOG_SIGMA3]) ? row->v[LOG_SIGMA3_EFFECTIVE] : row->v[LOG_SIGMA3];
}

/* The second limit keeps a weak test in a file of strong ones from counting as rest. */
bool is_at_rest(const log_row *row, double greatest)
{
    double limit = fmin(SEATING * greatest, 0.1 * cell_pressure(row) + 5);
    return row->preparing || !(fabs(row->v[LOG_DEVIATOR]) > limit);
}

/* Whether the gauge was set back to zero after this row. */
static bool is_zeroed(const log_row *row)
{
    return row[1].v[LOG_STRAIN] < row->v[LOG_STRAIN] - GAUGE_NOISE;
}

/* Whether a row at rest belongs to an earlier stage than the last such row. A pore pressure that
 * shearing raises is less than the deviator. */
static bool is_earlier_stage(const log_row *row, const log_row *last)
{
    double change = fabs(row->v[LOG_SIGMA3_EFFECTIVE] - last->v[LOG_SIGMA3_EFFECTIVE]);
    return row->preparing || row->stage != last[1].stage ||
           (!isnan(row->v[LOG_SIGMA3]) &&
            !same_pressure(row->v[LOG_SIGMA3], last->v[LOG_SIGMA3])) ||
           change > 2 + fabs(last->v[LOG_DEVIATOR]);
}

/* The last row of the earlier stages, among those at rest before the loaded row `end`, or NULL. */
static log_row *last_prepared(const triaxial_log *log, log_row *first, const log_row *end,
                              double greatest)
{
    log_row *last = NULL;
    for (log_row *row = first; row < end; row++)
        last = is_earlier_stage(row, end - 1) ? row : last;
    /* With total stresses alone, consolidation shows only as strain under no load. */
    if (!last && !log->is_plain && end - first >= 3 &&
        fabs(first[2].v[LOG_DEVIATOR] - first->v[LOG_DEVIATOR]) <= 0.1 * NOISE * greatest &&
        first[2].v[LOG_STRAIN] > first->v[LOG_STRAIN] + GAUGE_NOISE)
        last = first;
    for (log_row *row = last; row && row < end; row++)
        last = is_zeroed(row) ? row : last;
    return last;
}

/* The deviator that seating and noise reach before the shearing. */
static double resting_level(const log_row *first, const log_row *prepared, double greatest)
{
    double level = 0;
    for (ptrdiff_t back = 0; back < NOISE_ROWS && back <= prepared - first; back++)
        level = fmax(level, prepared[-back].v[LOG_DEVIATOR]);
    return level + NOISE * greatest;
}

/* The row from which the deviator climbs for good. */
static log_row *find_origin(log_row *prepared, const log_row *end, double level)
{
    log_row *start = prepared;
    for (log_row *row = prepared; row < end && !is_zeroed(prepared); row++)
        start = row->v[LOG_DEVIATOR] > level ? start : row;
    /* Within the noise, a deviator that climbs steadily is already being sheared. */
    while (start > prepared + 1 && start[-1].v[LOG_DEVIATOR] < start->v[LOG_DEVIATOR] &&
           start[-1].v[LOG_STRAIN] <= start->v[LOG_STRAIN])
        start--;
    return start;
}

/* A logger may or may not set its gauge back to zero. */
static void count_strain_from(log_row *origin, const log_row *end)
{
    double zero = origin->v[LOG_STRAIN];
    if (isnan(zero) || is_zeroed(origin)) {
        origin->v[LOG_STRAIN] = isnan(origin[1].v[LOG_STRAIN]) ? NAN : 0;
        return;
    }
    double reached = zero;
    for (log_row *row = origin; row < end && !row->left_out; row++) {
        double strain = row->v[LOG_STRAIN];
        if (strain - zero < (reached - zero) / 4 && reached > zero + 0.005)
            break;
        reached = fmax(reached, strain);
        row->v[LOG_STRAIN] = strain - zero;
    }
}

/* The rows from `first` are at rest, until the one that is `loaded`. */
static void trim_rest(const triaxial_log *log, log_row *first, const log_row *loaded,
                      const log_row *end, double greatest)
{
    log_row *prepared = last_prepared(log, first, loaded, greatest);
    if (!prepared)
        return;
    double level = resting_level(first, prepared, greatest);
    log_row *origin = find_origin(prepared, loaded, level);
    count_strain_from(origin, end);
    /* So near the origin, strain over deviator is noise, and would sway the hyperbola. */
    for (log_row *row = first; row < loaded; row++)
        row->left_out = row < origin || (row > origin && !(row->v[LOG_DEVIATOR] > 2 * level));
}

/* Rows at rest that follow a loaded one at its pressure are its unloading. */
static log_row *skip_unloading(log_row *row, const log_row *end)
{
    while (row < end && !row->preparing && row->stage == row[-1].stage &&
           same_pressure(cell_pressure(row), cell_pressure(row - 1)) &&
           !(row->v[LOG_STRAIN] < row[-1].v[LOG_STRAIN] / 4))
        row++;
    return row;
}

/* The rows of a shuffled file are at rest here and there, but no curve follows them. */
static bool leads_to_curve(const log_row *loaded, const log_row *end)
{
    double cell = loaded->v[LOG_SIGMA3];
    return loaded[-1].preparing ||
           (loaded + 1 < end && (isnan(cell) || (same_pressure(cell, loaded[-1].v[LOG_SIGMA3]) &&
                                                 same_pressure(cell, loaded[1].v[LOG_SIGMA3]))));
}

double greatest_deviator(const log_row *rows, size_t count)
{
    double greatest = 0;
    for (size_t i = 0; i < count; i++)
        greatest = fmax(greatest, rows[i].v[LOG_DEVIATOR]);
    return greatest;
}

size_t log_leave_out_preparation(const triaxial_log *log, log_row *rows, size_t count)
{
    double greatest = greatest_deviator(rows, count);
    size_t marked = 0;
    log_row *const end = rows + count;
    /* From the last test to the first, so that each one's strains end where the next one's rest
     * begins. */
    for (log_row *loaded = end; loaded > rows && greatest > 0; loaded--) {
        log_row *first = loaded;
        while (first > rows && is_at_rest(first - 1, greatest))
            first--;
        log_row *own = first > rows ? skip_unloading(first, loaded) : first;
        if (own < loaded && loaded < end && leads_to_curve(loaded, end))
            trim_rest(log, own, loaded, end, greatest);
        /* After the last test comes its dismantling, but a plain file has only readings. */
        for (log_row *row = own; loaded == end && row < end; row++)
            row->left_out = !log->is_plain || row->preparing;
        if (first == rows)
            break;
        loaded = first;
    }
    for (size_t i = 0; i < count; i++)
        marked += rows[i].left_out;
    return marked;
}
