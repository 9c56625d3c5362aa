/* The table of a problem's inputs: the values that each one took, and where they came from. */
#include "problems/section/problem.h"
#include "problems/section/reading/evaluation.h"
#include "report/chapters.h"
#include "report/html.h"
#include "sheet/number.h"

#include <stdlib.h>

enum { MOST_VALUES = 12 };

bool input_is_given(const study_plan *plan, size_t field)
{
    return plan_gives(plan, field) || plan_may_seek(plan, field);
}

double *given_values(report_draft *r, const case_row *row)
{
    size_t count = file_of(r->plan->problem)->input_count;
    double *values = calloc(count, sizeof *values);
    r->page.failed |= !values;
    for (size_t i = 0; values && i < count; i++)
        values[i] = input_is_given(r->plan, i) ? row->values[i] : NAN;
    return values;
}

void append_value(const ubopt_field *field, double value, char *text)
{
    char number[NUMBER_SIZE];
    number_write(value, number);
    text_append(text, MESSAGE_SIZE, "%s", field->words ? field->words[(size_t)value] : number);
}

static void describe_values(const ubopt_field *field, const value_set *set, char *text)
{
    if (set->kind == VALUES_UNIFORM) {
        text_format(text, MESSAGE_SIZE, "uniform, from %.10g to %.10g", set->a, set->b);
        return;
    }
    if (set->kind != VALUES_LISTED) {
        text_format(text, MESSAGE_SIZE, "%s, with mean %.10g and standard deviation %.10g",
                    set->kind == VALUES_NORMAL ? "normal" : "lognormal", set->a, set->b);
        return;
    }
    size_t shown = set->count > MOST_VALUES ? 3 : set->count;
    for (size_t i = 0; i < shown; i++) {
        text_append(text, MESSAGE_SIZE, "%s", i ? ", " : "");
        append_value(field, values_at(set, i), text);
    }
    if (shown == set->count)
        return;
    text_append(text, MESSAGE_SIZE, ", …, ");
    append_value(field, values_at(set, set->count - 1), text);
    text_append(text, MESSAGE_SIZE, " (%zu values)", set->count);
}

/* The file's own entry for a parameter or a setting, or NULL. */
static const json_t *entry_in(const json_t *root, const section_file *file, size_t field,
                              const char *name)
{
    bool is_parameter = field < file->parameter_count;
    const json_t *entry =
        json_object_get(is_parameter ? json_object_get(root, "parameters") : root, name);
    return json_is_null(entry) ? NULL : entry;
}

static const char *source_of(const study_plan *plan, size_t field, const char *name)
{
    const section_file *file = file_of(plan->problem);
    if (plan_may_seek(plan, field))
        return "sought";
    if (plan_row_position(plan, field) != SIZE_MAX)
        return "each row";
    if (plan_gives(plan, field))
        return plan->draws_fields && (int)field == plan->sample ? "drawn" : "given";
    return file && entry_in(file->root, file, field, name) ? "file" : "default";
}

/* A material's numbers and the levels of heads have tables of their own. */
static bool is_shown_elsewhere(const study_plan *plan, const json_t *evaluated, size_t field,
                               const char *name)
{
    const section_file *file = file_of(plan->problem);
    return evaluated && field < file->input_count && !input_is_given(plan, field) &&
           !entry_in(evaluated, file, field, name);
}

static void put_input(report_draft *r, const json_t *evaluated, size_t index, grid *g)
{
    const section_file *file = file_of(r->plan->problem);
    const ubopt_field *field = ubopt_field_at(r->plan->problem, index);
    /* The file's key keeps its name where a parameter has taken the column's. */
    const problem_type *type = r->plan->problem->type;
    const char *name = index < type->column_count ? type->columns[index].field.name : field->name;
    evaluated_number number = {NAN};
    if (evaluated)
        evaluation_read(entry_in(evaluated, file, index, name), &number);
    const axis *a = plan_axis(r->plan, index);
    const double *values = r->found->first_valid.row.values;
    double value = values ? values[index] : number.value;
    char text[MESSAGE_SIZE] = "";
    if (a && plan_row_position(r->plan, index) == SIZE_MAX)
        describe_values(field, &a->values, text);
    else if (findings_vary(r->found, index))
        text_format(text, sizeof text, "varies");
    else if (has(value))
        append_value(field, value, text);
    if (!*text || is_shown_elsewhere(r->plan, evaluated, index, name))
        return;
    grid_next_row(g);
    grid_put_text(g, "name", field->name);
    grid_put(g, grid_column(g, "value", ""), text, number.formula && !a ? number.formula : "",
             true);
    grid_put_text(g, "unit", field->unit);
    grid_put_text(g, "from", source_of(r->plan, index, name));
    grid_put_text(g, "meaning", field->help);
}

void write_inputs(report_draft *r, const json_t *evaluated)
{
    grid g = {0};
    for (size_t i = 0; i < r->plan->field_count; i++)
        if (!(ubopt_field_at(r->plan->problem, i)->flags & UBOPT_OUTPUT))
            put_input(r, evaluated, i, &g);
    grid_write(&g, &r->page);
}
