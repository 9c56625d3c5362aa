/* The deviator and the confining pressures, from whichever stresses a laboratory wrote down. */
#include "lab/triaxial_log.h"

#include <math.h>

/* ---- Pressures that the user gives ---- */

static bool lacks_pressure(const triaxial_log *log)
{
    return !log->has[LOG_SIGMA3] && !log->has[LOG_SIGMA3_EFFECTIVE] && !log->has[LOG_CONSOLIDATION];
}

/* A test ends where its label changes or its strain starts again. Bare peaks are a test each. */
static size_t test_end(const triaxial_log *log, size_t start)
{
    double most = 0;
    for (size_t i = 0; i < log->count; i++)
        most = fmax(most, log->rows[i].v[LOG_STRAIN]);
    double before = NAN;
    for (size_t i = start + 1; i < log->count; i++) {
        const log_row *row = &log->rows[i];
        before =
            isnan(row[-1].v[LOG_STRAIN]) && !row[-1].preparing ? before : row[-1].v[LOG_STRAIN];
        /* Where the strain is blank, the load shows a new start. */
        bool falls = isnan(row->v[LOG_STRAIN]) && !row->preparing
                         ? row->v[LOG_DEVIATOR] < row[-1].v[LOG_DEVIATOR] / 4 &&
                               i + 1 < log->count && row[1].v[LOG_STRAIN] < before / 4
                         : row->v[LOG_STRAIN] < before / 4;
        bool restarts = falls && before > 0.2 * most && !row[-1].preparing;
        if (row->test != row[-1].test || restarts || (!log->has[LOG_STRAIN] && !log->has[LOG_TEST]))
            return i;
    }
    return log->count;
}

/* NaN unless the rows hold a curve, with its pore pressure. */
static double first_pore_pressure(const log_row *rows, size_t count)
{
    size_t at = 0;
    double peak = greatest_deviator(rows, count);
    while (at + 1 < count && rows[at].v[LOG_DEVIATOR] < 0.2 * peak)
        at++;
    while (at > 0 && rows[at - 1].v[LOG_DEVIATOR] < rows[at].v[LOG_DEVIATOR])
        at--;
    return count >= 3 ? rows[at].v[LOG_PORE] : NAN;
}

typedef struct {
    const double *pressures;
    size_t count, used;
    bool whole_files;
    bool below_pore;    /* some pressure is too low to be a cell pressure */
    bool back_pressure; /* some test starts with a pore pressure */
} gift;

/* With `net`, a pressure is the effective one at the start of shearing. */
static void give(gift *g, triaxial_log *logs, size_t count, bool net)
{
    g->used = 0;
    for (triaxial_log *log = logs; log < logs + count; log++) {
        for (size_t i = 0, end = 0; lacks_pressure(log) && i < log->count && g->used <= MOST_TESTS;
             i = end) {
            end = g->whole_files ? log->count : test_end(log, i);
            double pressure = g->used < g->count ? g->pressures[g->used] : NAN;
            double pore = first_pore_pressure(log->rows + i, end - i);
            g->used++;
            g->below_pore |= pore > 0 && pressure <= pore;
            g->back_pressure |= pore > 0.05 * pressure;
            for (size_t k = i; k < end; k++)
                log->rows[k].v[LOG_SIGMA3] = pressure + (net && !isnan(pore) ? pore : 0);
        }
    }
}

bool logs_give_pressures(triaxial_log *logs, size_t count, const double *pressures,
                         size_t pressure_count, diagnostics *d)
{
    size_t lacking = 0;
    double own[MOST_TESTS];
    for (size_t i = 0; i < count; i++) {
        /* With one pressure for each file, those of the files that have their own are spare. */
        if (lacks_pressure(&logs[i]))
            own[lacking++] = i < pressure_count ? pressures[i] : NAN;
        else if (pressure_count == count)
            diagnose_warning(d, "%s has its own sigma3, so the %.6g kPa given for it is not used",
                             logs[i].sheet.name, pressures[i]);
    }
    gift g = {pressures, pressure_count, .whole_files = pressure_count == lacking};
    if (pressure_count == count)
        g = (gift){own, lacking, .whole_files = true};
    give(&g, logs, count, false);
    if (lacking == 0 && pressure_count != count)
        return diagnose_error(d, "--sigma3 would be ignored: every test has its own sigma3");
    if (g.used != g.count)
        return diagnose_error(d, "--sigma3 gives %zu pressure%s for the %zu test%s without one",
                              g.count, g.count == 1 ? "" : "s", g.used, g.used == 1 ? "" : "s");
    if (g.below_pore) {
        give(&g, logs, count, true);
        diagnose_note(
            d, "--sigma3 is no more than the pore pressure, so it is taken for the effective "
               "pressure at the start of shearing");
    } else if (g.back_pressure) {
        diagnose_warning(
            d, "--sigma3 is taken for the cell pressure, which includes the back pressure");
    }
    for (triaxial_log *log = logs; log < logs + count; log++)
        log->has[LOG_SIGMA3] |= lacks_pressure(log);
    return true;
}

