/* One case of a study, from its number to its results. */
#ifndef UBOPT_STUDY_CASE_ROW_H
#define UBOPT_STUDY_CASE_ROW_H

#include "study/plan.h"

enum { VERDICT_SIZE = 96 };

/* It has its own copy of each text, as the case's last only until the next solve. */
typedef struct {
    size_t number;
    const record *source; /* the case file's row, or NULL */
    double *values;       /* one for each of the problem's fields */
    ubopt_status status;
    size_t answer;
    bool upper_is_safe;
    char governing[VERDICT_SIZE], kind[VERDICT_SIZE];
    char message[MESSAGE_SIZE];
} case_row;

/* Fills row->values with what the flags give the case row->number, and NaN for the rest. */
void case_row_start(const study_plan *plan, case_row *row);
/* Gives `job` the inputs of the case that row->number and row->source name. False, with the row's
 * message, if the file's cells cannot be read. */
bool case_row_pose(const study_plan *plan, ubopt_case *job, case_row *row);
/* The same, and then solves it. */
void case_row_solve(const study_plan *plan, ubopt_case *job, case_row *row);

#endif
