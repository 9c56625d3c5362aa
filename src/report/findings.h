/* What a report keeps of a run. It does not grow with the number of cases, but for the answers of
 * the samples that are being summarised. */
#ifndef UBOPT_REPORT_FINDINGS_H
#define UBOPT_REPORT_FINDINGS_H

#include "report/claims.h"
#include "report/grid.h"
#include "study/dictionary.h"
#include "study/state.h"
#include "study/summary.h"

enum { MOST_LISTED = 200, MOST_LISTED_SAMPLES = 20, MOST_OTHER_NOTES = 100, MOST_DESIGNS = 8 };

/* A copy of a row, which has no `values` until one is kept. */
typedef struct {
    case_row row;
    record source;
} kept_row;

/* The unlisted cases whose notes differ in their numbers alone. */
typedef struct {
    size_t count, first_case;
    char first[MESSAGE_SIZE];
} note_group;

/* Start from {study}. */
typedef struct {
    const ubopt_study *study;
    kept_row *listed; /* the first so many */
    size_t listed_count;
    kept_row first_valid, least, greatest;
    kept_row designs[MOST_DESIGNS]; /* the first valid case of each word of the input `design` */
    bool *differs;                  /* for each field, among the valid cases */

    dictionary note_forms;
    note_group *other_notes; /* one for each form */
    size_t notes_left_out;

    layout labels;
    sample_set *sets; /* one for each listed summary */
    size_t set_count, summary_count;
    grid summaries;
    dictionary summary_notes;

    claim_tally claims;
} findings;

/* These are false if memory runs out. Free it either way. */
bool findings_start(findings *f);
bool findings_add(findings *f, const case_row *row);
/* Leaves it as {study}. */
void findings_free(findings *f);

/* Whether the field has more than one value in the study. */
bool findings_vary(const findings *f, size_t field);
/* Adds the cells of one row, with its message as the number that it has among `notes`. */
void put_results(grid *g, const layout *l, const cell *cells, int digits, dictionary *notes);

#endif
