#include "study/advice.h"

#include "sheet/prose.h"

#include <ubopt/section.h>

/* Whether a skin of cohesion gave the answer, and not fos_deep. */
static bool rests_on_skin(const study_plan *plan, const case_row *row)
{
    return plan->skin >= 0 && plan->deep >= 0 && !isnan(row->values[plan->skin]) &&
           isnan(row->values[plan->deep]);
}

static void write_sentence(const study_plan *plan, const case_row *row, char *out)
{
    const char *answer = ubopt_field_at(plan->problem, row->answer)->name;
    size_t safe = (size_t)(row->upper_is_safe ? plan->upper : plan->lower);
    const char *bound = ubopt_field_at(plan->problem, safe)->name;
    const char *role = row->upper_is_safe ? " on a support" : "";
    bool is_section = ubopt_section_title(plan->problem);
    if (is_section && strcmp(row->kind, "upper-bound") == 0)
        text_format(out, MESSAGE_SIZE,
                    "A mechanism's %s errs on the unsafe side: design with a bracket's.", answer);
    else if (isnan(row->values[safe]))
        return;
    else if (plan->sample >= 0 && !isnan(row->values[plan->sample]))
        text_format(
            out, MESSAGE_SIZE,
            "A sample's %s repeats %s, its safe bound%s. Design with the statistics of many.",
            answer, bound, role);
    else if (is_section && strcmp(row->kind, "estimate") == 0)
        text_format(out, MESSAGE_SIZE,
                    "Design with %s: it repeats %s, which is a bound for Davis's strength alone.",
                    answer, bound);
    else if (is_section && rests_on_skin(plan, row))
        text_format(out, MESSAGE_SIZE,
                    "Design with %s only for failures deeper than min_depth: it repeats %s.",
                    answer, bound);
    else if (is_section)
        text_format(out, MESSAGE_SIZE, "Design with %s: it repeats %s, the safe bound%s.", answer,
                    bound, role);
    else
        text_format(
            out, MESSAGE_SIZE,
            "Design with %s, the safe bound%s, and not with %s, which is the default method's.",
            bound, role, answer);
}

void advice_add(design_advice *advice, const study_plan *plan, const case_row *row)
{
    /* After a back-analysis the answer is an input, which the bounds are not about. */
    if (plan->lower < 0 || plan->upper < 0 || row->status >= UBOPT_INVALID ||
        isnan(row->values[plan->upper]) ||
        !(ubopt_field_at(plan->problem, row->answer)->flags & UBOPT_OUTPUT))
        return;
    char sentence[MESSAGE_SIZE] = "";
    write_sentence(plan, row, sentence);
    if (!strstr(advice->text, sentence))
        text_append(advice->text, sizeof advice->text, "%s%s", *advice->text ? " " : "", sentence);
}

void advice_print(FILE *stream, const design_advice *advice, const char *lead, size_t column)
{
    if (!*advice->text)
        return;
    fprintf(stream, "%s%*s", lead, (int)column, "");
    print_wrapped(stream, column, advice->text);
}
