/* Chooses a study's figure, gathers its points during the run, and draws it afterwards. */
#include "figures/study_figure.h"

#include "figures/figures.h"

#include <stdlib.h>
#include <ubopt/section.h>

struct study_figure {
    const study_plan *plan;
    const ubopt_case *lone;
    char *path; /* this and the subject are ubopt_study_plot's */
    map_subject subject;
    chart *chart; /* for a sweep */
    bool is_histogram;
    sample_set samples;
};

static void restart(void *data)
{
    study_figure *figure = data;
    samples_clear(&figure->samples);
    if (figure->chart)
        chart_clear(figure->chart);
}

static bool add(void *data, const case_row *row)
{
    study_figure *figure = data;
    if (figure->is_histogram)
        return samples_add(&figure->samples, figure->plan->problem, row);
    return !figure->chart || chart_add(figure->chart, row);
}

static void release(void *data)
{
    study_figure *figure = data;
    samples_clear(&figure->samples);
    chart_free(figure->chart);
    free(figure->path);
    free(figure);
}

row_observer study_figure_observer(study_figure *figure)
{
    return (row_observer){restart, add, release, figure};
}

study_figure *study_figure_new(const ubopt_study *study, diagnostics *d)
{
    const study_plan *plan = &study->plan;
    bool pooled = study_pools_rows(study);
    if (pooled && plan->total != plan->rows) {
        diagnose_error(d, "--plot draws one histogram: give each other input a single value");
        return NULL;
    }
    study_figure *figure = malloc(sizeof *figure);
    if (!figure) {
        diagnose_no_memory(d);
        return NULL;
    }
    *figure = (study_figure){plan, study->lone};
    figure->is_histogram = pooled || (plan_is_random(plan) && plan->total == plan->samples);
    if (figure->is_histogram || study->lone)
        return figure;
    figure->chart = chart_new(plan, d);
    if (figure->chart)
        return figure;
    release(figure);
    return NULL;
}

bool study_figure_draw(study_figure *figure, const plot_target *target)
{
    if (figure->lone)
        return plot_case(target, figure->plan, figure->lone);
    return figure->chart ? chart_plot(figure->chart, target)
                         : plot_histogram(target, figure->plan, &figure->samples);
}

/* ---- The figure that is saved as a file ---- */

static bool choose_subject(ubopt_study *study, map_subject *subject)
{
    const char *word = study_option_text(study, STUDY_SHOW);
    char error[MESSAGE_SIZE];
    if (!subject_named(word, subject, error, sizeof error))
        return diagnose_error(&study->diagnostics, "%s", error);
    return !word || (study->lone && ubopt_section_title(study->plan.problem)) ||
           diagnose_error(&study->diagnostics,
                          "--show draws one case of a section: give each input a single value");
}

static bool plan_figure(ubopt_study *study, const char *path)
{
    diagnostics *d = &study->diagnostics;
    if (study_option_text(study, STUDY_SHARD))
        return diagnose_error(d, "--plot needs the whole run, so it cannot go with --shard");
    map_subject subject = SHOW_FAILURE;
    study_figure *figure = choose_subject(study, &subject) && plot_possible(path, d)
                               ? study_figure_new(study, d)
                               : NULL;
    if (!figure)
        return false;
    figure->subject = subject;
    figure->path = strdup(path);
    if (!figure->path) {
        release(figure);
        return diagnose_no_memory(d);
    }
    row_observer *observer = &study->observers[FIGURE_OBSERVER];
    if (observer->release)
        observer->release(observer->data);
    *observer = study_figure_observer(figure);
    return true;
}

bool ubopt_study_plot(ubopt_study *study, const char *path)
{
    return ubopt_study_prepare(study) && study_enter(study) &&
           study_leave(study, plan_figure(study, path ? path : ""));
}

static bool proceed(void *data)
{
    return study_proceed(data, NULL);
}

static bool draw_figure(ubopt_study *study)
{
    const row_observer *observer = &study->observers[FIGURE_OBSERVER];
    study_figure *figure = observer->data;
    if (!figure || !(observer->has_seen_all || study->lone))
        return diagnose_error(&study->diagnostics,
                              "a figure needs ubopt_study_plot, and after it a whole run");
    plot_target target = {figure->path, &study->diagnostics, proceed, study, figure->subject};
    return study_figure_draw(figure, &target);
}

bool ubopt_study_draw(ubopt_study *study)
{
    return study_enter(study) && study_leave(study, draw_figure(study));
}
