/* The sentences at the head of a case, which are all that some readers will read. */
#include "core/case.h"
#include "report/chapters.h"
#include "report/html.h"
#include "sheet/number.h"
#include "study/report.h"

/* Writes an output to MESSAGE_SIZE bytes. False if the case has none. */
static bool format_output(const study_plan *plan, const case_row *row, int index, bool with_unit,
                          char *text)
{
    if (index < 0 || isnan(row->values[index]))
        return false;
    ubopt_field field = *ubopt_field_at(plan->problem, (size_t)index);
    int digits = layout_digits(plan, row);
    field.flags |= UBOPT_OUTPUT;
    number_readable(&field, cell_rounded(layout_number(plan, row, (size_t)index), digits), digits,
                    text);
    if (with_unit && *field.unit)
        text_append(text, MESSAGE_SIZE, " %s", field.unit);
    return true;
}

/* After a back-analysis the answer is an input, which the bounds are not about. */
static void state_answer(const study_plan *plan, const case_row *row, char *sentence)
{
    static const char *const statuses[] = {
        [UBOPT_OK] = "There is no number for an answer",
        [UBOPT_UNBOUNDED] = "It is unbounded: no limit was found",
        [UBOPT_COLLAPSES] = "It collapses",
        [UBOPT_INVALID] = "The case is invalid, and has no answer",
        [UBOPT_FAILED] = "The solve failed, and has no answer"};
    const ubopt_field *answer = ubopt_field_at(plan->problem, row->answer);
    const char *label = ubopt_field_label(plan->problem, row->answer);
    char first[MESSAGE_SIZE];
    char second[MESSAGE_SIZE];
    if (row->status >= UBOPT_INVALID || !format_output(plan, row, (int)row->answer, true, first))
        text_format(sentence, MESSAGE_SIZE, "%s", statuses[row->status]);
    else if (!(answer->flags & UBOPT_OUTPUT))
        text_format(sentence, MESSAGE_SIZE,
                    "The target is met at %s = %s, by a result of the kind %s", answer->name, first,
                    row->kind);
    else if (strcmp(row->kind, "bracket") == 0 &&
             format_output(plan, row, plan->upper, true, second) &&
             format_output(plan, row, plan->lower, false, first))
        text_format(sentence, MESSAGE_SIZE, "The %s is within %s to %s", label, first, second);
    else
        text_format(sentence, MESSAGE_SIZE, "The %s is %s (%s)", label, first,
                    meaning_of_kind(row));
}

void write_advice(report_draft *r, const design_advice *advice)
{
    if (*advice->text)
        html_element(&r->page, "p", "%s", advice->text);
}

void write_answer(report_draft *r, const ubopt_case *job, const case_row *row)
{
    const claim_tally *fields = &r->found->claims;
    char sentence[MESSAGE_SIZE];
    char number[MESSAGE_SIZE];
    state_answer(r->plan, row, sentence);
    if (fields->design >= 0 && row->values[fields->design] > 0 && row->status < UBOPT_INVALID)
        text_append(sentence, sizeof sentence, ", with the design's partial factors");
    if (r->plan->sample >= 0 && isnan(row->values[r->plan->sample]))
        text_append(sentence, sizeof sentence, ", with each random field at its mean");
    else if (r->plan->sample >= 0)
        text_append(sentence, sizeof sentence, ", for sample %.0f of the random fields",
                    row->values[r->plan->sample]);
    if (job->meshes.has_skin && job->meshes.count > 0)
        text_append(sentence, sizeof sentence, ", for failures deeper than %.10g %s",
                    row->values[fields->min_depth], ubopt_figure_unit(r->plan->problem));
    if (format_output(r->plan, row, r->plan->deep, false, number))
        text_append(sentence, sizeof sentence,
                    ". That failure has no thickness, and for deeper ones fos_deep is %s", number);
    html_element(&r->page, "p class=answer", "%s.", sentence);
    design_advice advice = {0};
    advice_add(&advice, r->plan, row);
    write_advice(r, &advice);
}
