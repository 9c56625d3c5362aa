/* Makes tests of a log's rows: a curve for each pressure, or a peak for each row. */
#include "lab/triaxial_log.h"

#include <math.h>
#include <stdlib.h>

/* The rows that have one label, in the file's order. */
typedef struct {
    const triaxial_log *log;
    log_row *rows;
    size_t count;
} specimen;

static reading reading_of(const triaxial_log *log, const log_row *row)
{
    double sigma3 = row->v[log->fitted];
    return (reading){sigma3, row->v[LOG_STRAIN], row->v[LOG_DEVIATOR], sigma3, row->lacks_strain};
}

static bool check_value(const triaxial_log *log, const log_row *row, log_column column,
                        diagnostics *d)
{
    const sheet *s = &log->sheet;
    const ubopt_field *field = &s->known->inputs[column];
    double value = row->v[column];
    char error[MESSAGE_SIZE];
    if (isnan(value))
        return diagnose_error(d, "%s, %s %zu: %s is empty%s", s->name, s->line_word, row->line,
                              field->name, column > LOG_DEVIATOR ? " or cannot be worked out" : "");
    /* A sand that liquefies comes to zero, within the error of two gauges. */
    if (column == LOG_SIGMA3_EFFECTIVE && value < -fmax(2, 0.02 * row->v[LOG_SIGMA3]))
        return diagnose_error(
            d,
            "%s, %s %zu: the effective sigma3 is %.6g kPa, below 0; if the "
            "confining pressure is effective already, give --total to fit it as it is",
            s->name, s->line_word, row->line, value);
    return ubopt_field_allows(field, value, error, sizeof error) ||
           diagnose_error(d, "%s, %s %zu: %s%s", s->name, s->line_word, row->line, error,
                          column == LOG_STRAIN && value > 0
                              ? "; for per cent, head it 'axial_strain (%)'"
                              : "");
}

/* Closes the gaps that the rows left out leave, and checks the others. */
static bool keep_shearing(specimen *p, diagnostics *d)
{
    const triaxial_log *log = p->log;
    size_t kept = 0;
    for (const log_row *row = p->rows; row < p->rows + p->count; row++) {
        bool unread = isnan(row->v[LOG_DEVIATOR]) || isnan(row->v[log->fitted]) ||
                      (log->has[LOG_STRAIN] && isnan(row->v[LOG_STRAIN]));
        if (row->left_out || (row->preparing && unread))
            continue;
        if (!check_value(log, row, log->fitted, d) || !check_value(log, row, LOG_DEVIATOR, d) ||
            (log->has[LOG_STRAIN] && !row->lacks_strain && !check_value(log, row, LOG_STRAIN, d)))
            return false;
        p->rows[kept++] = *row;
    }
    p->count = kept;
    return true;
}

/* ---- Curves ---- */

/* Without strains, a curve still shows: it starts from no load, or climbs at one pressure. */
static bool holds_curves(const specimen *p)
{
    double least = INFINITY;
    double most = 0;
    size_t climbing = 0;
    bool unloaded = false;
    for (const log_row *row = p->rows; row < p->rows + p->count; row++) {
        reading r = reading_of(p->log, row);
        reading before = reading_of(p->log, row - (row > p->rows));
        bool climbs = r.deviator > before.deviator && same_pressure(r.sigma3, before.sigma3);
        climbing = climbs ? climbing + 1 : 0;
        if (climbing >= 3 && row[-3].v[LOG_DEVIATOR] < 0.7 * r.deviator)
            return true;
        unloaded |= r.deviator < 0.25 * fmax(r.sigma3, row->v[LOG_SIGMA3]);
        least = fmin(least, r.deviator);
        most = fmax(most, r.deviator);
    }
    return p->count >= 4 && unloaded && least < 0.05 * most;
}

/* Whether a reading jumps back to the pressure of one just before it, as those of two tests do that
 * are shuffled or interleaved. */
static bool jumps_back(const specimen *p, size_t at)
{
    const size_t memory = 8;
    reading r = reading_of(p->log, &p->rows[at]);
    reading before = reading_of(p->log, &p->rows[at - 1]);
    if (!is_jump(before.sigma3, r.sigma3) || r.strain < before.strain / 4)
        return false;
    for (size_t back = 2; back <= at && back <= memory; back++)
        if (same_pressure(r.sigma3, reading_of(p->log, &p->rows[at - back]).sigma3))
            return true;
    return false;
}

/* Whether the rows follow one another as they were measured. */
static bool is_in_sequence(const specimen *p)
{
    size_t falls = 0;
    size_t returns = 0;
    for (size_t i = 1; i < p->count; i++) {
        falls += p->rows[i].v[LOG_STRAIN] < 0.999 * p->rows[i - 1].v[LOG_STRAIN] - 1e-4;
        returns += jumps_back(p, i);
    }
    return 3 * falls < p->count && 10 * returns < p->count;
}

/* An effective pressure moves as the pore pressure does, so it cannot tell one test from the next.
 * It may fall fast as the load rises, and rise fast once the specimen dilates. */
