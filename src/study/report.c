#include "study/report.h"

#include "sheet/number.h"
#include "sheet/prose.h"
#include "study/advice.h"
#include "study/member_table.h"

#include <ubopt/mechanism.h>
#include <ubopt/section.h>

const char *meaning_of_kind(const case_row *row)
{
    static const char *const meanings[][2] = {
        {"upper-bound", "the true value is no higher"},
        {"kinematic-bound", "the true thrust is no lower"},
        {"bracket", "between two proved bounds"},
        {"exact", "the true value for this idealised soil"},
        {"stress-solution", "a limiting stress field; not a proved lower bound"},
        {"estimate", "not a bound"},
    };
    for (size_t i = 0; i < LENGTH(meanings); i++)
        if (strcmp(row->kind, meanings[i][0]) == 0)
            return meanings[i][1];
    return "";
}

typedef enum { PART_INPUTS, PART_ANSWER, PART_HEADLINES, PART_SEEPAGE, PART_DETAILS } part;

static part part_of(const study_plan *plan, size_t index, const case_row *row)
{
    const ubopt_field *field = ubopt_field_at(plan->problem, index);
    if (index == row->answer && row->status < UBOPT_INVALID)
        return PART_ANSWER;
    if (!(field->flags & UBOPT_OUTPUT))
        return PART_INPUTS;
    if (ubopt_field_meaning(plan->problem, index) == UBOPT_SEEPAGE)
        return PART_SEEPAGE;
    return field->flags & UBOPT_HEADLINE ? PART_HEADLINES : PART_DETAILS;
}

/* Prints `heading` before the first line, if there is one. */
static void print_part(FILE *stream, const study_plan *plan, const case_row *row, part wanted,
                       const char *heading)
{
    const ubopt_field *field = NULL;
    for (size_t i = 0; (field = ubopt_field_at(plan->problem, i)); i++) {
        double value = row->values[i];
        bool idle = wanted == PART_INPUTS && value == 0 && !field->words && !plan_axis(plan, i) &&
                    !plan_varies(plan, i);
        if (part_of(plan, i, row) != wanted || isnan(value) || idle)
            continue;
        ubopt_field shown = *field;
        shown.flags |= wanted == PART_ANSWER ? UBOPT_OUTPUT : 0;
        fputs(heading, stream);
        heading = "";
        card_line(stream, &shown,
                  field->words ? TEXT_CELL(field->words[(size_t)value])
                               : layout_number(plan, row, i),
                  layout_field_digits(plan, row, i));
    }
}

static void describe_attempt(const ubopt_attempt *attempt, const case_row *row, char *out)
{
    const ubopt_mechanism *m = attempt->mechanism;
    bool governs = strcmp(m->name, row->governing) == 0;
    text_format(out, MESSAGE_SIZE, "%s", governs ? "governs" : "");
    if (attempt->at_search_bound) {
        text_append(out, MESSAGE_SIZE, "%sat the end of its search range", governs ? "; " : "");
        return;
    }
    /* A section's variables are the search's own coordinates, which mean nothing on the ground. */
    for (size_t i = 0; i < m->variable_count && strcmp(m->problem, "section") != 0; i++) {
        bool angle = strcmp(m->variables[i].unit, "rad") == 0;
        const char *unit = angle ? "deg" : m->variables[i].unit;
        text_append(out, MESSAGE_SIZE, "%s%s %.4g%s%s",
                    i         ? ", "
                    : governs ? "; "
                              : "",
                    m->variables[i].name, attempt->x[i] / (angle ? UBOPT_DEGREE : 1),
                    *unit ? " " : "", unit);
    }
}

const char *attempt_measure(const study_plan *plan, const ubopt_attempt *attempt)
{
    return ubopt_field_find(plan->problem, attempt->quantity) < 0
               ? "external power over dissipation at the reduced strength"
               : attempt->quantity;
}

cell attempt_line(const study_plan *plan, const ubopt_attempt *attempt, const case_row *row,
                  ubopt_field *line, char *text)
{
    int output = ubopt_field_find(plan->problem, attempt->quantity);
    *line =
        (ubopt_field)RESULT_FIELD(attempt->mechanism->name, "", 0, "cannot form or govern here");
    if (isnan(attempt->value))
        return TEXT_CELL("-");
    describe_attempt(attempt, row, text);
    line->help = text;
    line->unit = output < 0 ? "" : ubopt_field_at(plan->problem, (size_t)output)->unit;
    return NUMBER_CELL(attempt->value);
}

static void print_attempts(FILE *stream, const study_plan *plan, const ubopt_case *job,
                           const case_row *row)
{
    const ubopt_attempt *attempt = ubopt_attempt_at(job, 0);
    if (!attempt)
        return;
    fprintf(stream, "\nMechanisms tried, by %s\n", attempt_measure(plan, attempt));
    for (size_t i = 0; (attempt = ubopt_attempt_at(job, i)); i++) {
        char text[MESSAGE_SIZE];
        ubopt_field line;
        cell value = attempt_line(plan, attempt, row, &line, text);
        card_line(stream, &line, value, READABLE_DIGITS);
    }
}

