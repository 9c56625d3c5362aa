/* Chooses a study's figure, gathers its points during the run, and draws it afterwards. */
#include "figures/figures.h"
#include "study/state.h"

#include <stdlib.h>
#include <ubopt/section.h>

typedef struct {
    const study_plan *plan;
    char *path;
    map_subject subject;
    chart *chart; /* for a sweep */
    bool is_histogram;
    sample_set samples;
} study_figure;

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

static bool choose_subject(ubopt_study *study, study_figure *figure)
{
    const char *word = study_option_text(study, STUDY_SHOW);
    char error[MESSAGE_SIZE];
    if (!subject_named(word, &figure->subject, error, sizeof error))
        return diagnose_error(&study->diagnostics, "%s", error);
    return !word || (study->lone && ubopt_section_title(study->plan.problem)) ||
           diagnose_error(&study->diagnostics,
                          "--show draws one case of a section: give each input a single value");
}

static bool choose_figure(ubopt_study *study, study_figure *figure)
{
    diagnostics *d = &study->diagnostics;
    const study_plan *plan = &study->plan;
    if (study_option_text(study, STUDY_SHARD))
        return diagnose_error(d, "--plot needs the whole run, so it cannot go with --shard");
    bool pooled = study_pools_rows(study);
    figure->is_histogram = pooled || (plan_is_random(plan) && plan->total == plan->samples);
    if (pooled && plan->total != plan->rows)
        return diagnose_error(d,
                              "--plot draws one histogram: give each other input a single value");
    if (!choose_subject(study, figure) || !plot_possible(figure->path, d))
        return false;
    if (figure->is_histogram || study->lone)
        return true;
    figure->chart = chart_new(plan, d);
    return figure->chart;
}

static bool plan_figure(ubopt_study *study, const char *path)
{
    study_figure *figure = calloc(1, sizeof *figure);
    if (!figure)
        return diagnose_no_memory(&study->diagnostics);
    figure->plan = &study->plan;
    figure->path = strdup(path ? path : "");
    if (!(figure->path ? choose_figure(study, figure) : diagnose_no_memory(&study->diagnostics))) {
        release(figure);
        return false;
    }
    if (study->observer.release)
        study->observer.release(study->observer.data);
    study->observer = (row_observer){restart, add, release, figure};
    study->observed = false;
    return true;
}

bool ubopt_study_plot(ubopt_study *study, const char *path)
{
    return ubopt_study_prepare(study) && study_enter(study) &&
           study_leave(study, plan_figure(study, path));
}

static bool proceed(void *data)
{
    return study_proceed(data, NULL);
}

static bool draw_figure(ubopt_study *study)
{
    study_figure *figure = study->observer.data;
    if (!figure || !(study->observed || study->lone))
        return diagnose_error(&study->diagnostics,
                              "a figure needs ubopt_study_plot, and after it a whole run");
    plot_target target = {figure->path, &study->diagnostics, proceed, study, figure->subject};
    if (study->lone)
        return plot_case(&target, &study->plan, study->lone);
    return figure->chart ? chart_plot(figure->chart, &target)
                         : plot_histogram(&target, &study->plan, &figure->samples);
}

bool ubopt_study_draw(ubopt_study *study)
{
    return study_enter(study) && study_leave(study, draw_figure(study));
}