static bool continues(const triaxial_log *log, const log_row *start, const log_row *row)
{
    reading r = reading_of(log, row);
    reading before = reading_of(log, row - 1);
    bool restarts = log->has[LOG_STRAIN] ? r.strain < before.strain / 4 && before.strain > 0.002
                                         : r.deviator < before.deviator / 4 && before.deviator > 10;
    double cell = row->v[LOG_SIGMA3];
    double cell_before = row[-1].v[LOG_SIGMA3];
    if (restarts || (log->has[LOG_SIGMA3] && is_jump(cell_before, cell)))
        return false;
    bool established = row - start >= 2 && !(start->v[LOG_STRAIN] >= 0.2 * r.strain);
    if (log->has[LOG_SIGMA3] && !same_pressure(cell_before, cell))
        return established && fabs(cell - cell_before) < 0.05 * cell;
    if (!is_jump(before.sigma3, r.sigma3))
        return true;
    double rise = r.sigma3 - before.sigma3;
    double loading = r.deviator - before.deviator;
    if (r.strain < before.strain)
        return false;
    return rise < 0 ? loading > 0 || established : loading > rise && established;
}

/* Whether a reading at a new pressure carries on the curve of the two before it. A list of peaks
 * may rise in this way too, but none of its strains is small. */
static bool drifts(const specimen *p, size_t at, double least_strain)
{
    if (at < 2)
        return false;
    reading r[3];
    for (size_t i = 0; i < 3; i++)
        r[i] = reading_of(p->log, &p->rows[at - 2 + i]);
    return r[0].strain < r[1].strain && r[1].strain < r[2].strain && r[1].deviator > 0 &&
           fabs(r[2].sigma3 - r[1].sigma3) < 0.25 * fmax(r[2].sigma3, r[1].sigma3) &&
           least_strain < 0.2 * r[2].strain;
}

static bool group_effective(const specimen *p, triaxial_series *groups, diagnostics *d)
{
    bool in_sequence = is_in_sequence(p);
    const log_row *start = p->rows;
    for (const log_row *row = p->rows; row < p->rows + p->count; row++) {
        if (row > p->rows && !(in_sequence && continues(p->log, start, row)))
            start = row;
        reading r = reading_of(p->log, row);
        r.nominal = start->v[LOG_SIGMA3_EFFECTIVE];
        if (!triaxial_group(groups, r, d))
            return false;
    }
    return true;
}

/* Only where a file or a label marks out a test can its pressure be let drift. */
static bool group_total(const specimen *p, bool marked_out, triaxial_series *groups, diagnostics *d)
{
    const sheet *s = &p->log->sheet;
    double least_strain = INFINITY;
    reading before = {0};
    for (size_t i = 0; i < p->count; i++) {
        reading r = reading_of(p->log, &p->rows[i]);
        size_t known = groups->count;
        if (marked_out && i > 0 && !is_jump(before.sigma3, r.sigma3) &&
            !(r.strain < before.strain / 4))
            r.nominal = before.nominal;
        if (!triaxial_group(groups, r, d))
            return false;
        if (groups->count > known && drifts(p, i, least_strain))
            return diagnose_error(
                d,
                "%s, %s %zu: sigma3 changes from %.4g to %.4g kPa within a curve; give "
                "each test one sigma3, or if it is the effective pressure, head it "
                "sigma3_effective",
                s->name, s->line_word, p->rows[i].line, before.sigma3, r.sigma3);
        least_strain = fmin(least_strain, r.strain);
        before = r;
    }
    return true;
}

static bool add_specimen(const specimen *p, bool marked_out, triaxial_series *series,
                         diagnostics *d)
{
    bool valid = true;
    if (!p->log->has[LOG_STRAIN] && !holds_curves(p)) {
        for (size_t i = 0; valid && i < p->count; i++)
            valid = triaxial_add_peak(series, reading_of(p->log, &p->rows[i]), d);
        return valid;
    }
    triaxial_series groups = {0};
    valid = p->log->fitted == LOG_SIGMA3 ? group_total(p, marked_out, &groups, d)
                                         : group_effective(p, &groups, d);
    valid = valid && triaxial_split(&groups, series, d);
    triaxial_free(&groups);
    return valid;
}

static int by_label(const void *a, const void *b)
{
    const log_row *r = a;
    const log_row *s = b;
    if (r->test != s->test)
        return r->test < s->test ? -1 : 1;
    return (r->line > s->line) - (r->line < s->line);
}

bool log_add_tests(triaxial_log *log, bool alone, triaxial_series *series, diagnostics *d)
{
    qsort(log->rows, log->count, sizeof *log->rows, by_label);
    bool marked_out = !alone || log->rows->test != log->rows[log->count - 1].test;
    size_t left_out = 0;
    size_t before = series->count;
    for (size_t first = 0, end = 0; first < log->count; first = end) {
        while (end < log->count && log->rows[end].test == log->rows[first].test)
            end++;
        specimen p = {log, log->rows + first, end - first};
        if (log->has[LOG_STRAIN])
            p.count = log_close_gaps(log, p.rows, p.count);
        if ((log->has[LOG_STRAIN] || holds_curves(&p)) && is_in_sequence(&p))
            left_out += log_leave_out_preparation(log, p.rows, p.count);
        log_find_blank_origins(log, p.rows, p.count);
        if (!keep_shearing(&p, d) || !add_specimen(&p, marked_out, series, d))
            return false;
    }
    log_tell_gaps(log, d);
    if (left_out)
        diagnose_note(d,
                      "%s: left out %zu reading%s outside the shearing, and counted the strain "
                      "from its start",
                      log->sheet.name, left_out, left_out > 1 ? "s" : "");
    return series->count > before ||
           diagnose_error(d, "%s has no readings of shearing", log->sheet.name);
}
