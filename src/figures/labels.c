#include "figures/labels.h"

#include <math.h>
#include <ubopt/section.h>

/* The target of a back-analysis is a value of some output, and is shown as that output. */
static size_t shown_as(const study_plan *plan, size_t field)
{
    const ubopt_problem *problem = plan->problem;
    if (ubopt_field_meaning(problem, field) != UBOPT_TARGET_VALUE)
        return field;
    size_t choice = (size_t)ubopt_meaning_find(problem, UBOPT_TARGET_OUTPUT);
    const axis *a = plan_axis(plan, choice);
    if (!a || plan_varies(plan, choice))
        return field;
    size_t word = (size_t)values_at(&a->values, 0);
    int output = ubopt_field_find(problem, ubopt_field_at(problem, choice)->words[word]);
    return output < 0 ? field : (size_t)output;
}

/* Adds a name from the code as words: "upper-bound" as "upper bound". */
static void add_words(buffer *label, const char *name, char joint)
{
    char words[MESSAGE_SIZE];
    text_format(words, sizeof words, "%s", name);
    for (char *at = words; (at = strchr(at, joint));)
        *at = ' ';
    label_add_tied(label, words);
}

/* A plugin has no way to give its fields labels, so their names have to serve. */
static void add_label(buffer *label, const ubopt_problem *problem, size_t field)
{
    if (ubopt_field_meaning(problem, field) == UBOPT_MECHANISM_FIELD)
        add_words(label, ubopt_field_label(problem, field), '_');
    else
        label_add_tied(label, ubopt_field_label(problem, field));
}

void label_name(buffer *label, const ubopt_problem *problem, size_t field)
{
    if (*ubopt_field_symbol(problem, field))
        label_add_symbol(label, ubopt_field_symbol(problem, field));
    else
        add_label(label, problem, field);
}

static const char *printed_unit(const char *unit)
{
    static const char *const printed[][2] = {
        {"deg", "°"}, {"kN/m3", "kN/m³"}, {"m2/s", "m²/s"}, {"ft2/s", "ft²/s"}};
    for (size_t i = 0; i < LENGTH(printed); i++)
        if (strcmp(unit, printed[i][0]) == 0)
            return printed[i][1];
    return unit;
}

void label_unit(buffer *label, const char *unit)
{
    if (*unit && strcmp(unit, "deg") != 0)
        buffer_add_text(label, TIE);
    label_add(label, printed_unit(unit));
}

static void add_choice(buffer *label, const ubopt_problem *problem, size_t field, double value)
{
    const char *word = ubopt_field_at(problem, field)->words[(size_t)value];
    ubopt_meaning meaning = ubopt_field_meaning(problem, field);
    bool names_field = meaning == UBOPT_SOLVE_FOR || meaning == UBOPT_TARGET_OUTPUT;
    int named = names_field ? ubopt_field_find(problem, word) : -1;
    add_label(label, problem, field);
    buffer_add_text(label, ":" TIE);
    if (named >= 0)
        add_label(label, problem, (size_t)named);
    else
        label_add_tied(label, word);
}

void label_value(buffer *label, const study_plan *plan, size_t field, double value)
{
    const ubopt_problem *problem = plan->problem;
    int target = ubopt_meaning_find(problem, UBOPT_TARGET_VALUE);
    bool said_by_target = ubopt_field_meaning(problem, field) == UBOPT_TARGET_OUTPUT &&
                          shown_as(plan, (size_t)target) != (size_t)target;
    if (said_by_target)
        return;
    label_next_item(label);
    if (ubopt_field_at(problem, field)->words) {
        add_choice(label, problem, field, value);
        return;
    }
    size_t shown = shown_as(plan, field);
    const ubopt_field *f = ubopt_field_at(problem, shown);
    label_name(label, problem, shown);
    /* An angle may have been typed as a gradient, and so have no end of digits. */
    buffer_format(label, TIE "=" TIE "%s%.*g", value < 0 ? MINUS : "",
                  f->flags & UBOPT_GRADIENT ? 5 : 10, fabs(value));
    label_unit(label, f->unit);
}

void label_axis(buffer *label, const study_plan *plan, size_t field)
{
    size_t shown = shown_as(plan, field);
    const char *symbol = ubopt_field_symbol(plan->problem, shown);
    const char *unit = ubopt_field_at(plan->problem, shown)->unit;
    add_label(label, plan->problem, shown);
    buffer_add_text(label, *symbol ? " " : "");
    label_add_symbol(label, symbol);
    if (*unit) {
        label_add(label, " (");
        label_add(label, printed_unit(unit));
        label_add(label, ")");
    }
}

void label_kind(buffer *label, const char *kind)
{
    label_add(label, " (");
    add_words(label, kind, '-');
    label_add(label, ")");
}

void label_study(buffer *label, const study_plan *plan, const char *kind)
{
    const char *title = ubopt_section_title(plan->problem);
    if (title && *title)
        label_add(label, title);
    else
        add_words(label, ubopt_problem_name(plan->problem), '-');
    int solve_for = ubopt_meaning_find(plan->problem, UBOPT_SOLVE_FOR);
    /* The kind is the target's: an upper bound on F gives too low a strength, not too high. */
    if (solve_for >= 0 && plan_axis(plan, (size_t)solve_for))
        label_add(label, ", back-analysed for a target");
    label_kind(label, kind);
}

static void add_distribution(buffer *label, const study_plan *plan, const axis *a)
{
    const value_set *v = &a->values;
    const char *unit = ubopt_field_at(plan->problem, a->field)->unit;
    label_next_item(label);
    label_name(label, plan->problem, a->field);
    if (v->kind == VALUES_UNIFORM)
        buffer_format(label, TIE "uniform from %.6g to" TIE "%.6g", v->a, v->b);
    else
        buffer_format(label, TIE "%s (mean" TIE "%.6g",
                      v->kind == VALUES_NORMAL ? "normal" : "lognormal", v->a);
    label_unit(label, unit);
    if (v->kind != VALUES_UNIFORM) {
        buffer_format(label, ", s.d." TIE "%.6g", v->b);
        label_unit(label, unit);
        label_add(label, ")");
    }
}

void label_shared_inputs(buffer *label, const study_plan *plan)
{
    label_end_line(label);
    for (size_t i = 0; i < plan->axis_count; i++) {
        const axis *a = &plan->axes[i];
        if (a->values.kind != VALUES_LISTED)
            add_distribution(label, plan, a);
        else if (!plan_varies(plan, a->field))
            label_value(label, plan, a->field, values_at(&a->values, 0));
    }
}

void describe_blanks(const size_t *blanks, char *out)
{
    out[0] = '\0';
    for (int status = UBOPT_OK; status <= UBOPT_FAILED; status++)
        if (blanks[status] > 0)
            text_append(out, MESSAGE_SIZE, "%s%s in %zu case%s", *out ? ", " : "",
                        status == UBOPT_OK ? "another answer"
                                           : ubopt_status_name((ubopt_status)status),
                        blanks[status], blanks[status] > 1 ? "s" : "");
}
