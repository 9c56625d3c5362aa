#include "study/case_row.h"

#include "core/case.h"
#include "study/draws.h"
#include "support/printable.h"

#include <math.h>
#include <string.h>

static double listed_value(const axis *a, size_t number)
{
    return values_at(&a->values, number / a->stride % a->values.count);
}

/* It counts from 0. A number that is out of range is left for the case to refuse. */
static size_t sample_of(const study_plan *plan, size_t number)
{
    if (!plan_picks_samples(plan))
        return number % plan->samples;
    double picked = listed_value(plan_axis(plan, (size_t)plan->sample), number);
    return picked >= 1 && picked <= MOST_CASES ? (size_t)picked - 1 : 0;
}

void case_row_start(const study_plan *plan, case_row *row)
{
    size_t sample = sample_of(plan, row->number);
    for (size_t i = 0; i < plan->field_count; i++)
        row->values[i] = NAN;
    if (plan->draws_fields)
        row->values[plan->sample] = (double)sample + 1;
    if (plan->field_seed >= 0)
        row->values[plan->field_seed] = (double)plan->seed;
    for (size_t i = 0; i < plan->axis_count; i++) {
        const axis *a = &plan->axes[i];
        row->values[a->field] =
            a->values.kind == VALUES_LISTED ? listed_value(a, row->number) : draw(plan, a, sample);
    }
    row->status = UBOPT_INVALID;
    row->answer = 0;
    row->governing[0] = row->kind[0] = row->message[0] = '\0';
}

/* A bad value goes to the case like any other, which then says what is wrong with it. */
static void set_arrays(const study_plan *plan, ubopt_case *job, size_t row)
{
    for (size_t i = 0; i < plan->array_count; i++) {
        const input_array *array = &plan->arrays[i];
        if (array->unread && array->unread[row])
            ubopt_set_text(job, ubopt_field_at(plan->problem, array->field)->name,
                           array->unread[row]);
        else if (!array->from_texts || !isnan(array->values[row]))
            ubopt_set_at(job, array->field, array->values[row]);
    }
}

static void copy_text(char *to, size_t size, const char *text)
{
    size_t length = strnlen(text, size - 1);
    memcpy(to, text, length);
    to[length] = '\0';
}

static void collect(const study_plan *plan, const ubopt_case *job, case_row *row)
{
    for (size_t i = 0; i < plan->field_count; i++)
        row->values[i] = ubopt_get_at(job, i);
    row->answer = ubopt_answer(job);
    row->upper_is_safe = job->upper_is_safe;
    copy_text(row->governing, sizeof row->governing, ubopt_governing(job));
    copy_text(row->kind, sizeof row->kind, ubopt_kind(job));
    if (row->source && row->status >= UBOPT_INVALID)
        text_format(row->message, MESSAGE_SIZE, "%s %zu: %s", plan->file->sheet.line_word,
                    row->source->line, ubopt_message(job));
    else
        copy_text(row->message, sizeof row->message, ubopt_message(job));
}

bool case_row_pose(const study_plan *plan, ubopt_case *job, case_row *row)
{
    case_row_start(plan, row);
    ubopt_case_clear(job);
    job->is_sample = plan_is_random(plan) && !plan->takes_medians;
    if (plan->file && !case_file_apply(plan->file, row->source, row->values, row->message))
        return false;
    for (size_t i = 0; i < plan->field_count; i++)
        if (!isnan(row->values[i]))
            ubopt_set_at(job, i, row->values[i]);
    set_arrays(plan, job, row->number / plan->cases_per_row);
    return true;
}

void case_row_solve(const study_plan *plan, ubopt_case *job, case_row *row)
{
    if (case_row_pose(plan, job, row)) {
        row->status = ubopt_solve(job);
        collect(plan, job, row);
    }
    if (row->status >= UBOPT_INVALID)
        make_printable(row->message);
}
