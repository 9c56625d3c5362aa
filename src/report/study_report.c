/* Checks that a study's report can be made, watches the run for it, and saves it afterwards. */
#include "report/study_report.h"

#include "figures/gnuplot.h"
#include "sheet/output.h"
#include "support/paths.h"

#include <stdlib.h>

static void restart(void *data)
{
    study_report *report = data;
    findings_free(&report->found);
    if (report->figure.data)
        report->figure.restart(report->figure.data);
}

static bool add(void *data, const case_row *row)
{
    study_report *report = data;
    return (row->number > 0 || findings_start(&report->found)) &&
           findings_add(&report->found, row) &&
           (!report->figure.data || report->figure.add(report->figure.data, row));
}

static void release(void *data)
{
    study_report *report = data;
    for (size_t i = 0; i < report->case_count; i++)
        ubopt_case_free(report->cases[i]);
    findings_free(&report->found);
    if (report->figure.data)
        report->figure.release(report->figure.data);
    free(report->path);
    free(report->source);
    free(report->command);
    free(report);
}

static bool is_possible(ubopt_study *study, const char *path, const char *source)
{
    diagnostics *d = &study->diagnostics;
    const char *cases = study_option_text(study, STUDY_CASES);
    if (study->observers[REPORT_OBSERVER].data)
        return diagnose_error(d, "--report is given twice");
    if (study_option_text(study, STUDY_SHARD))
        return diagnose_error(d, "--report needs the whole run, so it cannot go with --shard");
    if (!has_extension(path, "html") && !has_extension(path, "htm"))
        return diagnose_error(d, "--report %s must end in .html", path);
    if ((*source && same_file(path, source)) || (cases && same_file(path, cases)))
        return diagnose_error(d, "--report %s would overwrite the input", path);
    if (study->plan.total == 0)
        return diagnose_error(d, "--report needs at least one case");
    return output_possible(path, d);
}

/* False if memory runs out. */
static bool make_room_for_cases(const ubopt_study *study, study_report *report)
{
    const study_plan *plan = &study->plan;
    bool are_few = !study->lone && !plan_is_random(plan) && plan->total <= MOST_WHOLE_CASES;
    while (are_few && report->case_count < plan->total) {
        report->cases[report->case_count] = ubopt_case_new(plan->problem);
        if (!report->cases[report->case_count++])
            return false;
    }
    return true;
}

static bool plan_report(ubopt_study *study, const char *path, const char *source,
                        const char *command)
{
    if (!is_possible(study, path, source))
        return false;
    study_report *report = malloc(sizeof *report);
    if (!report)
        return diagnose_no_memory(&study->diagnostics);
    *report = (study_report){strdup(path), strdup(source), strdup(command), .found = {study}};
    if (!report->path || !report->source || !report->command ||
        !make_room_for_cases(study, report)) {
        release(report);
        return diagnose_no_memory(&study->diagnostics);
    }
    if (study_option_text(study, STUDY_CASES))
        digest_file(study_option_text(study, STUDY_CASES), report->cases_digest);
    /* A study that makes no legible chart goes without one. */
    if (!study->lone)
        report->figure = study_figure_observer(study_figure_new(study, &(diagnostics){0}));
    if (!gnuplot_installed())
        diagnose_warning(&study->diagnostics, "the report will have no figures, since gnuplot is "
                                              "not installed (on Debian, gnuplot-nox)");
    study->plan.kept_cases = report->case_count > 0 ? report->cases : NULL;
    study->observers[REPORT_OBSERVER] = (row_observer){restart, add, release, report};
    return true;
}

bool ubopt_study_report(ubopt_study *study, const char *path, const char *source,
                        const char *command)
{
    return ubopt_study_prepare(study) && study_enter(study) &&
           study_leave(study, plan_report(study, path ? path : "", source ? source : "",
                                          command ? command : ""));
}

static bool write_page(ubopt_study *study, const char *path, const buffer *page)
{
    output out;
    if (!output_open(&out, path, &study->diagnostics))
        return false;
    fwrite(page->text, 1, page->length, out.stream);
    const size_t *ended = study->tally.statuses;
    bool has_answer = ended[UBOPT_INVALID] + ended[UBOPT_FAILED] < study->plan.total;
    return output_close(&out, has_answer ? OUTPUT_FINISHED : OUTPUT_PARTIAL);
}

static bool save_report(ubopt_study *study)
{
    const row_observer *observer = &study->observers[REPORT_OBSERVER];
    study_report *report = observer->data;
    if (!observer->has_seen_all)
        return diagnose_error(&study->diagnostics,
                              "a report needs ubopt_study_report, and after it a whole run");
    report_draft r = {{0}, study, &study->plan, &report->found, gnuplot_installed()};
    write_report(&r, report);
    bool saved = !r.is_cancelled && (!r.page.failed || diagnose_no_memory(&study->diagnostics)) &&
                 write_page(study, report->path, &r.page);
    free(r.page.text);
    return saved;
}

bool ubopt_study_save_report(ubopt_study *study)
{
    return study_enter(study) && study_leave(study, save_report(study));
}
