/* Sorts readings into tests: first by their pressure, then into the curves at each pressure. */
#include "lab/triaxial_series.h"

#include "support/memory.h"

#include <math.h>
#include <stdlib.h>

enum { LEAST_RUN = 3 };

bool same_pressure(double a, double b)
{
    return fabs(a - b) <= fmax(0.02 * fmax(a, b), 2);
}

bool is_jump(double from, double to)
{
    return fabs(to - from) >= 0.25 * fmax(from, to) && !same_pressure(from, to);
}

static triaxial_test *add_test(triaxial_series *series)
{
    if (!MAKE_ROOM(series->tests, series->count))
        return NULL;
    series->tests[series->count] = (triaxial_test){.order = series->count};
    return &series->tests[series->count++];
}

static bool add_reading(triaxial_test *test, reading r)
{
    if (!test || !MAKE_ROOM(test->readings, test->count))
        return false;
    if (test->count == 0 || r.deviator > test->peak.deviator ||
        (r.deviator == test->peak.deviator && r.strain < test->peak.strain))
        test->peak = r;
    test->readings[test->count++] = r;
    return true;
}

bool triaxial_group(triaxial_series *groups, reading r, diagnostics *d)
{
    size_t i = 0;
    while (i < groups->count && !same_pressure(groups->tests[i].readings->nominal, r.nominal))
        i++;
    if (groups->count == MOST_TESTS)
        return diagnose_error(d, "there are over %d confining pressures; give each test one sigma3",
                              MOST_TESTS);
    return add_reading(i < groups->count ? &groups->tests[i] : add_test(groups), r) ||
           diagnose_no_memory(d);
}

bool triaxial_add_peak(triaxial_series *series, reading r, diagnostics *d)
{
    return add_reading(add_test(series), r) || diagnose_no_memory(d);
}

/* Whether these readings come near the strength of their group, and to much of its strain. A
 * seating cycle, or a gauge's jitter, does not. */
static bool is_whole_curve(const triaxial_test *group, size_t start, size_t end)
{
    reading most = {0};
    for (const reading *r = group->readings + start; r < group->readings + end; r++)
        most = (reading){0, fmax(most.strain, r->strain), fmax(most.deviator, r->deviator), 0};
    return end - start >= LEAST_RUN && most.deviator > 0.6 * group->peak.deviator &&
           most.strain > 0.3 * group->peak.strain;
}

/* Where the curve that begins at `start` ends. A repeat starts again from a small strain. */
static size_t curve_end(const triaxial_test *group, size_t start)
{
    for (size_t i = start + 1; i < group->count; i++) {
        const reading *r = &group->readings[i];
        if (r->strain < r[-1].strain / 4 && r[-1].strain > 0.3 * group->peak.strain &&
            is_whole_curve(group, start, i) && is_whole_curve(group, i, group->count))
            return i;
    }
    return group->count;
}

/* Shuffled rows hold no repeats that could be told apart. */
static bool is_in_order(const triaxial_test *group)
{
    size_t falls = 0;
    for (size_t i = 1; i < group->count; i++)
        falls +=
            group->readings[i].strain < group->readings[i - 1].strain - 0.01 * group->peak.strain;
    return falls * LEAST_RUN < group->count;
}

static int by_pressure(const void *a, const void *b)
{
    const triaxial_test *s = a;
    const triaxial_test *t = b;
    double gap = s->peak.sigma3 - t->peak.sigma3;
    gap = gap != 0 ? gap : (double)s->order - (double)t->order;
    return (gap > 0) - (gap < 0);
}

/* A cell pressure that drifts can split one curve in two. */
static void warn_of_neighbours(const triaxial_series *groups, triaxial_series *s)
{
    for (size_t i = 1; i < groups->count && !strstr(s->message, "as separate tests"); i++) {
        double low = groups->tests[i - 1].readings->nominal;
        double high = groups->tests[i].readings->nominal;
        if (!same_pressure(low, high) && fabs(high - low) < 0.08 * high + 2.5) {
            text_remark(s->message, MESSAGE_SIZE,
                        "sigma3 = %.4g and %.4g kPa are taken as separate tests; if they are one, "
                        "give its readings one sigma3",
                        low, high);
            return;
        }
    }
}

static bool rises_to_its_peak(const triaxial_test *t)
{
    for (size_t i = 0; i < t->count; i++)
        if (t->readings[i].deviator < 0.7 * t->peak.deviator)
            return true;
    return false;
}

static void warn_of_replicates(triaxial_series *s)
{
    for (const triaxial_test *t = s->tests; t < s->tests + s->count; t++) {
        if (t->count > 1 && !rises_to_its_peak(t)) {
            text_remark(s->message, MESSAGE_SIZE,
                        "the %zu readings at sigma3 = %.4g kPa are taken as one curve, so only the "
                        "greatest counts; if they are the peaks of separate tests, give their mean",
                        t->count, t->peak.sigma3);
            return;
        }
    }
}

/* A reading with no strain of its own has counted towards the peak, and is of no more use. */
static void drop_borrowed_strains(triaxial_test *test)
{
    size_t kept = 0;
    for (size_t i = 0; i < test->count; i++)
        if (!test->readings[i].lacks_strain)
            test->readings[kept++] = test->readings[i];
    if (kept == 0) {
        test->peak.strain = NAN;
        test->readings[kept++] = test->peak;
    }
    test->count = kept;
}

bool triaxial_split(triaxial_series *groups, triaxial_series *series, diagnostics *d)
{
    if (groups->count > 1)
        qsort(groups->tests, groups->count, sizeof *groups->tests, by_pressure);
    for (size_t g = 0; g < groups->count; g++) {
        const triaxial_test *group = &groups->tests[g];
        bool in_order = is_in_order(group);
        for (size_t i = 0; i < group->count;) {
            triaxial_test *test = add_test(series);
            for (size_t end = in_order ? curve_end(group, i) : group->count; i < end; i++)
                if (!add_reading(test, group->readings[i]))
                    return diagnose_no_memory(d);
            drop_borrowed_strains(test);
        }
    }
    warn_of_neighbours(groups, series);
    return true;
}

void triaxial_order(triaxial_series *series)
{
    qsort(series->tests, series->count, sizeof *series->tests, by_pressure);
    warn_of_replicates(series);
}

bool triaxial_has_curves(const triaxial_series *series)
{
    for (size_t i = 0; i < series->count; i++)
        if (!isnan(series->tests[i].peak.strain))
            return true;
    return false;
}

double triaxial_first_pressure(const triaxial_test *test)
{
    const reading *peak = &test->peak;
    return same_pressure(peak->nominal, peak->sigma3) ? peak->sigma3 : peak->nominal;
}

void triaxial_free(triaxial_series *series)
{
    for (size_t i = 0; i < series->count; i++)
        free(series->tests[i].readings);
    free(series->tests);
}