/* ---- One stress from others ---- */

/* Fills a missing column with x + factor y, if there are both. */
static bool derive(triaxial_log *log, log_column missing, log_column x, double factor, log_column y)
{
    if (log->has[missing] || !log->has[x] || !log->has[y])
        return false;
    for (log_row *row = log->rows; row < log->rows + log->count; row++)
        row->v[missing] = row->v[x] + factor * row->v[y];
    return log->has[missing] = true;
}

static void derive_pore_pressure(triaxial_log *log, diagnostics *d)
{
    const char *name = log->sheet.name;
    derive(log, LOG_PORE, LOG_SIGMA3, -1, LOG_SIGMA3_EFFECTIVE);
    derive(log, LOG_PORE, LOG_SIGMA1, -1, LOG_SIGMA1_EFFECTIVE);
    derive(log, LOG_PORE, LOG_MEAN, -1, LOG_MEAN_EFFECTIVE);
    derive(log, LOG_PORE, LOG_BACK, 1, LOG_EXCESS_PORE);
    if (!log->has[LOG_SIGMA3])
        return;
    if (derive(log, LOG_PORE, LOG_EXCESS_PORE, 0, LOG_EXCESS_PORE))
        diagnose_note(d,
                      "%s: the pore pressure is only an excess, so sigma3 is taken to have no back "
                      "pressure in it",
                      name);
    if (!log->is_plain && derive(log, LOG_PORE, LOG_BACK, 0, LOG_BACK))
        diagnose_note(d, "%s: took the back pressure for the pore pressure, as in a drained test",
                      name);
}

/* The consolidation pressure is the cell pressure less the back pressure. It stands for sigma3,
 * unless the file has a cell pressure with a pore pressure to match. */
static void use_consolidation(triaxial_log *log)
{
    if (!log->has[LOG_CONSOLIDATION] || log->is_plain)
        return;
    if (log->has[LOG_SIGMA3]) {
        if (log->has[LOG_PORE] || log->has[LOG_SIGMA3_EFFECTIVE])
            return;
        derive(log, LOG_DEVIATOR, LOG_SIGMA1, -1, LOG_SIGMA3);
    }
    bool has_own = log->has[LOG_SIGMA3];
    log->has[LOG_SIGMA3] = false;
    bool holds_back = log->has[LOG_PORE] && derive(log, LOG_SIGMA3, LOG_CONSOLIDATION, 1, LOG_BACK);
    derive(log, LOG_SIGMA3, LOG_CONSOLIDATION, 0, LOG_CONSOLIDATION);
    log->has[LOG_BACK] = holds_back;
    log->has[LOG_SIGMA1] &= !has_own;
}

/* A column of effective pressure may hold the one before shearing, in every row. The pore pressure
 * then shows it, since the two must add up to the cell pressure. */
static void doubt_effective_pressure(const triaxial_log *log, diagnostics *d)
{
    log_column pore = log->has[LOG_PORE] ? LOG_PORE : LOG_EXCESS_PORE;
    if (!log->has[LOG_SIGMA3_EFFECTIVE] || !log->has[pore])
        return;
    bool doubtful = !log->has[LOG_STRAIN] && !log->has[LOG_SIGMA3];
    for (const log_row *start = log->rows, *row = start; row < log->rows + log->count; row++) {
        double effective = row->v[LOG_SIGMA3_EFFECTIVE];
        start =
            effective == start->v[LOG_SIGMA3_EFFECTIVE] && row->stage == start->stage ? start : row;
        double gap = log->has[LOG_SIGMA3] && pore == LOG_PORE
                         ? row->v[LOG_SIGMA3] - row->v[pore] - effective
                         : row->v[pore] - start->v[pore];
        doubtful |= !row->preparing && row->v[LOG_DEVIATOR] > 10 && fabs(gap) > 0.1 * effective + 5;
    }
    if (doubtful)
        diagnose_warning(
            d,
            "%s: sigma3_effective is taken to allow for the pore pressure already; if it is "
            "the pressure before shearing, give its column to --map consolidation_pressure",
            log->sheet.name);
}

