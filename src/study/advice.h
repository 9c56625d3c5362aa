/* Which of a result's numbers to design with. A section's answer repeats its safe bound, but that
 * of any other problem stays the default method's beside a bracket. */
#ifndef UBOPT_STUDY_ADVICE_H
#define UBOPT_STUDY_ADVICE_H

#include "study/case_row.h"

#include <stdio.h>

/* Start from {0}. */
typedef struct {
    char text[MESSAGE_SIZE];
} design_advice;

/* Adds the sentence for a row, if it has one that is not there yet. */
void advice_add(design_advice *advice, const study_plan *plan, const case_row *row);
/* Prints `lead` and the sentences, if there are any. */
void advice_print(FILE *stream, const design_advice *advice, const char *lead, size_t column);

#endif
