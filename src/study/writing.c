/* A study's results as text: rows in any format, or a report for people. */
#include "sheet/number.h"
#include "sheet/prose.h"
#include "study/report.h"
#include "study/run.h"

#include <errno.h>
#include <ubopt/section.h>

typedef struct {
    ubopt_study *study;
    const layout *layout;
    row_writer writer;
    bool prose;   /* for people, in a layout of our choosing */
    bool encoded; /* by the threads that solve the cases */
    bool begun;   /* the rows have begun, so they must be ended */
    int error;    /* the errno of a failed write */
} study_text;

static void begin_rows(study_text *text)
{
    rows_begin(&text->writer);
    text->begun = true;
}

static bool write_row(void *data, const cell *cells, const case_row *row)
{
    study_text *text = data;
    rows_write(&text->writer, cells,
               row ? layout_digits(&text->study->plan, row) : READABLE_DIGITS);
    return true;
}

static bool write_card(void *data, const cell *cells, const case_row *row)
{
    (void)row;
    const row_writer *w = &((const study_text *)data)->writer;
    card_print(w->stream, "Summary", w->fields, cells, w->count);
    return true;
}

/* An invalid case is a wrong call, with no row. One from a file does, to keep its other cells. */
static bool write_lone_case(void *data, const cell *cells, const case_row *row)
{
    study_text *text = data;
    const study_plan *plan = &text->study->plan;
    if (row->status == UBOPT_INVALID && !plan->file)
        return true;
    if (text->prose && !plan->file) {
        text->writer.out_of_memory |=
            !report_case(text->writer.stream, plan, text->study->lone, row);
        return true;
    }
    begin_rows(text);
    return write_row(text, cells, row);
}

static bool flush(study_text *text)
{
    diagnostics *d = &text->study->diagnostics;
    if ((fflush(text->writer.stream) != 0 || ferror(text->writer.stream)) && !text->error)
        text->error = errno ? errno : EIO;
    if (text->error)
        return diagnose_error(d, "cannot write the results: %s", strerror(text->error));
    return !text->writer.out_of_memory || diagnose_no_memory(d);
}

static bool end_batch(void *data, const batch *b)
{
    study_text *text = data;
    if (text->encoded)
        rows_write_encoded(&text->writer, &b->text, b->count);
    return flush(text);
}

static bool write_results(study_text *text)
{
    ubopt_study *study = text->study;
    bool summarised = study_option_text(study, STUDY_SUMMARY);
    bool as_card = summarised && text->prose && study_result_rows(study) == 1 &&
                   (!study->plan.file || study_pools_rows(study));
    text->encoded = !summarised && !study->lone && study->format != FORMAT_TABLE;
    if (text->prose && !study->lone)
        report_study(text->writer.stream, &study->plan);
    if (!as_card && !study->lone)
        begin_rows(text);
    row_sink sink = {text->layout, write_row, text->encoded ? &text->writer : NULL,
                     end_batch,    text,      .takes_unfinished = true};
    if (study->lone || as_card)
        sink.write = study->lone ? write_lone_case : write_card;
    bool finished = study_run_into(study, &sink);
    if (text->begun)
        rows_end(&text->writer);
    if (text->prose && text->begun && !summarised)
        advice_print(text->writer.stream, &study->tally.advice, "\n", 0);
    if (text->prose && (text->begun || as_card))
        text->writer.out_of_memory |=
            !print_remarks(text->writer.stream, ubopt_section_remarks(study->plan.problem));
    return flush(text) && finished;
}

bool ubopt_study_write(ubopt_study *study, FILE *stream)
{
    if (!ubopt_study_prepare(study) || !study_enter(study))
        return false;
    bool picked = study_option_text(study, STUDY_COLUMNS);
    study_text text = {study, &study->columns, .prose = study->format == FORMAT_TABLE && !picked};
    layout headlines = {0};
    bool written = true;
    if (text.prose && !study_option_text(study, STUDY_SUMMARY)) {
        text.layout = &headlines;
        written = layout_make(&headlines, &study->plan, LAYOUT_HEADLINES) ||
                  diagnose_no_memory(&study->diagnostics);
    }
    text.writer = (row_writer){stream,
                               study->format,
                               text.layout->fields,
                               text.layout->count,
                               .headless = study->continues,
                               .keep_empty = picked};
    written = written && write_results(&text);
    layout_free(&headlines);
    errno = text.error;
    return study_leave(study, written);
}
