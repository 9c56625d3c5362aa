/* Runs a prepared study: its results, then its other files. */
#include "cli/study_run.h"

#include "cli/files.h"
#include "cli/interruption.h"
#include "cli/progress.h"

#include <errno.h>

static bool watch(void *data, const ubopt_study_progress *now)
{
    if (data)
        progress_show(data, now);
    if (now->total == 1 && now->bounds && now->bounds->triangles > 0)
        interruptions_await_bracket();
    return !interrupted();
}

static size_t count_answers(const ubopt_study *study)
{
    return ubopt_study_count(study, UBOPT_OK) + ubopt_study_count(study, UBOPT_UNBOUNDED) +
           ubopt_study_count(study, UBOPT_COLLAPSES);
}

static size_t count_errors(const ubopt_study *study)
{
    return ubopt_study_count(study, UBOPT_INVALID) + ubopt_study_count(study, UBOPT_FAILED);
}

/* Only a whole run with some answer may replace a file. */
static output_fate fate_of(const ubopt_study *study, const arguments *a, bool finished)
{
    if (finished && (count_answers(study) > 0 || ubopt_study_size(study) == 0))
        return OUTPUT_FINISHED;
    bool refused = ubopt_study_status(study) == UBOPT_INVALID && !option_value(a, &CASES_OPTION);
    bool rowless = !finished && count_answers(study) + count_errors(study) == 0;
    return ubopt_study_case(study) && (refused || rowless) ? OUTPUT_DISCARDED : OUTPUT_PARTIAL;
}

static int write_results(ubopt_study *study, const arguments *a)
{
    output out;
    if (!file_open(&out, option_value(a, &OUTPUT_OPTION)))
        return EXIT_REFUSED;
    progress line = progress_start(out.stream);
    ubopt_study_watch(study, watch, &line);
    bool finished = ubopt_study_write(study, out.stream);
    out.error = ferror(out.stream) ? errno : 0;
    ubopt_study_watch(study, NULL, NULL);
    progress_hide(&line);
    if (!finished && interrupted() && !ubopt_study_case(study))
        complain("interrupted after %zu of %zu cases", count_answers(study) + count_errors(study),
                 ubopt_study_size(study));
    else if (!finished && !interrupted() && !out.error)
        complain("%s", ubopt_study_error(study));
    return file_close(&out, fate_of(study, a, finished)) && finished ? EXIT_DONE : EXIT_FAILED;
}

static bool save_export(const study_command *c, const case_export *export, const char *path,
                        const ubopt_case *job)
{
    output out;
    if (!file_open(&out, path))
        return false;
    bool found = export->write(c->problem, job, path, out.stream);
    return file_close(&out, found ? OUTPUT_FINISHED : OUTPUT_DISCARDED) && found;
}

/* For a file that the library makes, if its option was given. */
static bool save_if_asked(const arguments *a, const option *o, ubopt_study *study,
                          bool (*save)(ubopt_study *))
{
    if (!option_value(a, o))
        return true;
    interruptions_defer();
    ubopt_study_watch(study, watch, NULL);
    bool saved = save(study);
    interruptions_resume();
    return saved || complain("%s", ubopt_study_error(study));
}

int study_save_figure(const arguments *a, ubopt_study *study)
{
    return save_if_asked(a, &PLOT_OPTION, study, ubopt_study_draw) ? EXIT_DONE : EXIT_FAILED;
}

static int conclude_lone_case(const study_command *c, const arguments *a, ubopt_study *study)
{
    if (ubopt_study_status(study) != UBOPT_OK) {
        complain("%s", ubopt_study_message(study));
        return ubopt_study_status(study) == UBOPT_INVALID ? EXIT_REFUSED : EXIT_FAILED;
    }
    bool saved = true;
    for (size_t i = 0; i < c->export_count; i++) {
        const char *path = option_value(a, c->exports[i].option);
        saved &= !path || save_export(c, &c->exports[i], path, ubopt_study_case(study));
    }
    return study_save_figure(a, study) == EXIT_DONE && saved ? EXIT_DONE : EXIT_FAILED;
}

static int conclude_many_cases(const arguments *a, ubopt_study *study)
{
    if (count_errors(study) > 0)
        complain("of %zu cases, %zu invalid and %zu failed; the first: %s", ubopt_study_size(study),
                 ubopt_study_count(study, UBOPT_INVALID), ubopt_study_count(study, UBOPT_FAILED),
                 ubopt_study_message(study));
    int code = study_save_figure(a, study);
    return ubopt_study_status(study) == UBOPT_OK ? code : EXIT_FAILED;
}

int study_execute(const study_command *c, const arguments *a, ubopt_study *study)
{
    interruptions_defer();
    int code = write_results(study, a);
    interruptions_resume();
    if (code != EXIT_DONE)
        return code;
    code =
        ubopt_study_case(study) ? conclude_lone_case(c, a, study) : conclude_many_cases(a, study);
    /* A wrong call has no report, but a case that failed has one that says so. */
    return code == EXIT_REFUSED || save_if_asked(a, &REPORT_OPTION, study, ubopt_study_save_report)
               ? code
               : EXIT_FAILED;
}
