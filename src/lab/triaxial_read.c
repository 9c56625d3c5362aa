#include "lab/triaxial.h"

#include "io/sheet.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

enum { MOST_TESTS = 1000, LEAST_RUN = 3 };

static const ubopt_field FIELDS[] = {
    {.name = "sigma3", .unit = "kPa", .min = 0, .max = 1e9},
    {.name = "axial_strain", .unit = "", .min = -0.01, .max = 0.6},
    {.name = "deviator", .unit = "kPa", .min = -1e9, .max = 1e9},
};

bool same_pressure(double a, double b)
{
    return fabs(a - b) <= 0.02 * fmax(a, b);
}

static bool read_row(const sheet *s, const record *row, const size_t *columns, reading *out)
{
    char error[MESSAGE_SIZE];
    double v[LENGTH(FIELDS)];
    if (!sheet_check_shape(s, row, error))
        return complain("%s, %s", s->name, error);
    for (size_t i = 0; i < LENGTH(FIELDS); i++) {
        if (!sheet_value(s, row, columns[i], &v[i], error))
            return complain("%s, %s", s->name, error);
        if (isnan(v[i]))
            return complain("%s, line %zu: %s is empty", s->name, row->line, FIELDS[i].name);
        if (!ubopt_field_allows(&FIELDS[i], v[i], error, sizeof error))
            return complain("%s, line %zu: %s%s", s->name, row->line, error,
                            i == 1 && v[i] > 0 ? "; for per cent, head it 'axial_strain (%)'" : "");
    }
    *out = (reading){v[0], v[1], v[2]};
    return true;
}

static triaxial_test *add_test(triaxial_series *series)
{
    GROW(series->tests, series->count);
    series->tests[series->count] = (triaxial_test){0};
    return &series->tests[series->count++];
}

static void add_reading(triaxial_test *test, reading r)
{
    if (test->count == 0 || r.deviator > test->peak.deviator ||
        (r.deviator == test->peak.deviator && r.strain < test->peak.strain))
        test->peak = r;
    GROW(test->readings, test->count);
    test->readings[test->count++] = r;
}

static bool group_by_pressure(triaxial_series *groups, reading r)
{
    triaxial_test *test = groups->tests;
    while (test < groups->tests + groups->count && !same_pressure(test->readings->sigma3, r.sigma3))
        test++;
    if (groups->count == MOST_TESTS)
        return complain("there are over %d confining pressures; give each test one sigma3",
                        MOST_TESTS);
    add_reading(test < groups->tests + groups->count ? test : add_test(groups), r);
    return true;
}

static bool read_groups(sheet *s, triaxial_series *groups)
{
    size_t columns[LENGTH(FIELDS)];
    for (size_t i = 0; i < LENGTH(FIELDS); i++) {
        columns[i] = sheet_find(s, FIELDS[i].name);
        if (columns[i] == SIZE_MAX)
            return complain("%s, line %zu: there is no column %s; it needs sigma3, axial_strain "
                            "and deviator",
                            s->name, s->header.line, FIELDS[i].name);
    }
    record row = {0};
    reading r = {0};
    bool valid = true;
    while (valid && sheet_next(s, &row))
        valid = read_row(s, &row, columns, &r) && group_by_pressure(groups, r);
    record_free(&row);
    return valid;
}

static bool restarts(const reading *r)
{
    return r->strain < r[-1].strain / 4;
}

/* Repeats at one pressure are whole curves, one after another. Shuffled rows are not. */
static bool holds_repeats(const triaxial_test *group)
{
    size_t run = 1;
    for (size_t i = 1; i < group->count; i++, run++) {
        if (!restarts(&group->readings[i]))
            continue;
        if (run < LEAST_RUN)
            return false;
        run = 0;
    }
    size_t falls = 0;
    for (size_t i = 1; i < group->count; i++)
        falls += group->readings[i].strain < group->readings[i - 1].strain;
    return run >= LEAST_RUN && falls * LEAST_RUN < group->count;
}

static int by_pressure(const void *a, const void *b)
{
    double gap = ((const triaxial_test *)a)->peak.sigma3 - ((const triaxial_test *)b)->peak.sigma3;
    return (gap > 0) - (gap < 0);
}

bool triaxial_read(triaxial_series *series, const char *path)
{
    sheet s;
    triaxial_series groups = {0};
    bool valid = sheet_open(&s, path, FIELDS, LENGTH(FIELDS)) && read_groups(&s, &groups);
    sheet_close(&s);
    if (valid && groups.count > 1)
        qsort(groups.tests, groups.count, sizeof *groups.tests, by_pressure);
    for (size_t g = 0; valid && g < groups.count; g++) {
        const triaxial_test *group = &groups.tests[g];
        bool repeats = holds_repeats(group);
        triaxial_test *test = NULL;
        for (size_t i = 0; i < group->count; i++) {
            if (i == 0 || (repeats && restarts(&group->readings[i])))
                test = add_test(series);
            add_reading(test, group->readings[i]);
        }
    }
    triaxial_free(&groups);
    return valid;
}

void triaxial_free(triaxial_series *series)
{
    for (size_t i = 0; i < series->count; i++)
        free(series->tests[i].readings);
    free(series->tests);
}
