/* The order of a report's chapters, with its head and its end. */
#include "report/file_parts.h"
#include "report/html.h"
#include "report/study_report.h"

#include <stdlib.h>

static void write_file(buffer *page, const char *what, const char *name, const char *digest)
{
    buffer_format(page, "<p>%s", what);
    if (*name) {
        buffer_add_text(page, ": ");
        html_text(page, name);
    }
    if (*digest)
        buffer_format(page, "<br><code>SHA-256 %s</code></p>\n", digest);
    else
        buffer_add_text(page, ", which came through a pipe and has no hash</p>\n");
}

/* Where no file is read, the command is the whole of the input. */
static void write_head(report_draft *r, const study_report *report)
{
    const ubopt_problem *problem = r->plan->problem;
    const section_file *file = file_of(problem);
    const char *cases = study_option_text(r->study, STUDY_CASES);
    char digest[DIGEST_SIZE];
    digest_bytes(file ? file->bytes : report->command,
                 file ? file->byte_count : strlen(report->command), digest);
    const char *main_digest = file || (!cases && *report->command) ? digest : report->cases_digest;
    char footer[MESSAGE_SIZE];
    text_format(footer, sizeof footer, "ubopt %s%s%.16s", ubopt_version(),
                *main_digest ? ", input " : "", main_digest);
    char title[MESSAGE_SIZE];
    text_format(title, sizeof title, "%s: %s", ubopt_problem_name(problem),
                ubopt_problem_summary(problem));
    html_begin(&r->page, !file ? title : *file->title ? file->title : "A cross-section", footer);
    html_element(&r->page, "p", "Limit analysis by ubopt %s", ubopt_version());
    if (file)
        write_file(&r->page, "Section file", report->source, digest);
    if (cases)
        write_file(&r->page, "Case file", strcmp(cases, "-") == 0 ? "standard input" : cases,
                   report->cases_digest);
    if (!file && !cases && *report->command)
        write_file(&r->page, "Input", "the command at the end", digest);
    if (!r->has_gnuplot)
        html_element(&r->page, "p", "The figures are left out, since gnuplot is not installed.");
}

static void write_reading_notes(report_draft *r)
{
    if (r->study->notes.length == 0)
        return;
    html_element(&r->page, "h3", "Notes on reading the input");
    html_element(&r->page, "p class=verbatim", "%s", r->study->notes.text);
}

static json_t *evaluate_section(report_draft *r)
{
    const section_file *file = file_of(r->plan->problem);
    const case_row *row = &r->found->first_valid.row;
    /* A case that failed still has the inputs that it was given. */
    row = row->values ? row : &r->found->listed->row;
    double *values = file && row->status != UBOPT_INVALID ? given_values(r, row) : NULL;
    json_t *evaluated = values ? section_evaluate(file, values) : NULL;
    free(values);
    if (evaluated)
        note_varying_parameters(r, evaluated);
    return evaluated;
}

static void write_input(report_draft *r, bool has_whole_cases)
{
    const case_row *first = &r->found->first_valid.row;
    bool is_section = file_of(r->plan->problem);
    json_t *evaluated = evaluate_section(r);
    if (is_section)
        write_remarks(r, evaluated);
    html_element(&r->page, "h2", "Input");
    if (is_section && !has_whole_cases && first->values)
        picture_of_input(r, first);
    write_inputs(r, evaluated);
    write_reading_notes(r);
    if (evaluated) {
        write_section(r, evaluated);
        write_designs(r);
    } else if (is_section) {
        html_element(&r->page, "p", "The section's tables are left out, since no case is valid.");
    }
    json_decref(evaluated);
}

/* Names what tells this case from the others. */
static void write_case_heading(report_draft *r, const case_row *row)
{
    buffer heading = {0};
    buffer_format(&heading, "Case %zu", row->number + 1);
    const char *lead = ": ";
    for (size_t i = 0; i < r->plan->field_count; i++) {
        char value[MESSAGE_SIZE] = "";
        const ubopt_field *field = ubopt_field_at(r->plan->problem, i);
        if (!plan_varies(r->plan, i) || isnan(row->values[i]))
            continue;
        append_value(field, row->values[i], value);
        buffer_format(&heading, "%s%s = %s%s%s", lead, field->name, value, *field->unit ? " " : "",
                      field->unit);
        lead = ", ";
    }
    r->page.failed |= heading.failed;
    html_element(&r->page, "h2", "%s", heading.failed ? "" : heading.text);
    free(heading.text);
}

static void write_command(report_draft *r, const study_report *report)
{
    const section_file *file = file_of(r->plan->problem);
    if (!*report->command && !file)
        return;
    html_element(&r->page, "h2", "To repeat it");
    if (*report->command)
        html_element(&r->page, "pre", "%s", report->command);
    if (!file)
        return;
    const char *slash = strrchr(report->source, '/');
    buffer_add_text(&r->page, "<p class=screen>This page holds the section file: <a download=\"");
    html_text(&r->page, slash ? slash + 1 : *report->source ? report->source : "section.json");
    buffer_add_text(&r->page, "\" href=\"");
    html_data(&r->page, "application/json", file->bytes, file->byte_count);
    buffer_add_text(&r->page, "\">save it</a>.</p>\n");
}

void write_report(report_draft *r, const study_report *report)
{
    const ubopt_case *lone = r->study->lone;
    const kept_row *rows = r->found->listed;
    write_head(r, report);
    html_element(&r->page, "h2", "%s", lone ? "Result" : "Results");
    if (lone)
        write_result(r, lone, &rows->row);
    else
        write_study(r, report->figure.data);
    claims_write(&r->found->claims, &r->page);
    write_input(r, lone || report->case_count > 0);
    if (lone && rows->row.status < UBOPT_INVALID) {
        html_element(&r->page, "h2", "Details");
        write_details(r, lone, &rows->row);
    }
    if (lone && rows->row.status < UBOPT_INVALID && file_of(r->plan->problem))
        write_views(r, lone);
    for (size_t i = 0; i < report->case_count; i++) {
        write_case_heading(r, &rows[i].row);
        write_result(r, report->cases[i], &rows[i].row);
        write_details(r, report->cases[i], &rows[i].row);
    }
    write_long_list(r);
    write_command(r, report);
    html_end(&r->page);
}