/* The one sentence that a reader of a bracket is looking for. */
static void print_bracket(FILE *stream, const study_plan *plan, const case_row *row)
{
    if (plan->lower < 0 || plan->upper < 0 ||
        isnan(row->values[plan->lower] + row->values[plan->upper]))
        return;
    const size_t ends[] = {(size_t)plan->lower, (size_t)plan->upper};
    char numbers[LENGTH(ends)][NUMBER_SIZE];
    int digits = layout_digits(plan, row);
    for (size_t i = 0; i < LENGTH(ends); i++)
        number_readable(ubopt_field_at(plan->problem, ends[i]),
                        cell_rounded(layout_number(plan, row, ends[i]), digits), digits,
                        numbers[i]);
    const char *unit = ubopt_field_at(plan->problem, ends[0])->unit;
    bool has_seepage = ubopt_meaning_find(plan->problem, UBOPT_SEEPAGE) >= 0;
    fprintf(stream, "\n  The %s is within %s to %s%s%s%s.\n",
            ubopt_field_label(plan->problem, row->answer), numbers[0], numbers[1], *unit ? " " : "",
            unit, has_seepage ? ", for the computed pore pressures" : "");
}

/* It follows that sentence, if there is one. */
static void print_advice(FILE *stream, const study_plan *plan, const case_row *row)
{
    design_advice advice = {0};
    advice_add(&advice, plan, row);
    advice_print(stream, &advice, plan->lower >= 0 && isnan(row->values[plan->lower]) ? "\n" : "",
                 2);
}

/* The like for a seepage. Its first output is the discharge, and its first error is that one's. */
static void print_discharge(FILE *stream, const study_plan *plan, const case_row *row)
{
    const double least_percent = 0.01;
    const ubopt_field *answer = ubopt_field_at(plan->problem, row->answer);
    size_t error = row->answer;
    if ((int)row->answer != ubopt_meaning_find(plan->problem, UBOPT_SEEPAGE))
        return;
    while (!(ubopt_field_at(plan->problem, error)->flags & UBOPT_ERROR))
        error++;
    double percent = 100 * row->values[error];
    if (row->values[row->answer] == 0)
        fputs("\n  No water flows through the section.\n", stream);
    else if (isfinite(percent))
        fprintf(stream, "\n  The discharge is %.3g %s, with an estimated error %s %.2g %%.\n",
                row->values[row->answer], answer->unit, percent < least_percent ? "under" : "of",
                fmax(percent, least_percent));
}

bool report_case(FILE *stream, const study_plan *plan, const ubopt_case *job, const case_row *row)
{
    fprintf(stream, "%s: %s\n", ubopt_problem_name(plan->problem),
            ubopt_problem_summary(plan->problem));
    /* A section may have hundreds of inputs, which would bury its answer and the notes on that. */
    bool is_section = ubopt_section_title(plan->problem);
    if (!is_section)
        print_part(stream, plan, row, PART_INPUTS, "\nInputs\n");
    fputs("\nResult\n", stream);
    print_part(stream, plan, row, PART_ANSWER, "");
    print_part(stream, plan, row, PART_HEADLINES, "");
    const ubopt_field verdicts[] = {RESULT_FIELD("mechanism", "", 0, "the one that governs"),
                                    RESULT_FIELD("kind", "", 0, meaning_of_kind(row)),
                                    RESULT_FIELD("status", "", 0, "")};
    const char *const words[] = {row->governing, row->kind, ubopt_status_name(row->status)};
    for (size_t i = 0; i < LENGTH(verdicts); i++)
        card_line(stream, &verdicts[i], TEXT_CELL(words[i]), 0);
    /* After a back-analysis the answer is an input, which the bounds are not about. */
    if (ubopt_field_at(plan->problem, row->answer)->flags & UBOPT_OUTPUT)
        print_bracket(stream, plan, row);
    print_discharge(stream, plan, row);
    print_advice(stream, plan, row);
    bool is_whole = print_remarks(stream, ubopt_section_remarks(plan->problem));
    if (is_section)
        print_note(stream, row->message);
    print_part(stream, plan, row, PART_SEEPAGE, "\nSeepage\n");
    is_whole = report_members(stream, plan->problem, job) && is_whole;
    print_attempts(stream, plan, job, row);
    int safety = ubopt_meaning_find(plan->problem, UBOPT_SAFETY_FACTOR);
    bool reduced = safety >= 0 && !isnan(row->values[safety]);
    print_part(stream, plan, row, PART_DETAILS,
               reduced ? "\nDetails, at the reduced strength\n" : "\nDetails\n");
    if (is_section)
        print_part(stream, plan, row, PART_INPUTS, "\nInputs\n");
    else
        print_note(stream, row->message);
    return is_whole;
}

void report_study(FILE *stream, const study_plan *plan)
{
    char text[2 * MESSAGE_SIZE];
    const char *lead = " with";
    text_format(text, sizeof text, "%s", ubopt_problem_name(plan->problem));
    for (size_t i = 0; i < plan->axis_count; i++) {
        const axis *a = &plan->axes[i];
        const ubopt_field *field = ubopt_field_at(plan->problem, a->field);
        if (a->values.kind != VALUES_LISTED || plan_varies(plan, a->field))
            continue;
        char number[NUMBER_SIZE];
        double value = values_at(&a->values, 0);
        number_write(value, number);
        text_append(text, sizeof text, "%s %s = %s%s%s", lead, field->name,
                    field->words ? field->words[(size_t)value] : number, *field->unit ? " " : "",
                    field->unit);
        lead = ",";
    }
    print_wrapped(stream, 0, text);
    fputc('\n', stream);
}
