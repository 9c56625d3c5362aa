/* The chapters of a report, each of which adds itself to the page. */
#ifndef UBOPT_REPORT_CHAPTERS_H
#define UBOPT_REPORT_CHAPTERS_H

#include "figures/study_figure.h"
#include "report/findings.h"

#include <jansson.h>

/* A report that is being written. */
typedef struct {
    buffer page;
    ubopt_study *study;
    const study_plan *plan;
    findings *found;
    bool has_gnuplot;
    bool is_cancelled;
} report_draft;

/* ---- pictures.c: a figure that cannot be drawn leaves a line that says why ---- */

void picture_of_case(report_draft *r, const ubopt_case *job, map_subject subject,
                     const char *caption);
/* A section with the inputs of a case that has not been kept. */
void picture_of_input(report_draft *r, const case_row *row);
void picture_of_study(report_draft *r, study_figure *figure, const char *caption);

/* ---- answer.c ---- */

void write_answer(report_draft *r, const ubopt_case *job, const case_row *row);
void write_advice(report_draft *r, const design_advice *advice);

/* ---- one_case.c ---- */

/* The answer, the notes and the failure. */
void write_result(report_draft *r, const ubopt_case *job, const case_row *row);
/* The members, the bounds mesh by mesh, the mechanisms and the other outputs. */
void write_details(report_draft *r, const ubopt_case *job, const case_row *row);
/* A section's other figures. */
void write_views(report_draft *r, const ubopt_case *job);

/* ---- many_cases.c ---- */

/* `figure` is NULL if the study makes none. */
void write_study(report_draft *r, study_figure *figure);
/* The rows and their notes, if they were too many for that chapter. */
void write_long_list(report_draft *r);

/* ---- meshes.c ---- */

void write_meshes(report_draft *r, const ubopt_case *job, const case_row *row);

/* ---- inputs.c ---- */

/* Whether the input's value comes from the command, its cases or a search. */
bool input_is_given(const study_plan *plan, size_t field);
/* For each input of a section's file, its value in this case if it was given, and otherwise NaN.
 * NULL, with the page marked as failed, if memory runs out. The caller frees it. */
double *given_values(report_draft *r, const case_row *row);
/* Appends a number or a word to a text of MESSAGE_SIZE bytes. */
void append_value(const ubopt_field *field, double value, char *text);
/* `evaluated` is a section's, or NULL. The inputs that its own tables show are left out. */
void write_inputs(report_draft *r, const json_t *evaluated);

/* ---- section_tables.c ---- */

void write_section(report_draft *r, const json_t *evaluated);
/* Those of every object in the file. */
void write_remarks(report_draft *r, const json_t *evaluated);

/* ---- design_tables.c ---- */

void write_designs(report_draft *r);

#endif
