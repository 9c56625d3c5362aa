/* The title of one case's figure. */
#include "core/case.h"
#include "figures/labels.h"
#include "sheet/cell.h"
#include "sheet/number.h"

#include <ubopt/section.h>

bool case_is_solved(const ubopt_case *job)
{
    return *ubopt_kind(job) != '\0';
}

double case_input(const ubopt_case *job, size_t field)
{
    return case_is_solved(job) ? ubopt_get_at(job, field) : *case_given(job, field);
}

static void add_result(buffer *label, const ubopt_field *field, cell result)
{
    char number[NUMBER_SIZE];
    /* An input that was sought is a result too, and so is rounded. */
    ubopt_field output = *field;
    output.flags |= UBOPT_OUTPUT;
    /* An angle is shown to fewer digits, at which a bound would be rounded to the nearest. */
    output.unit = result.rounding == ROUND_NEAREST ? output.unit : "";
    number_readable(&output, cell_rounded(result, READABLE_DIGITS), READABLE_DIGITS, number);
    label_add(label, *number == '-' ? MINUS : "");
    label_add(label, number + (*number == '-'));
    label_unit(label, field->unit);
}

static double bound(const ubopt_case *job, int field)
{
    return field < 0 ? NAN : ubopt_get_at(job, (size_t)field);
}

void label_result(buffer *label, const study_plan *plan, const ubopt_case *job, size_t field)
{
    cell result = NUMBER_CELL(ubopt_get_at(job, field));
    result.rounding = result.number == bound(job, plan->upper)   ? ROUND_UP
                      : result.number == bound(job, plan->lower) ? ROUND_DOWN
                                                                 : ROUND_NEAREST;
    label_name(label, plan->problem, field);
    buffer_add_text(label, TIE "=" TIE);
    add_result(label, ubopt_field_at(plan->problem, field), result);
}

/* In a back-analysis the answer is an input, and any bracket is on the target. */
static bool is_back_analysis(const study_plan *plan, const ubopt_case *job)
{
    return case_is_solved(job) &&
           !(ubopt_field_at(plan->problem, ubopt_answer(job))->flags & UBOPT_OUTPUT);
}

bool case_is_bracketed(const study_plan *plan, const ubopt_case *job)
{
    int ends =
        (isfinite(bound(job, plan->lower)) ? 1 : 0) + (isfinite(bound(job, plan->upper)) ? 1 : 0);
    return !is_back_analysis(plan, job) &&
           ends >= (strcmp(ubopt_kind(job), "bracket") == 0 ? 1 : 2);
}

static void add_bracket(buffer *label, const study_plan *plan, const ubopt_case *job)
{
    const ubopt_field *answer = ubopt_field_at(plan->problem, ubopt_answer(job));
    double lower = bound(job, plan->lower);
    double upper = bound(job, plan->upper);
    if (isfinite(lower)) {
        add_result(label, answer, (cell){NULL, lower, ROUND_DOWN});
        buffer_add_text(label, TIE "≤" TIE);
    }
    label_name(label, plan->problem, ubopt_answer(job));
    if (isfinite(upper)) {
        buffer_add_text(label, TIE "≤" TIE);
        add_result(label, answer, (cell){NULL, upper, ROUND_UP});
    }
    label_kind(label, !isfinite(lower)   ? "upper bound"
                      : !isfinite(upper) ? "lower bound"
                                         : ubopt_kind(job));
}

/* The next headline, if it is a result in its own right and differs from the answer. */
static void add_companion(buffer *label, const study_plan *plan, const ubopt_case *job)
{
    double answer = ubopt_get_at(job, ubopt_answer(job));
    const ubopt_field *field = NULL;
    for (size_t i = ubopt_answer(job) + 1; (field = ubopt_field_at(plan->problem, i)); i++) {
        ubopt_meaning meaning = ubopt_field_meaning(plan->problem, i);
        if ((field->flags & UBOPT_HEADLINE) && !(field->flags & UBOPT_SHARE) &&
            (meaning == UBOPT_PLAIN || meaning == UBOPT_SAFETY_FACTOR) &&
            fabs(ubopt_get_at(job, i) - answer) > 1e-6 * fabs(answer)) {
            label_next_item(label);
            label_result(label, plan, job, i);
            return;
        }
    }
}

static bool is_target(const study_plan *plan, size_t field)
{
    ubopt_meaning meaning = ubopt_field_meaning(plan->problem, field);
    return meaning == UBOPT_TARGET_OUTPUT || meaning == UBOPT_TARGET_VALUE ||
           meaning == UBOPT_TARGET_SAFETY;
}

/* A discharge in the title says that the flow was sought. */
static bool is_said_by_discharge(const study_plan *plan, const ubopt_case *job, size_t field)
{
    return ubopt_field_meaning(plan->problem, ubopt_answer(job)) == UBOPT_SEEPAGE &&
           (int)field == ubopt_field_find(plan->problem, "find");
}

/* The inputs that were given: those that set a back-analysis's target, or the others. */
static void add_inputs(buffer *label, const study_plan *plan, const ubopt_case *job, bool targets)
{
    bool reached = is_back_analysis(plan, job) && !isnan(ubopt_get_at(job, ubopt_answer(job)));
    for (size_t i = 0; i < plan->field_count; i++) {
        bool said = reached && (i == ubopt_answer(job) ||
                                ubopt_field_meaning(plan->problem, i) == UBOPT_SOLVE_FOR);
        said = said || is_said_by_discharge(plan, job, i);
        double value = case_input(job, i);
        if (!said && !isnan(value) && plan_gives(plan, i) &&
            (reached && is_target(plan, i)) == targets)
            label_value(label, plan, i, value);
    }
}

static void add_answer(buffer *label, const study_plan *plan, const ubopt_case *job)
{
    size_t answer = ubopt_answer(job);
    if (case_is_bracketed(plan, job)) {
        add_bracket(label, plan, job);
    } else if (isnan(ubopt_get_at(job, answer))) {
        /* A message's first remark gives the reason, and the rest is advice. */
        char reason[MESSAGE_SIZE];
        const char *message = ubopt_message(job);
        text_format(reason, sizeof reason, "%.*s", (int)strcspn(message, ";"), message);
        label_add(label, reason);
    } else if (is_back_analysis(plan, job)) {
        add_inputs(label, plan, job, true);
        label_kind(label, ubopt_kind(job));
        label_add(label, " at ");
        label_result(label, plan, job, answer);
    } else {
        label_result(label, plan, job, answer);
        label_kind(label, ubopt_kind(job));
        add_companion(label, plan, job);
    }
}

void label_deep_failure(buffer *label, const study_plan *plan, const ubopt_case *job)
{
    int field = plan->deep;
    if (!ubopt_section_title(plan->problem) || isnan(bound(job, field)))
        return;
    label_add(label, "a deeper failure is shown, with a factor of safety of ");
    add_result(label, ubopt_field_at(plan->problem, (size_t)field),
               (cell){NULL, bound(job, field), ROUND_DOWN});
}

void label_case(buffer *label, const study_plan *plan, const ubopt_case *job)
{
    const char *title = ubopt_section_title(plan->problem);
    label_add(label, title ? title : "");
    label_end_line(label);
    if (case_is_solved(job))
        add_answer(label, plan, job);
    else
        label_add(label, "the input, not solved");
    label_end_line(label);
    add_inputs(label, plan, job, false);
}
