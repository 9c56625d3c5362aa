#include "core/case.h"

#include "core/contest.h"

#include <stdlib.h>
#include <string.h>

const char *ubopt_status_name(ubopt_status status)
{
    static const char *const names[] = {"ok", "unbounded", "collapses", "invalid", "failed"};
    return (size_t)status < LENGTH(names) ? names[status] : "";
}

static void forget_results(ubopt_case *job)
{
    memcpy(job->v, job->given, sizeof job->v);
    job->status = UBOPT_OK;
    job->kind = "";
    job->governing = "";
    job->contender_count = 0;
    job->winner = NULL;
}

void ubopt_case_clear(ubopt_case *job)
{
    for (size_t slot = 0; slot < SLOT_COUNT; slot++)
        job->given[slot] = NAN;
    forget_results(job);
    job->status = UBOPT_INVALID;
    job->spoiled = false;
    job->message[0] = '\0';
}

ubopt_case *ubopt_case_new(const ubopt_problem *problem)
{
    ubopt_case *job = problem ? malloc(sizeof *job) : NULL;
    if (!job)
        return NULL;
    job->problem = problem;
    const column *first_output = problem->columns;
    while (!(first_output->field.flags & UBOPT_OUTPUT))
        first_output++;
    job->answer = first_output->slot;
    ubopt_case_clear(job);
    return job;
}

