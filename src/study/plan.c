#include "study/plan.h"

#include "core/problem.h"

#include <stdlib.h>
#include <string.h>

const axis *plan_axis(const study_plan *plan, size_t field)
{
    for (size_t i = 0; i < plan->axis_count; i++)
        if (plan->axes[i].field == field)
            return &plan->axes[i];
    return NULL;
}

const input_array *plan_array(const study_plan *plan, size_t field)
{
    for (size_t i = 0; i < plan->array_count; i++)
        if (plan->arrays[i].field == field)
            return &plan->arrays[i];
    return NULL;
}

bool plan_gives(const study_plan *plan, size_t field)
{
    return plan_axis(plan, field) || plan_varies(plan, field) ||
           ((int)field == plan->sample && plan->draws_fields) ||
           ((int)field == plan->field_seed && plan->seed != 1);
}

bool plan_has_distribution(const study_plan *plan)
{
    for (size_t i = 0; i < plan->axis_count; i++)
        if (plan->axes[i].values.kind != VALUES_LISTED)
            return true;
    return false;
}

bool plan_picks_samples(const study_plan *plan)
{
    return plan->sample >= 0 && plan_axis(plan, (size_t)plan->sample);
}

bool plan_is_random(const study_plan *plan)
{
    return plan->draws_fields || (plan_has_distribution(plan) && !plan_picks_samples(plan));
}

bool plan_has_rows(const study_plan *plan)
{
    return plan->file || plan->array_count > 0;
}

size_t plan_row_position(const study_plan *plan, size_t field)
{
    if (plan->file)
        return case_file_filled(plan->file, field) > 0 ? plan->file->column_of[field] : SIZE_MAX;
    const input_array *array = plan_array(plan, field);
    return array ? (size_t)(array - plan->arrays) : SIZE_MAX;
}

bool plan_varies(const study_plan *plan, size_t field)
{
    const axis *a = plan_axis(plan, field);
    return (a && a->values.count > 1) || plan_row_position(plan, field) != SIZE_MAX;
}

bool plan_may_seek(const study_plan *plan, size_t field)
{
    int question = ubopt_meaning_find(plan->problem, UBOPT_SOLVE_FOR);
    if (question < 0)
        return false;
    const char *const *words = ubopt_field_at(plan->problem, (size_t)question)->words;
    const char *name = ubopt_field_at(plan->problem, field)->name;
    const axis *asked = plan_axis(plan, (size_t)question);
    for (size_t i = 0; asked && i < asked->values.count; i++)
        if (strcmp(words[(size_t)values_at(&asked->values, i)], name) == 0)
            return true;
    return plan_row_position(plan, (size_t)question) != SIZE_MAX;
}

size_t plan_find_input(const study_plan *plan, const char *name, diagnostics *d)
{
    speller spelling = {.word = name};
    size_t alike = SIZE_MAX;
    for (size_t i = 0; i < plan->field_count; i++) {
        const ubopt_field *field = ubopt_field_at(plan->problem, i);
        if (field->flags & UBOPT_OUTPUT)
            continue;
        if (strcmp(name, field->name) == 0)
            return i;
        alike = text_same_name(name, field->name) ? i : alike;
        speller_try(&spelling, field->name);
    }
    char hint[MESSAGE_SIZE] = "";
    speller_suggest(&spelling, hint, sizeof hint);
    if (alike == SIZE_MAX)
        diagnose_error(d, "%s has no input '%.60s'%s", ubopt_problem_name(plan->problem), name,
                       hint);
    return alike;
}

static bool is_given(const study_plan *plan, size_t field)
{
    return plan_axis(plan, field) || plan_array(plan, field) ||
           (plan->file && plan->file->column_of[field] != SIZE_MAX);
}

static bool is_required(const study_plan *plan, size_t field)
{
    unsigned flags = ubopt_field_at(plan->problem, field)->flags;
    for (size_t i = 0; i < plan->field_count; i++)
        if (problem_replaces(plan->problem, i, field) && is_given(plan, i))
            return false;
    return (flags & UBOPT_REQUIRED) && !(flags & UBOPT_OUTPUT) &&
           ubopt_field_meaning(plan->problem, field) != UBOPT_MECHANISM_FIELD;
}

static bool refuse_missing(const study_plan *plan, const ubopt_field *field, diagnostics *d)
{
    char advice[MESSAGE_SIZE] = "";
    if (plan->file)
        sheet_advise(&plan->file->sheet, field->name, advice);
    return diagnose_error(d, "%s is missing: give the %s as --%s%s%s", field->name, field->help,
                          field->name, plan->file ? " or in a column; " : "", advice);
}

/* A flag for the input that every case seeks would be ignored, and one that is sought needs no
 * flag. */
static bool check_given(const study_plan *plan, diagnostics *d)
{
    int question = ubopt_meaning_find(plan->problem, UBOPT_SOLVE_FOR);
    bool one_question = question >= 0 && !plan_varies(plan, (size_t)question);
    for (size_t i = 0; i < plan->field_count; i++) {
        const ubopt_field *field = ubopt_field_at(plan->problem, i);
        bool sought = plan_may_seek(plan, i);
        if (sought && one_question && (plan_axis(plan, i) || plan_array(plan, i)))
            return diagnose_error(d, "%s would be ignored, because --solve-for %s finds it",
                                  field->name, field->name);
        if (is_required(plan, i) && !sought && !is_given(plan, i))
            return refuse_missing(plan, field, d);
    }
    return true;
}

bool plan_finish(study_plan *plan, diagnostics *d)
{
    double per_row = (double)plan->samples;
    plan->cases_per_row = plan->samples;
    for (size_t i = plan->axis_count; i-- > 0;) {
        axis *a = &plan->axes[i];
        a->stride = plan->cases_per_row;
        plan->cases_per_row *= a->values.count;
        per_row *= (double)a->values.count;
        if (plan->file && case_file_filled(plan->file, a->field) == plan->rows)
            diagnose_warning(d, "the flag for %s has no effect: every row of %s gives its own",
                             ubopt_field_at(plan->problem, a->field)->name, plan->file->sheet.name);
    }
    double total = per_row * (double)(plan->rows ? plan->rows : 1);
    if (total > MOST_CASES)
        return diagnose_error(d, "%.3g cases are past the limit of %d", total, MOST_CASES);
    plan->end = plan->total = plan->rows * plan->cases_per_row;
    return check_given(plan, d);
}

void plan_free(study_plan *plan)
{
    for (size_t i = 0; i < plan->axis_count; i++) {
        values_free(&plan->axes[i].values);
        free(plan->axes[i].weights);
    }
    for (size_t i = 0; i < plan->array_count; i++) {
        const input_array *array = &plan->arrays[i];
        for (size_t row = 0; array->unread && row < plan->rows; row++)
            free(array->unread[row]);
        free(array->unread);
        free(array->values);
    }
    free(plan->axes);
    free(plan->arrays);
    case_file_close(plan->file);
}
