/* Reads a laboratory's file by its headings. */
#include "lab/triaxial_log.h"

#include "sheet/decimal.h"
#include "support/memory.h"

#include <math.h>
#include <stdint.h>

/* ---- Rows ---- */

typedef struct {
    triaxial_log *log;
    size_t at[LOG_COLUMNS];
    char stage[WORD_SIZE];
    record labels;
    log_row last;
    size_t skipped, first_skipped;
} log_reader;

static bool names_preparation(const char *stage)
{
    static const char *const parts[] = {"satur", "consol", "bcheck", "bvalue",
                                        "btest", "dock",   "flush"};
    bool found = strcmp(stage, "sat") == 0 || strcmp(stage, "cons") == 0;
    for (size_t i = 0; i < LENGTH(parts); i++)
        found |= strstr(stage, parts[i]) != NULL;
    return found && !strstr(stage, "shear") && !strstr(stage, "consolidated");
}

/* A blank label repeats the one above it. */
static void note_stage(log_reader *r, const char *text)
{
    char key[WORD_SIZE];
    unicode_key(text, strlen(text), key);
    if (!*key || strcmp(key, r->stage) == 0)
        return;
    memcpy(r->stage, key, sizeof key);
    r->last.stage++;
    r->last.preparing = names_preparation(key);
}

static void note_test(log_reader *r, const char *label)
{
    if (!*label || r->labels.count > MOST_TESTS)
        return;
    size_t i = 0;
    while (i < r->labels.count && strcmp(record_cell(&r->labels, i), label) != 0)
        i++;
    if (i == r->labels.count)
        record_add(&r->labels, label);
    r->last.test = i;
}

/* Between its stages, a logger may write a title or its header again. */
static bool is_banner(const log_reader *r, const record *row)
{
    for (size_t i = 0; i < LOG_STAGE; i++)
        if (looks_numeric(record_cell(row, r->at[i])))
            return false;
    return true;
}

/* What loggers and programs write for a blank. */
static bool marks_a_gap(const char *text)
{
    static const char *const marks[] = {"", "nan", "na", "n/a", "#n/a", "null", "none"};
    char key[WORD_SIZE];
    unicode_key(text, strlen(text), key);
    bool found = false;
    for (size_t i = 0; i < LENGTH(marks); i++)
        found |= strcmp(key, marks[i]) == 0;
    return found;
}

static bool read_row(log_reader *r, const record *row, diagnostics *d)
{
    triaxial_log *log = r->log;
    const sheet *s = &log->sheet;
    char error[MESSAGE_SIZE];
    if (is_banner(r, row)) {
        r->first_skipped = r->skipped++ ? r->first_skipped : row->line;
        if (!*record_cell(row, 1))
            note_stage(r, record_cell(row, 0));
        return true;
    }
    if (!sheet_check_shape(s, row, error))
        return diagnose_error(d, "%s, %s", s->name, error);
    for (size_t i = 0; i < LOG_STAGE; i++) {
        r->last.v[i] = NAN;
        /* A column that turns out to be needed is refused later, for the gap that this leaves. */
        if (log->has[i] && !sheet_value(s, row, r->at[i], &r->last.v[i], error)) {
            r->last.v[i] = NAN;
            if (i <= LOG_DEVIATOR && !r->last.preparing && !marks_a_gap(record_cell(row, r->at[i])))
                return diagnose_error(d, "%s, %s", s->name, error);
        }
    }
    r->last.line = row->line;
    if (r->labels.texts.failed || !MAKE_ROOM(log->rows, log->count))
        return diagnose_no_memory(d);
    log->rows[log->count++] = r->last;
    return true;
}

static bool read_rows(log_reader *r, diagnostics *d)
{
    sheet *s = &r->log->sheet;
    record row = {0};
    bool valid = true;
    while (valid && sheet_next(s, &row)) {
        note_stage(r, record_cell(&row, r->at[LOG_STAGE]));
        note_test(r, record_cell(&row, r->at[LOG_TEST]));
        valid = read_row(r, &row, d);
    }
    record_free(&row);
    if (valid && s->reader.flaw)
        return diagnose_error(d, "%s: %s", s->name, s->reader.flaw);
    if (valid && r->log->count == 0)
        return diagnose_error(d, "%s has no rows of numbers", s->name);
    if (valid && r->skipped)
        diagnose_note(d, "%s: skipped %zu %s%s without numbers, from %s %zu", s->name, r->skipped,
                      s->line_word, r->skipped > 1 ? "s" : "", s->line_word, r->first_skipped);
    return valid;
}

