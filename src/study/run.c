#include "study/run.h"

#include "study/runner.h"
#include "study/summary.h"

#include <stdlib.h>

typedef struct {
    ubopt_study *study;
    const row_sink *sink;
    cell *cells;
    /* Samples come together, so one set serves them all in turn. Over the rows of a file, each
     * combination of a sweep needs a set of its own until the last row. */
    sample_set *sets;
    size_t set_count;
    double *labels; /* a value for each field */
} study_run;

size_t study_result_rows(const ubopt_study *study)
{
    const study_plan *plan = &study->plan;
    if (study_pools_rows(study))
        return plan->cases_per_row;
    return study_option_text(study, STUDY_SUMMARY) ? plan->total / plan->samples
                                                   : plan->end - plan->first;
}

static void encode(void *data, batch *b)
{
    const row_sink *sink = ((const study_run *)data)->sink;
    cell *cells = reallocarray(NULL, sink->layout->count, sizeof *cells);
    b->text.failed |= !cells;
    for (size_t i = 0; cells && i < b->count; i++) {
        layout_cells(sink->layout, &b->rows[i], NULL, cells);
        rows_encode(sink->encoder, cells, &b->text);
    }
    free(cells);
}

static bool write_summary(study_run *run, sample_set *set, const case_row *labels)
{
    cell summary[SUMMARY_COLUMNS];
    char message[SUMMARY_MESSAGE_SIZE];
    samples_summarise(set, summary, message);
    run->study->tally.mixed |= set->mixed;
    layout_cells(run->sink->layout, labels, summary, run->cells);
    bool written = run->sink->write(run->sink->data, run->cells, NULL);
    samples_clear(set);
    return written;
}

static bool summarise(study_run *run, const case_row *row)
{
    const study_plan *plan = &run->study->plan;
    sample_set *set = &run->sets[row->number % run->set_count];
    if (!samples_add(set, plan->problem, row))
        return diagnose_no_memory(&run->study->diagnostics);
    bool complete = !study_pools_rows(run->study) && (row->number + 1) % plan->samples == 0;
    return !complete || write_summary(run, set, row);
}

static bool write_pooled_summaries(study_run *run)
{
    for (size_t i = 0; i < run->set_count; i++) {
        case_row labels = {i, .values = run->labels};
        case_row_start(&run->study->plan, &labels);
        if (!write_summary(run, &run->sets[i], &labels))
            return false;
    }
    return true;
}

static void count_row(run_tally *tally, const case_row *row)
{
    if (row->status >= UBOPT_INVALID && !tally->first_error[0])
        memcpy(tally->first_error, row->message, strlen(row->message) + 1);
    tally->statuses[row->status]++;
    tally->done++;
}

static bool take_row(study_run *run, const case_row *row)
{
    ubopt_study *study = run->study;
    count_row(&study->tally, row);
    advice_add(&study->tally.advice, &study->plan, row);
    for (row_observer *o = study->observers; o < study->observers + OBSERVER_COUNT; o++)
        if (o->add && !o->add(o->data, row))
            return diagnose_no_memory(&study->diagnostics);
    if (run->sets)
        return summarise(run, row);
    if (run->sink->encoder)
        return true;
    layout_cells(run->sink->layout, row, NULL, run->cells);
    return run->sink->write(run->sink->data, run->cells, row);
}

static bool take(void *data, const batch *b)
{
    study_run *run = data;
    for (size_t i = 0; i < b->count; i++)
        if (!take_row(run, &b->rows[i]))
            return false;
    return !run->sink->end_batch || run->sink->end_batch(run->sink->data, b);
}

static bool proceed(void *data, const ubopt_bounds *so_far)
{
    return study_proceed(((study_run *)data)->study, so_far);
}

static bool allocate_run(study_run *run)
{
    const study_plan *plan = &run->study->plan;
    run->cells = calloc(run->sink->layout->count, sizeof *run->cells);
    if (!study_option_text(run->study, STUDY_SUMMARY))
        return run->cells;
    run->set_count = study_pools_rows(run->study) ? plan->cases_per_row : 1;
    run->sets = calloc(run->set_count, sizeof *run->sets);
    run->labels = calloc(plan->field_count, sizeof *run->labels);
    return run->cells && run->sets && run->labels;
}

static void free_run(study_run *run)
{
    for (size_t i = 0; run->sets && i < run->set_count; i++)
        samples_clear(&run->sets[i]);
    free(run->sets);
    free(run->labels);
    free(run->cells);
}

static void restart(ubopt_study *study)
{
    study->tally = (run_tally){0};
    study->watch_due = 0;
    for (row_observer *o = study->observers; o < study->observers + OBSERVER_COUNT; o++)
        if (o->restart)
            o->restart(o->data);
    if (study->plan.file)
        sheet_rewind(&study->plan.file->sheet);
}

bool study_run_into(ubopt_study *study, const row_sink *sink)
{
    restart(study);
    study_run run = {study, sink};
    row_consumer consumer = {sink->encoder ? encode : NULL, take, proceed, &run,
                             sink->takes_unfinished};
    run_outcome outcome = allocate_run(&run)
                              ? runner_run(&study->plan, study->jobs, study->lone, &consumer)
                              : RUN_OUT_OF_MEMORY;
    if (outcome == RUN_OUT_OF_MEMORY)
        diagnose_no_memory(&study->diagnostics);
    bool finished =
        outcome == RUN_FINISHED && (!study_pools_rows(study) || write_pooled_summaries(&run));
    free_run(&run);
    for (row_observer *o = study->observers; o < study->observers + OBSERVER_COUNT; o++)
        o->has_seen_all = finished && o->data;
    return finished;
}