static void derive_stresses(triaxial_log *log, diagnostics *d)
{
    doubt_effective_pressure(log, d);
    use_consolidation(log);
    derive_pore_pressure(log, d);
    derive(log, LOG_DEVIATOR, LOG_SIGMA1_EFFECTIVE, -1, LOG_SIGMA3_EFFECTIVE);
    derive(log, LOG_SIGMA3, LOG_SIGMA1, -1, LOG_DEVIATOR);
    derive(log, LOG_SIGMA3_EFFECTIVE, LOG_SIGMA3, -1, LOG_PORE);
    derive(log, LOG_SIGMA3_EFFECTIVE, LOG_SIGMA1_EFFECTIVE, -1, LOG_DEVIATOR);
    bool from_mean = !log->is_plain &&
                     derive(log, LOG_SIGMA3_EFFECTIVE, LOG_MEAN_EFFECTIVE, -1.0 / 3, LOG_DEVIATOR);
    from_mean |= !log->has[LOG_SIGMA3_EFFECTIVE] &&
                 derive(log, LOG_SIGMA3, LOG_MEAN, -1.0 / 3, LOG_DEVIATOR);
    if (from_mean)
        diagnose_note(
            d, "%s: took sigma3 = p - q/3, where p is the mean of the three principal stresses",
            log->sheet.name);
    derive(log, LOG_SIGMA3_EFFECTIVE, LOG_SIGMA3, -1, LOG_PORE);
    derive(log, LOG_SIGMA3, LOG_SIGMA3_EFFECTIVE, 1, LOG_PORE);
    derive(log, LOG_DEVIATOR, LOG_SIGMA1, -1, LOG_SIGMA3);
    derive(log, LOG_DEVIATOR, LOG_SIGMA1_EFFECTIVE, -1, LOG_SIGMA3_EFFECTIVE);
}

static bool refuse_missing(const triaxial_log *log, const char *input, const char *or_else,
                           diagnostics *d)
{
    const sheet *s = &log->sheet;
    char advice[MESSAGE_SIZE];
    sheet_advise(s, input, advice);
    return diagnose_error(d, "%s, %s %zu: there is no column for %s%s; %s", s->name, s->line_word,
                          s->header.line, input, or_else, advice);
}

/* Some laboratories head the deviator "axial stress". A true sigma1 starts at the cell pressure. */
static bool check_sigma1(const triaxial_log *log, diagnostics *d)
{
    for (const log_row *row = log->rows; row < log->rows + log->count; row++)
        if (row->v[LOG_STRAIN] > -1 && !row->preparing && row->v[LOG_SIGMA3] > 10 &&
            row->v[LOG_SIGMA1] < 0.5 * row->v[LOG_SIGMA3])
            return diagnose_error(
                d,
                "%s, %s %zu: sigma1 = %.6g kPa is far below sigma3; if that column "
                "holds the deviator, say so with --map deviator=HEADING",
                log->sheet.name, log->sheet.line_word, row->line, row->v[LOG_SIGMA1]);
    return true;
}

bool log_find_stresses(triaxial_log *log, bool total, diagnostics *d)
{
    if (!log->has[LOG_DEVIATOR] && !check_sigma1(log, d))
        return false;
    derive_stresses(log, d);
    if (lacks_pressure(log))
        return refuse_missing(log, "sigma3", ", and no --sigma3", d);
    if (!log->has[LOG_DEVIATOR])
        return refuse_missing(log, "deviator", ", nor a sigma1 to find it from", d);
    if (total && !log->has[LOG_SIGMA3])
        return diagnose_error(d, "%s has only effective stresses, so --total cannot be fitted",
                              log->sheet.name);
    log->fitted = total || !log->has[LOG_SIGMA3_EFFECTIVE] ? LOG_SIGMA3 : LOG_SIGMA3_EFFECTIVE;
    return true;
}
