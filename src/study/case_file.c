#include "study/case_file.h"

#include "study/near_miss.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

const char *const VERDICTS[3] = {"kind", "status", "message"};

size_t problem_inputs(const ubopt_problem *problem, ubopt_field **inputs)
{
    size_t count = 0;
    const ubopt_field *field = NULL;
    for (size_t i = 0; (field = ubopt_field_at(problem, i)); i++) {
        GROW(*inputs, count);
        if (!(field->flags & UBOPT_OUTPUT))
            (*inputs)[count++] = *field;
    }
    return count;
}

/* Returns how many there are. The last is the input `mechanism` under its other name. */
static size_t list_inputs(case_file *file)
{
    size_t count = problem_inputs(file->problem, &file->inputs);
    int chosen = ubopt_field_find(file->problem, "mechanism");
    if (chosen >= 0) {
        GROW(file->inputs, count);
        file->inputs[count] = *ubopt_field_at(file->problem, (size_t)chosen);
        file->inputs[count++].name = REQUESTED_MECHANISM;
    }
    return count;
}

static bool has_column(const case_file *file, const char *name)
{
    return sheet_find(&file->sheet, name) != SIZE_MAX;
}

bool is_verdict(const char *name)
{
    for (size_t i = 0; i < LENGTH(VERDICTS); i++)
        if (strcmp(name, VERDICTS[i]) == 0)
            return true;
    return false;
}

/* ---- Columns that pass through ---- */

static bool is_taken(const case_file *file, const char *name)
{
    for (size_t i = 0; i < file->passed_count; i++)
        if (strcmp(file->passed[i].name, name) == 0)
            return true;
    return is_verdict(name) || ubopt_field_find(file->problem, name) >= 0;
}

static void pass_through(case_file *file, size_t column)
{
    const char *heading = record_cell(&file->sheet.header, column);
    char *name = duplicate(heading);
    for (int attempt = 0; !*name || is_taken(file, name); attempt++) {
        free(name);
        int length = attempt == 0 && *heading ? asprintf(&name, "case_%s", heading)
                     : *heading ? asprintf(&name, "%s_%zu", heading, column + (size_t)attempt)
                                : asprintf(&name, "column_%zu", column + 1 + (size_t)attempt);
        if (length < 0)
            out_of_memory();
    }
    if (*heading && strcmp(name, heading) != 0)
        caution("the name '%s' is taken, so that column passes through as '%s'", heading, name);
    GROW(file->passed, file->passed_count);
    file->passed[file->passed_count++] = (passed_column){column, name};
}

/* ---- Sorting the columns ---- */

/* What a file shows of being ubopt's own output. */
typedef struct {
    bool results;     /* of any command */
    bool own_results; /* of this problem */
    bool some;        /* a few columns of results, as --columns leaves them */
} provenance;

static provenance find_provenance(const case_file *file)
{
    size_t verdicts = 0;
    for (size_t i = 0; i < LENGTH(VERDICTS); i++)
        verdicts += has_column(file, VERDICTS[i]);
    provenance p = {verdicts == LENGTH(VERDICTS), verdicts == LENGTH(VERDICTS), verdicts > 0};
    /* Later releases and plugins add outputs, so only the first two must be there. */
    const ubopt_field *field = NULL;
    for (size_t i = 0, outputs = 0; (field = ubopt_field_at(file->problem, i)); i++) {
        if (!(field->flags & UBOPT_OUTPUT))
            continue;
        p.some |= has_column(file, field->name);
        p.own_results &= outputs++ >= 2 || has_column(file, field->name);
    }
    return p;
}

/* Whether a column holds what this run computes afresh. */
static bool is_stale(const case_file *file, provenance p, size_t column)
{
    const char *name = record_cell(&file->sheet.header, column);
    if (column == sheet_find(&file->sheet, "mechanism"))
        return p.results || has_column(file, REQUESTED_MECHANISM);
    return !file->sheet.columns[column].field &&
           ((p.results && is_verdict(name)) ||
            (p.own_results && ubopt_field_find(file->problem, name) >= 0));
}

/* In ubopt's own output, the columns that passed through stand before all the others. */
static bool came_from_plugin(const case_file *file, provenance p, size_t column)
{
    return p.own_results && column > sheet_find(&file->sheet, REQUESTED_MECHANISM) &&
           column < sheet_find(&file->sheet, "mechanism");
}

static void sort_columns(case_file *file, const ubopt_context *context, size_t input_count)
{
    const sheet *s = &file->sheet;
    provenance p = find_provenance(file);
    for (size_t i = 0; i < s->header.count; i++) {
        const sheet_column *column = &s->columns[i];
        const char *name = column->field ? column->field->name : record_cell(&s->header, i);
        if (is_stale(file, p, i) || (!*name && !column->filled))
            continue;
        if (p.some && strcmp(name, "mechanism") == 0) {
            caution("%s: beside other results, 'mechanism' is taken for one too; to choose the "
                    "mechanism, head the column '" REQUESTED_MECHANISM "'",
                    s->name);
        } else if (column->field) {
            name = strcmp(name, REQUESTED_MECHANISM) == 0 ? "mechanism" : name;
            file->column_of[ubopt_field_find(file->problem, name)] = i;
            continue;
        } else if (came_from_plugin(file, p, i)) {
            caution(
                "%s: column '%s' only passes through; if it is a plugin's, load that with --plugin",
                s->name, name);
        } else if (!p.results) {
            warn_if_meant(file, context, input_count, i);
        }
        pass_through(file, i);
    }
}

case_file *case_file_open(const char *path, const ubopt_context *context,
                          const ubopt_problem *problem)
{
    case_file *file = allocate(1, sizeof *file);
    file->problem = problem;
    size_t input_count = list_inputs(file);
    if (!sheet_open(&file->sheet, path, file->inputs, input_count)) {
        case_file_close(file);
        return NULL;
    }
    for (size_t i = 0; ubopt_field_at(problem, i); i++) {
        GROW(file->column_of, i);
        file->column_of[i] = SIZE_MAX;
    }
    sort_columns(file, context, input_count);
    return file;
}

void case_file_close(case_file *file)
{
    if (!file)
        return;
    sheet_close(&file->sheet);
    for (size_t i = 0; i < file->passed_count; i++)
        free(file->passed[i].name);
    free(file->passed);
    free(file->column_of);
    free(file->inputs);
    free(file);
}

size_t case_file_filled(const case_file *file, size_t field)
{
    size_t column = file->column_of[field];
    return column == SIZE_MAX ? 0 : file->sheet.columns[column].filled;
}

bool case_file_apply(const case_file *file, const record *row, double *values, char *error)
{
    /* In a row of the wrong length, no cell can be trusted to be under its own heading. */
    bool aligned = sheet_check_shape(&file->sheet, row, error);
    bool valid = aligned;
    for (size_t i = 0; ubopt_field_at(file->problem, i); i++) {
        char later[MESSAGE_SIZE];
        double value = NAN;
        if (file->column_of[i] == SIZE_MAX)
            continue;
        bool read = aligned && sheet_value(&file->sheet, row, file->column_of[i], &value,
                                           valid ? error : later);
        if (!read || !isnan(value))
            values[i] = read ? value : NAN;
        valid = valid && read;
    }
    return valid;
}
