/* A study's life, and what passes between it and its caller. */
#include "core/problem.h"
#include "study/state.h"
#include "support/clock.h"

#include <errno.h>
#include <stdlib.h>

static const double WATCH_SECONDS = 0.05;

/* Like every callback, the listener runs in the caller's own locale. */
static void tell_listener(void *data, diagnostic_level level, const char *line)
{
    ubopt_study *study = data;
    if (level != DIAGNOSTIC_ERROR && !study->prepared)
        buffer_format(&study->notes, "%s\n", line);
    if (level == DIAGNOSTIC_ERROR || !study->listener)
        return;
    locale_t own = uselocale(study->caller_locale);
    study->listener(study->listener_data, level == DIAGNOSTIC_WARNING, line);
    uselocale(own);
}

/* A section's parameter may have taken the column's plain name. */
static int find_section_output(const ubopt_problem *problem, const char *name)
{
    char yielded[MESSAGE_SIZE];
    text_format(yielded, sizeof yielded, "ubopt_%s", name);
    int field = ubopt_field_find(problem, yielded);
    field = field < 0 ? ubopt_field_find(problem, name) : field;
    return field >= 0 && (ubopt_field_at(problem, (size_t)field)->flags & UBOPT_OUTPUT) ? field
                                                                                        : -1;
}

static int find_sampling_input(const ubopt_problem *problem, const char *name)
{
    return problem->type->correlation_input ? ubopt_field_find(problem, name) : -1;
}

ubopt_study *ubopt_study_new(const ubopt_context *context, const ubopt_problem *problem)
{
    ubopt_study *study = context && problem ? calloc(1, sizeof *study) : NULL;
    if (!study)
        return NULL;
    study->context = context;
    study->plan = (study_plan){problem,
                               .deep = find_section_output(problem, "fos_deep"),
                               .skin = find_section_output(problem, "skin_c"),
                               .lower = ubopt_meaning_find(problem, UBOPT_LOWER_BOUND),
                               .upper = ubopt_meaning_find(problem, UBOPT_UPPER_BOUND),
                               .sample = find_sampling_input(problem, SAMPLE_INPUT),
                               .field_seed = find_sampling_input(problem, FIELD_SEED_INPUT),
                               .rows = 1,
                               .samples = 1,
                               .seed = 1};
    while (ubopt_field_at(problem, study->plan.field_count))
        study->plan.field_count++;
    study->diagnostics = (diagnostics){tell_listener, study};
    return study;
}

void ubopt_study_free(ubopt_study *study)
{
    if (!study)
        return;
    for (row_observer *o = study->observers; o < study->observers + OBSERVER_COUNT; o++)
        if (o->release)
            o->release(o->data);
    free(study->notes.text);
    kept_results_free(study->kept);
    ubopt_case_free(study->lone);
    layout_free(&study->columns);
    plan_free(&study->plan);
    study_free_table(study);
    for (option_texts *o = study->options; o < study->options + STUDY_OPTION_COUNT; o++) {
        for (size_t i = 0; i < o->count; i++)
            free(o->texts[i]);
        free(o->texts);
    }
    free(study);
}

const char *ubopt_study_error(const ubopt_study *study)
{
    return study ? study->diagnostics.error : "there is no such problem, or memory ran out";
}

bool study_enter(ubopt_study *study)
{
    if (!study || study->refused)
        return false;
    study->diagnostics.error[0] = '\0';
    study->caller_locale = c_locale_enter();
    return true;
}

bool study_leave(ubopt_study *study, bool succeeded)
{
    int cause = errno;
    c_locale_leave(study->caller_locale);
    errno = cause;
    return succeeded;
}

bool study_enter_setup(ubopt_study *study)
{
    if (!study_enter(study))
        return false;
    if (!study->prepared)
        return true;
    diagnose_error(&study->diagnostics, "a study takes no input or option once it is prepared");
    return study_leave_setup(study, false);
}

bool study_leave_setup(ubopt_study *study, bool succeeded)
{
    study->refused = !succeeded;
    return study_leave(study, succeeded);
}

void ubopt_study_listen(ubopt_study *study, ubopt_study_listener *listener, void *data)
{
    if (!study)
        return;
    study->listener = listener;
    study->listener_data = data;
}

void ubopt_study_watch(ubopt_study *study, ubopt_study_watcher *watcher, void *data)
{
    if (!study)
        return;
    study->watcher = watcher;
    study->watcher_data = data;
}

bool study_proceed(ubopt_study *study, const ubopt_bounds *so_far)
{
    double now = study->watcher ? seconds_now() : 0;
    if (!study->watcher || now < study->watch_due)
        return true;
    study->watch_due = now + WATCH_SECONDS;
    ubopt_study_progress progress = {study->tally.done, ubopt_study_size(study), so_far};
    locale_t own = uselocale(study->caller_locale);
    bool proceed = study->watcher(study->watcher_data, &progress);
    uselocale(own);
    return proceed || diagnose_error(&study->diagnostics, "the run was cancelled");
}

size_t ubopt_study_size(const ubopt_study *study)
{
    return study && study->prepared ? study->plan.end - study->plan.first : 0;
}

const ubopt_field *ubopt_study_column_at(const ubopt_study *study, size_t index)
{
    return study && study->prepared && index < study->columns.count ? &study->columns.fields[index]
                                                                    : NULL;
}

size_t ubopt_study_count(const ubopt_study *study, ubopt_status status)
{
    return study && (size_t)status <= UBOPT_FAILED ? study->tally.statuses[status] : 0;
}

ubopt_status ubopt_study_status(const ubopt_study *study)
{
    if (!study || study->refused)
        return UBOPT_INVALID;
    const run_tally *tally = &study->tally;
    if (tally->statuses[UBOPT_FAILED] > 0)
        return UBOPT_FAILED;
    return tally->statuses[UBOPT_INVALID] > 0 || tally->mixed ? UBOPT_INVALID : UBOPT_OK;
}

const char *ubopt_study_message(const ubopt_study *study)
{
    return study ? study->tally.first_error : "";
}

const char *ubopt_study_advice(const ubopt_study *study)
{
    return study ? study->tally.advice.text : "";
}

const ubopt_case *ubopt_study_case(const ubopt_study *study)
{
    return study ? study->lone : NULL;
}
