/* Readings with a blank cell. One that lacks only its strain may still be the peak, so it stays. */
#include "lab/triaxial_log.h"

#include <math.h>

/* Fewer rows than this may be the peaks of as many tests. */
enum { LEAST_CURVE = 8 };

static bool is_blank(const log_row *row)
{
    return isnan(row->v[LOG_STRAIN]);
}

static bool has_stresses(const triaxial_log *log, const log_row *row)
{
    return !isnan(row->v[LOG_DEVIATOR]) && !isnan(row->v[log->fitted]);
}

/* Whether its strain lies between those of two whole readings at about one pressure. */
static bool is_within_curve(const triaxial_log *log, const log_row *before, const log_row *row)
{
    const log_row *after = row + 1;
    return has_stresses(log, before) && has_stresses(log, after) &&
           before->v[LOG_STRAIN] < row->v[LOG_STRAIN] &&
           row->v[LOG_STRAIN] < after->v[LOG_STRAIN] &&
           !is_jump(before->v[log->fitted], after->v[log->fitted]);
}

static double distance(const triaxial_log *log, const log_row *a, const log_row *b)
{
    if (!b)
        return INFINITY;
    /* A change of pressure says more than one of load. */
    const double weight = 100;
    return weight * fabs(a->v[log->fitted] - b->v[log->fitted]) +
           fabs(a->v[LOG_DEVIATOR] - b->v[LOG_DEVIATOR]);
}

/* The strains tell one test from the next, so a row takes that of its nearer neighbour until then.
 */
static void borrow_strains(const triaxial_log *log, log_row *rows, size_t count)
{
    const log_row *const end = rows + count;
    const log_row *next = rows;
    for (log_row *row = rows; row < end; row++) {
        if (!row->lacks_strain || !is_blank(row))
            continue;
        while (next < end && (next <= row || is_blank(next)))
            next++;
        const log_row *before = row > rows && !is_blank(row - 1) ? row - 1 : NULL;
        const log_row *after = next < end ? next : NULL;
        const log_row *nearer =
            distance(log, row, before) < distance(log, row, after) ? before : after;
        row->v[LOG_STRAIN] = nearer ? nearer->v[LOG_STRAIN] : NAN;
    }
}

static void count_gap(gap_count *gaps, const log_row *row)
{
    gaps->first_line = gaps->count++ && gaps->first_line < row->line ? gaps->first_line : row->line;
}

/* That of the row before, unless the next is nearer and the gauge was not set back to zero. */
static double resting_strain(const triaxial_log *log, const log_row *row, const log_row *end)
{
    const log_row *after =
        row + 1 < end && row[1].v[LOG_STRAIN] >= row[-1].v[LOG_STRAIN] ? row + 1 : NULL;
    return (after && distance(log, row, after) < distance(log, row, row - 1) ? after : row - 1)
        ->v[LOG_STRAIN];
}

/* Fills the blanks under no load. A long run that has no strain before it is no part of the
 * shearing. */
static void fill_rest(const triaxial_log *log, log_row *rows, size_t count)
{
    const size_t least_run = 3;
    double greatest = greatest_deviator(rows, count);
    size_t run = 0;
    for (log_row *row = rows; row < rows + count; row++) {
        bool rests = is_blank(row) && !isnan(row->v[LOG_DEVIATOR]) && is_at_rest(row, greatest);
        if (rests && row > rows && is_at_rest(row - 1, greatest))
            row->v[LOG_STRAIN] = resting_strain(log, row, rows + count);
        run = rests && is_blank(row) ? run + 1 : 0;
        for (size_t back = 0; run >= least_run && back < least_run; back++) {
            (row - back)->preparing = true;
            (row - back)->lacks_strain = false;
        }
    }
}

size_t log_close_gaps(triaxial_log *log, log_row *rows, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const log_row *row = &rows[i];
        if (!row->preparing && !has_stresses(log, row) && count >= LEAST_CURVE && kept > 0 &&
            i + 1 < count && is_within_curve(log, &rows[kept - 1], row))
            count_gap(&log->blank_stresses, row);
        else
            rows[kept++] = *row;
    }
    for (log_row *row = rows; row < rows + kept; row++)
        row->lacks_strain = is_blank(row) && !row->preparing && has_stresses(log, row);
    fill_rest(log, rows, kept);
    borrow_strains(log, rows, kept);
    for (const log_row *row = rows; row < rows + kept; row++)
        if (row->lacks_strain)
            count_gap(&log->blank_strains, row);
    return kept;
}

void log_find_blank_origins(triaxial_log *log, const log_row *rows, size_t count)
{
    for (size_t i = 1; i + 1 < count; i++)
        if (rows[i - 1].left_out && !rows[i].left_out &&
            (rows[i].lacks_strain || rows[i + 1].lacks_strain))
            count_gap(&log->blank_origins, rows[i].lacks_strain ? &rows[i] : &rows[i + 1]);
}

void log_tell_gaps(const triaxial_log *log, diagnostics *d)
{
    const sheet *s = &log->sheet;
    gap_count gaps = log->blank_strains;
    if (gaps.count)
        diagnose_note(
            d, "%s: left %zu reading%s without a strain out of the stiffness, from %s %zu", s->name,
            gaps.count, gaps.count > 1 ? "s" : "", s->line_word, gaps.first_line);
    gaps = log->blank_origins;
    if (gaps.count)
        diagnose_warning(
            d, "%s, %s %zu: the strain is blank where shearing begins, so k and n are doubtful",
            s->name, s->line_word, gaps.first_line);
    gaps = log->blank_stresses;
    if (gaps.count)
        diagnose_warning(d,
                         "%s: left out %zu reading%s with a blank stress, from %s %zu; if one was "
                         "a peak, the strength is too low",
                         s->name, gaps.count, gaps.count > 1 ? "s" : "", s->line_word,
                         gaps.first_line);
}