/* ---- Signs and scales ---- */

static bool is_mostly_negative(const triaxial_log *log, log_column column)
{
    double sum = 0;
    double greatest = 0;
    for (const log_row *row = log->rows; row < log->rows + log->count; row++) {
        sum += isnan(row->v[column]) ? 0 : row->v[column];
        greatest = fmax(greatest, row->v[column]);
    }
    size_t beyond = 0;
    for (const log_row *row = log->rows; row < log->rows + log->count; row++)
        beyond += row->v[column] < -greatest;
    /* One wild reading, such as -9999, does not decide it. */
    return sum < 0 && beyond > (greatest > 0);
}

static void scale(triaxial_log *log, log_column column, double factor)
{
    for (log_row *row = log->rows; row < log->rows + log->count; row++)
        row->v[column] = row->v[column] * factor + 0.0;
}

/* A pore pressure may really be negative, so it turns over only with the stresses. */
static void make_compression_positive(triaxial_log *log, diagnostics *d)
{
    char names[MESSAGE_SIZE] = "";
    bool stresses = false;
    for (log_column i = 0; i < LOG_STAGE; i++) {
        if ((i >= LOG_PORE && !stresses) || !is_mostly_negative(log, i))
            continue;
        scale(log, i, -1);
        stresses |= i != LOG_STRAIN && i != LOG_DEVIATOR;
        text_append(names, sizeof names, "%s%s", *names ? ", " : "",
                    log->sheet.known->inputs[i].name);
    }
    if (*names)
        diagnose_note(d, "%s: took compression to be negative in %s", log->sheet.name, names);
}

/* No specimen shortens by more than its length. */
static void recognise_per_cent(triaxial_log *log, const sheet_column *column, diagnostics *d)
{
    size_t above_one = 0;
    for (const log_row *row = log->rows; row < log->rows + log->count; row++)
        above_one += row->v[LOG_STRAIN] > 1;
    if (above_one < 2 || *column->match.unit || column->match.grade == MATCH_EXACT)
        return;
    scale(log, LOG_STRAIN, 0.01);
    diagnose_note(d, "%s: took the strain to be in per cent, since it passes 1", log->sheet.name);
}

static void doubt_deformation(const sheet *s, size_t column, diagnostics *d)
{
    const heading_match *m = &s->columns[column].match;
    if (m->is_deformation && !*m->unit && m->grade != MATCH_MAPPED)
        diagnose_warning(d,
                         "%s: '%s' is taken for a strain; if it is a length, k is wrong, so leave "
                         "it out with --map axial_strain=",
                         s->name, record_cell(&s->header, column));
}

bool log_read(triaxial_log *log, diagnostics *d)
{
    const sheet *s = &log->sheet;
    log_reader r = {.log = log};
    log->is_plain = true;
    for (size_t i = 0; i < LOG_COLUMNS; i++) {
        r.at[i] = sheet_column_of(s, &s->known->inputs[i]);
        log->has[i] = r.at[i] != SIZE_MAX && s->columns[r.at[i]].filled > 0;
        if (i <= LOG_DEVIATOR)
            log->is_plain &= log->has[i] && s->columns[r.at[i]].match.grade >= MATCH_SPELT;
    }
    bool valid = read_rows(&r, d);
    /* A logger may number each of its readings as a sample. */
    if (log->has[LOG_STRAIN] && (r.labels.count > MOST_TESTS || 3 * r.labels.count > log->count))
        for (size_t i = 0; i < log->count; i++)
            log->rows[i].test = 0;
    record_free(&r.labels);
    if (valid)
        make_compression_positive(log, d);
    if (valid && log->has[LOG_STRAIN]) {
        recognise_per_cent(log, &s->columns[r.at[LOG_STRAIN]], d);
        doubt_deformation(s, r.at[LOG_STRAIN], d);
    }
    return valid;
}

void log_free(triaxial_log *log)
{
    sheet_close(&log->sheet);
    free(log->rows);
}
