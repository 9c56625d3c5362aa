/* A case's life, its fields and its messages. */
#include "core/case.h"

#include "support/clock.h"

#include <stdlib.h>
#include <string.h>

const char *ubopt_status_name(ubopt_status status)
{
    static const char *const names[] = {"ok", "unbounded", "collapses", "invalid", "failed"};
    return (size_t)status < LENGTH(names) ? names[status] : "";
}

/* The bytes of values in use. */
static size_t values_size(const ubopt_problem *problem)
{
    return problem->own_size + (problem->column_count - problem->own_count) * sizeof(double);
}

void case_forget_results(ubopt_case *job)
{
    if (job->problem->type->release)
        job->problem->type->release(job);
    memcpy(job->values, job->given, values_size(job->problem));
    job->kind = "";
    job->governing = "";
    job->candidate_count = 0;
    job->critical = NULL;
    job->has_outsider = false;
    job->kept_count = job->meshes.count = job->deep_meshes.count = 0;
}

void ubopt_case_clear(ubopt_case *job)
{
    if (!job)
        return;
    double *given = job->given;
    for (size_t i = 0; i < values_size(job->problem) / sizeof *given; i++)
        given[i] = NAN;
    case_forget_results(job);
    job->status = UBOPT_INVALID;
    job->refused = false;
    job->message[0] = '\0';
}

ubopt_case *ubopt_case_new(const ubopt_problem *problem)
{
    if (!problem || problem->type->is_template)
        return NULL;
    /* There is room for the fields of mechanisms that are yet to be added. */
    size_t count = problem->own_size / sizeof(double) + MOST_MECHANISM_FIELDS;
    ubopt_case *job = malloc(sizeof *job);
    double *numbers = malloc(2 * count * sizeof *numbers);
    void *work = calloc(1, problem->type->work_size + 1);
    if (!job || !numbers || !work) {
        free(job);
        free(numbers);
        free(work);
        return NULL;
    }
    for (size_t i = 0; i < 2 * count; i++)
        numbers[i] = NAN;
    *job = (ubopt_case){.problem = problem,
                        .given = numbers,
                        .values = numbers + count,
                        .work = work,
                        .threads = 1,
                        .deadline = INFINITY};
    job->answer = case_value(job, problem->first_output);
    ubopt_case_clear(job);
    return job;
}

void ubopt_case_free(ubopt_case *job)
{
    if (!job)
        return;
    case_forget_results(job);
    free(job->given);
    free(job->work);
    free(job);
}

/* ---- Watching a solve ---- */

void ubopt_case_watch(ubopt_case *job, ubopt_watcher *watcher, void *data)
{
    if (!job)
        return;
    job->watcher = watcher;
    job->watcher_data = data;
}

void ubopt_case_threads(ubopt_case *job, size_t count)
{
    if (job)
        job->threads = count ? count : 1;
}

bool case_proceed(ubopt_case *job, const ubopt_bounds *so_far)
{
    const ubopt_bounds unknown = {NAN, NAN, NAN, 0};
    if (job->watcher && !job->cancelled)
        job->cancelled = !job->watcher(job->watcher_data, so_far ? so_far : &unknown);
    if (!job->cancelled && isfinite(job->deadline) && seconds_now() > job->deadline)
        job->out_of_time = true;
    return !job->cancelled && !job->out_of_time;
}

void case_limit_time(ubopt_case *job, double seconds)
{
    if (seconds > 0 && job->started == 0)
        job->started = seconds_now();
    job->deadline = seconds > 0 ? job->started + seconds : INFINITY;
}

const char *case_stop_cause(const ubopt_case *job)
{
    return job->out_of_time ? "the time limit passed" : "the solve was cancelled";
}

/* ---- Fields ---- */

double *case_meant(const ubopt_case *job, ubopt_meaning meaning)
{
    int index = job->problem->meaning[meaning];
    return index < 0 ? NULL : case_value(job, (size_t)index);
}

size_t case_position(const ubopt_case *job, const double *value)
{
    size_t index = 0;
    while (index + 1 < job->problem->column_count && case_value(job, index) != value)
        index++;
    return index;
}

const ubopt_field *case_field(const ubopt_case *job, const double *value)
{
    return &job->problem->columns[case_position(job, value)].field;
}

const char *case_word(const ubopt_case *job, const double *value)
{
    if (!value || !has(*value))
        return NULL;
    const ubopt_field *field = case_field(job, value);
    char ignored[1];
    return ubopt_field_allows(field, *value, ignored, sizeof ignored) ? field->words[(size_t)*value]
                                                                      : NULL;
}

double *case_named_by(const ubopt_case *job, ubopt_meaning choice)
{
    const char *name = case_word(job, case_meant(job, choice));
    return name ? case_value(job, (size_t)ubopt_field_find(job->problem, name)) : NULL;
}

/* ---- Messages ---- */

bool case_refuse(ubopt_case *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vformat(job->message, sizeof job->message, format, arguments);
    va_end(arguments);
    job->status = UBOPT_INVALID;
    return false;
}

bool case_fail(ubopt_case *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vformat(job->message, sizeof job->message, format, arguments);
    va_end(arguments);
    job->status = UBOPT_FAILED;
    return false;
}

void case_keep(ubopt_case *job, const double *output)
{
    if (job->kept_count < MOST_KEPT_OUTPUTS)
        job->kept[job->kept_count++] = output;
}

void case_note(ubopt_case *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vremark(job->message, sizeof job->message, format, arguments);
    va_end(arguments);
}

bool case_forbid(ubopt_case *job, const double *input, const char *reason)
{
    if (!has(*input))
        return true;
    const ubopt_field *field = case_field(job, input);
    if (!has(*case_given(job, case_position(job, input))))
        return case_refuse(job, "solve_for = %s cannot work: %s", field->name, reason);
    if (field->words)
        return case_refuse(job, "%s = %s would be ignored: %s", field->name, case_word(job, input),
                           reason);
    return case_refuse(job, "%s = %.10g would be ignored: %s", field->name, *input, reason);
}