void ubopt_case_free(ubopt_case *job)
{
    free(job);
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

void case_note(ubopt_case *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vremark(job->message, sizeof job->message, format, arguments);
    va_end(arguments);
}

const ubopt_field *case_field(const ubopt_case *job, int slot)
{
    return &job->problem->columns[problem_position(job->problem, slot)].field;
}

const char *case_word(const ubopt_case *job, int slot)
{
    return has(job->v[slot]) ? case_field(job, slot)->words[(size_t)job->v[slot]] : NULL;
}

bool case_forbid(ubopt_case *job, int slot, const char *reason)
{
    if (!has(job->v[slot]))
        return true;
    const ubopt_field *field = case_field(job, slot);
    if (!has(job->given[slot]))
        return case_refuse(job, "solve_for = %s cannot work: %s", field->name, reason);
    if (field->words)
        return case_refuse(job, "%s = %s would be ignored: %s", field->name, case_word(job, slot),
                           reason);
    return case_refuse(job, "%s = %.10g would be ignored: %s", field->name, job->v[slot], reason);
}

/* ---- Inputs ---- */

/* The first error is the one to report. */
static bool spoil(ubopt_case *job, const char *cause)
{
    if (!job->spoiled)
        case_refuse(job, "%s", cause);
    job->spoiled = true;
    return false;
}

static const column *find_input(ubopt_case *job, const char *name)
{
    const ubopt_problem *problem = job->problem;
    int index = ubopt_field_find(problem, name);
    if (index >= 0 && !(problem->columns[index].field.flags & UBOPT_OUTPUT))
        return &problem->columns[index];
    char cause[MESSAGE_SIZE];
    speller spelling = {.word = name};
    for (size_t i = 0; i < problem->column_count; i++)
        if (!(problem->columns[i].field.flags & UBOPT_OUTPUT))
            speller_try(&spelling, problem->columns[i].field.name);
    text_format(cause, sizeof cause, "%s has no input '%.60s'", problem->type->name, name);
    speller_suggest(&spelling, cause, sizeof cause);
    spoil(job, cause);
    return NULL;
}

static bool store(ubopt_case *job, const column *input, double value)
{
    if (!has(value)) {
        char cause[MESSAGE_SIZE];
        text_format(cause, sizeof cause, "%s = NaN is not a number", input->field.name);
        return spoil(job, cause);
    }
    job->given[input->slot] = value;
    return true;
}

bool ubopt_set_at(ubopt_case *job, size_t index, double value)
{
    const ubopt_field *field = ubopt_field_at(job->problem, index);
    if (!field || (field->flags & UBOPT_OUTPUT))
        return spoil(job, "there is no input at that position");
    return store(job, &job->problem->columns[index], value);
}

bool ubopt_set(ubopt_case *job, const char *name, double value)
{
    const column *input = find_input(job, name);
    return input && store(job, input, value);
}

bool ubopt_set_text(ubopt_case *job, const char *name, const char *text)
{
    const column *input = find_input(job, name);
    if (!input)
        return false;
    double value = NAN;
    char cause[MESSAGE_SIZE];
    if (text && *text && !ubopt_field_parse(&input->field, text, &value, cause, sizeof cause))
        return spoil(job, cause);
    job->given[input->slot] = value;
    return true;
}

/* ---- Solving ---- */

static bool check_input(ubopt_case *job, const column *input)
{
    const ubopt_field *field = &input->field;
    double *value = &job->v[input->slot];
    if (has(*value))
        return ubopt_field_allows(field, *value, job->message, sizeof job->message);
    /* A plugin's defaults apply only where it takes part. */
    if (input->slot >= FIRST_PLUGIN_SLOT)
        return true;
    if (field->flags & UBOPT_HAS_DEFAULT)
        *value = field->fallback;
    return !(field->flags & UBOPT_REQUIRED) ||
           case_refuse(job, "%s is missing: give the %s", field->name, field->help);
}

bool case_prepare(ubopt_case *job, int slot, double value)
{
    forget_results(job);
    job->message[0] = '\0';
    if (slot >= 0)
        job->v[slot] = value;
    const ubopt_problem *problem = job->problem;
    for (const column *c = problem->columns; c < problem->columns + problem->column_count; c++) {
        if (!(c->field.flags & UBOPT_OUTPUT) && !check_input(job, c)) {
            job->status = UBOPT_INVALID;
            return false;
        }
    }
    return problem->type->validate(job) && contest_enter(job);
}

/* Extreme inputs must not print an overflow as a result. */
static void check_outputs(ubopt_case *job)
{
    const ubopt_problem *problem = job->problem;
    for (const column *c = problem->columns; c < problem->columns + problem->column_count; c++)
        if (isinf(job->v[c->slot]))
            case_fail(job, "%s overflows", c->field.name);
}

ubopt_status ubopt_solve(ubopt_case *job)
{
    if (job->spoiled)
        job->status = UBOPT_INVALID;
    else
        job->problem->type->solve(job);
    if (job->status < UBOPT_INVALID)
        check_outputs(job);
    ubopt_status status = job->status;
    if (status >= UBOPT_INVALID)
        forget_results(job);
    job->status = status;
    return status;
}

/* ---- Outputs ---- */

double ubopt_get_at(const ubopt_case *job, size_t index)
{
    return index < job->problem->column_count ? job->v[job->problem->columns[index].slot] : NAN;
}

double ubopt_get(const ubopt_case *job, const char *name)
{
    int index = ubopt_field_find(job->problem, name);
    return index < 0 ? NAN : ubopt_get_at(job, (size_t)index);
}

size_t ubopt_answer(const ubopt_case *job)
{
    return problem_position(job->problem, job->answer);
}

const char *ubopt_governing(const ubopt_case *job)
{
    return job->governing;
}

const char *ubopt_kind(const ubopt_case *job)
{
    return job->kind;
}

const char *ubopt_message(const ubopt_case *job)
{
    return job->message;
}

bool ubopt_figure(const ubopt_case *job, ubopt_pen *pen, void *data)
{
    const problem_type *type = job->problem->type;
    return job->status < UBOPT_INVALID && type->figure && type->figure(job, pen, data);
}

bool ubopt_profile(const ubopt_case *job, ubopt_profile_row *row, void *data)
{
    const problem_type *type = job->problem->type;
    return job->status == UBOPT_OK && type->profile && type->profile(job, row, data);
}
