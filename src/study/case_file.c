#include "study/case_file.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

static const char *const VERDICTS[] = {"mechanism", "kind", "status", "message"};

/* Returns how many there are. The last is the input `mechanism` under its other name. */
static size_t list_inputs(case_file *file, size_t *field_count)
{
    size_t count = 0;
    const ubopt_field *field = NULL;
    for (*field_count = 0; (field = ubopt_field_at(file->problem, *field_count)); ++*field_count) {
        GROW(file->inputs, count);
        if (!(field->flags & UBOPT_OUTPUT))
            file->inputs[count++] = *field;
    }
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

static bool is_verdict(const char *name)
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

/* The input that a heading nearly spells, starts with, or describes, or NULL. */
static const char *meant_input(const case_file *file, size_t count, const char *heading,
                               const char *key)
{
    char first_word[WORD_SIZE];
    spelling_key(heading, strcspn(heading, " _,/"), first_word);
    for (const ubopt_field *input = file->inputs; *key && input < file->inputs + count; input++) {
        char name[WORD_SIZE];
        char meaning[WORD_SIZE];
        spelling_key(input->name, strlen(input->name), name);
        spelling_key(input->help, strlen(input->help), meaning);
        speller spelling = {.word = key};
        speller_try(&spelling, name);
        /* Among short names nearly everything is one letter from something, as id is from kd. */
        bool misspelt = spelling.nearest && (strlen(name) > 5 ? spelling.distance <= 2
                                                              : spelling.distance == 1 &&
                                                                    strlen(key) + strlen(name) > 4);
        if ((misspelt || strcmp(key, meaning) == 0 || strcmp(first_word, name) == 0) &&
            strcmp(input->name, REQUESTED_MECHANISM) != 0)
            return input->name;
    }
    return NULL;
}

static bool is_input_elsewhere(const ubopt_context *context, const char *name)
{
    const ubopt_problem *other = NULL;
    for (size_t i = 0; (other = ubopt_problem_at(context, i)); i++) {
        int index = ubopt_field_find(other, name);
        if (index >= 0 && !(ubopt_field_at(other, (size_t)index)->flags & UBOPT_OUTPUT))
            return true;
    }
    return false;
}

static void warn_if_meant(const case_file *file, const ubopt_context *context, size_t count,
                          size_t column)
{
    const sheet *s = &file->sheet;
    const char *heading = record_cell(&s->header, column);
    const char *meant = meant_input(file, count, heading, s->columns[column].key);
    if (is_input_elsewhere(context, heading))
        caution("%s: '%s' is no input of %s, and only passes through", s->name, heading,
                ubopt_problem_name(file->problem));
    else if (meant)
        caution("%s: column '%s' is no input, and only passes through; did you mean '%s'?", s->name,
                heading, meant);
}

/* ---- Sorting the columns ---- */

static bool has_all_outputs(const case_file *file)
{
    /* Plugins add their fields after the problem's own, and need not have been loaded then. */
    size_t found = 0;
    const ubopt_field *field = NULL;
    for (size_t i = 0; (field = ubopt_field_at(file->problem, i)) && found < 2; i++) {
        if ((field->flags & UBOPT_OUTPUT) && !has_column(file, field->name))
            return false;
        found += (field->flags & UBOPT_OUTPUT) != 0;
    }
    return true;
}

static void sort_columns(case_file *file, const ubopt_context *context, size_t input_count)
{
    const sheet *s = &file->sheet;
    bool results =
        has_column(file, "kind") && has_column(file, "status") && has_column(file, "message");
    bool own_results = results && has_all_outputs(file);
    bool governing = results || has_column(file, REQUESTED_MECHANISM);
    for (size_t i = 0; i < s->header.count; i++) {
        const sheet_column *column = &s->columns[i];
        const char *name = column->field ? column->field->name : record_cell(&s->header, i);
        bool stale =
            strcmp(name, "mechanism") == 0
                ? governing
                : !column->field && ((results && is_verdict(name)) ||
                                     (own_results && ubopt_field_find(file->problem, name) >= 0));
        if (stale || (!*name && !column->filled))
            continue;
        if (column->field) {
            name = strcmp(name, REQUESTED_MECHANISM) == 0 ? "mechanism" : name;
            file->column_of[ubopt_field_find(file->problem, name)] = i;
            continue;
        }
        if (!results)
            warn_if_meant(file, context, input_count, i);
        pass_through(file, i);
    }
}

case_file *case_file_open(const char *path, const ubopt_context *context,
                          const ubopt_problem *problem)
{
    case_file *file = allocate(1, sizeof *file);
    file->problem = problem;
    size_t field_count = 0;
    size_t input_count = list_inputs(file, &field_count);
    if (!sheet_open(&file->sheet, path, file->inputs, input_count)) {
        case_file_close(file);
        return NULL;
    }
    file->column_of = allocate(field_count, sizeof *file->column_of);
    for (size_t i = 0; i < field_count; i++)
        file->column_of[i] = SIZE_MAX;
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
