/* A lone case: its report or row, its figure and its profile. */
#include "cli/destination.h"
#include "cli/report.h"
#include "cli/run.h"
#include "figures/figures.h"

#include <stdlib.h>

enum { MOST_PROFILE_COLUMNS = 16 };

static void write_profile_row(void *data, const double *values)
{
    row_writer *writer = data;
    cell cells[MOST_PROFILE_COLUMNS];
    for (size_t i = 0; i < writer->count; i++)
        cells[i] = NUMBER_CELL(values[i] + 0.0);
    rows_write(writer, cells, 0);
}

static bool save_profile(const char *path, const ubopt_problem *problem, const ubopt_case *job)
{
    ubopt_field fields[MOST_PROFILE_COLUMNS];
    output out;
    if (!output_open(&out, path))
        return false;
    row_writer writer = {out.stream, has_extension(path, "json") ? FORMAT_JSON : FORMAT_CSV,
                         fields};
    for (; ubopt_profile_field_at(problem, writer.count); writer.count++)
        fields[writer.count] = *ubopt_profile_field_at(problem, writer.count);
    rows_begin(&writer);
    bool found = ubopt_profile(job, write_profile_row, &writer) ||
                 complain("this case has no stress solution, so there is no profile to save");
    rows_end(&writer);
    return output_close(&out, found ? OUTPUT_FINISHED : OUTPUT_DISCARDED) && found;
}

static int write_result(const run_plan *plan, const ubopt_case *job, const case_row *row)
{
    const study *s = &plan->study;
    bool prose = wants_prose(plan->arguments);
    layout l = layout_new(s, prose ? LAYOUT_HEADLINES : LAYOUT_ALL);
    destination d;
    bool open = destination_open(&d, plan->arguments, l.fields, l.count);
    if (open && prose && !s->file) {
        report_case(d.file.stream, s, job, row);
    } else if (open) {
        cell *cells = allocate(l.count, sizeof *cells);
        layout_cells(&l, row, cells);
        rows_begin(&d.writer);
        destination_write(&d, cells, layout_digits(s, row));
        rows_end(&d.writer);
        free(cells);
    }
    layout_free(&l);
    bool written =
        destination_close(&d, row->status < UBOPT_INVALID ? OUTPUT_FINISHED : OUTPUT_PARTIAL);
    return !open ? EXIT_REFUSED : written ? EXIT_DONE : EXIT_FAILED;
}

static int finish(const run_plan *plan, const ubopt_case *job, const case_row *row)
{
    const study *s = &plan->study;
    const char *const *options = plan->arguments->options;
    /* A row of a file keeps its other cells, so it is written even if it is invalid. */
    int code = row->status != UBOPT_INVALID || s->file ? write_result(plan, job, row) : EXIT_DONE;
    if (code != EXIT_DONE)
        return code;
    if (row->status >= UBOPT_INVALID) {
        complain("%s", row->message);
        return row->status == UBOPT_INVALID ? EXIT_REFUSED : EXIT_FAILED;
    }
    bool saved = !options[OPTION_PROFILE] || save_profile(options[OPTION_PROFILE], s->problem, job);
    bool plotted = !options[OPTION_PLOT] || plot_case(options[OPTION_PLOT], s, job);
    return saved && plotted ? EXIT_DONE : EXIT_FAILED;
}

int run_one(const run_plan *plan)
{
    const study *s = &plan->study;
    ubopt_case *job = ubopt_case_new(s->problem);
    if (!job)
        out_of_memory();
    record source = {0};
    case_row row = {.source = s->file && sheet_next(&s->file->sheet, &source) ? &source : NULL};
    study_solve(s, job, &row);
    int code = finish(plan, job, &row);
    record_free(&source);
    ubopt_case_free(job);
    return code;
}
