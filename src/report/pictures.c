/* Each figure is an image within the page, in which a browser runs nothing and fetches nothing. */
#include "figures/figures.h"
#include "report/chapters.h"
#include "report/html.h"

#include <stdlib.h>

typedef struct {
    report_draft *report;
    diagnostics trouble;
    buffer picture;
} drawing_job;

static void pass_on_warning(void *data, diagnostic_level level, const char *line)
{
    if (level == DIAGNOSTIC_WARNING)
        diagnose_warning(data, "%s", line);
}

static bool proceed(void *data)
{
    report_draft *r = data;
    r->is_cancelled = r->is_cancelled || !study_proceed(r->study, NULL);
    return !r->is_cancelled;
}

static plot_target begin(drawing_job *job, report_draft *r, map_subject subject)
{
    *job = (drawing_job){r, {pass_on_warning, &r->study->diagnostics}};
    return (plot_target){".svg", &job->trouble, proceed, r, subject, &job->picture};
}

static void finish(drawing_job *job, bool is_drawn, const char *caption)
{
    buffer *page = &job->report->page;
    if (is_drawn) {
        buffer_add_text(page, "<figure><img alt=\"");
        html_text(page, caption);
        buffer_add_text(page, "\" src=\"");
        html_data(page, "image/svg+xml", job->picture.text, job->picture.length);
        buffer_add_text(page, "\">\n");
        html_element(page, "figcaption", "%s", caption);
        buffer_add_text(page, "</figure>\n");
    } else {
        html_element(page, "p class=small", "A figure is left out: %s.", job->trouble.error);
    }
    free(job->picture.text);
}

static void draw_case(report_draft *r, const study_plan *plan, const ubopt_case *job,
                      map_subject subject, const char *caption)
{
    drawing_job drawing;
    plot_target target = begin(&drawing, r, subject);
    if (r->has_gnuplot && !r->is_cancelled)
        finish(&drawing, plot_case(&target, plan, job), caption);
}

void picture_of_case(report_draft *r, const ubopt_case *job, map_subject subject,
                     const char *caption)
{
    draw_case(r, r->plan, job, subject, caption);
}

/* A figure takes the inputs of an unsolved case from its plan, so the case gets a plan of its own.
 */
void picture_of_input(report_draft *r, const case_row *row)
{
    study_plan plan = *r->plan;
    plan.file = NULL;
    plan.axis_count = plan.array_count = 0;
    plan.axes = calloc(plan.field_count, sizeof *plan.axes);
    ubopt_case *job = ubopt_case_new(plan.problem);
    bool is_posed = plan.axes && job;
    for (size_t i = 0; is_posed && i < plan.field_count; i++) {
        bool is_search = ubopt_field_meaning(plan.problem, i) != UBOPT_PLAIN;
        if (is_search || !input_is_given(r->plan, i) || isnan(row->values[i]))
            continue;
        plan.axes[plan.axis_count].field = i;
        is_posed = values_fix(&plan.axes[plan.axis_count++].values, row->values[i]);
        ubopt_set_at(job, i, row->values[i]);
    }
    char caption[MESSAGE_SIZE];
    text_format(caption, sizeof caption, "The section in case %zu.", row->number + 1);
    r->page.failed |= !is_posed;
    if (is_posed)
        draw_case(r, &plan, job, SHOW_FAILURE, caption);
    for (size_t i = 0; i < plan.axis_count; i++)
        values_free(&plan.axes[i].values);
    free(plan.axes);
    ubopt_case_free(job);
}

void picture_of_study(report_draft *r, study_figure *figure, const char *caption)
{
    drawing_job drawing;
    plot_target target = begin(&drawing, r, SHOW_FAILURE);
    if (r->has_gnuplot && !r->is_cancelled)
        finish(&drawing, study_figure_draw(figure, &target), caption);
}
