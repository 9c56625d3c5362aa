/* A few consecutive cases, which one thread solves together. */
#ifndef UBOPT_STUDY_BATCH_H
#define UBOPT_STUDY_BATCH_H

#include "study/case_row.h"
#include "support/buffer.h"

/* Start from {.room = the most rows that it will hold}. */
typedef struct {
    size_t room, count;
    case_row *rows;
    double *values;
    record *records;
    buffer text; /* the rows, encoded */
} batch;

/* Where the next batch starts. Start from {plan, plan->first}. */
typedef struct {
    const study_plan *plan;
    size_t next_case;
    record source; /* the file's current row */
    size_t rows_read;
} case_cursor;

/* Gives a batch the numbers of up to `size` cases, and its own copy of their rows in the file.
 * False if memory runs out. */
bool batch_fill(batch *b, case_cursor *cursor, size_t size);
void batch_free(batch *b);

/* Gives `job` the inputs of one case, reading any case file from its start. False if memory runs
 * out. */
bool pose_case(const study_plan *plan, size_t number, ubopt_case *job);
/* Gives `job` the inputs of the middle row, with the middle value of each sweep and the median of
 * each distribution. It leaves any case file at its start. False if memory runs out. */
bool pose_central_case(const study_plan *plan, ubopt_case *job);

#endif
