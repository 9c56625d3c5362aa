/* One case, laid out for people. */
#ifndef UBOPT_STUDY_REPORT_H
#define UBOPT_STUDY_REPORT_H

#include "study/layout.h"

/* False if memory runs out. */
bool report_case(FILE *stream, const study_plan *plan, const ubopt_case *job, const case_row *row);
/* The lines above a sweep's table: the problem, and the inputs that all its rows share. */
void report_study(FILE *stream, const study_plan *plan);

/* ---- Words that the page of HTML shares ---- */

const char *meaning_of_kind(const case_row *row);
/* What the mechanisms were compared by. */
const char *attempt_measure(const study_plan *plan, const ubopt_attempt *attempt);
/* Returns what a mechanism gave, and names and explains that in `line`, which may point into
 * `text`. That holds MESSAGE_SIZE bytes. */
cell attempt_line(const study_plan *plan, const ubopt_attempt *attempt, const case_row *row,
                  ubopt_field *line, char *text);

#endif
