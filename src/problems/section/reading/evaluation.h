/* A copy of a section's JSON in which each number has been replaced by what the reader made of it.
 * It follows the reader itself, so it has every key that a file may have. */
#ifndef UBOPT_SECTION_EVALUATION_H
#define UBOPT_SECTION_EVALUATION_H

#include "problems/section/reading/file.h"

typedef struct {
    double value;
    const char *unit;    /* "" if the reader knows none */
    const char *formula; /* the one that gave the value, or NULL */
    int input;           /* its position among the file's inputs, or -1 */
} evaluated_number;

/* `values` is as for section_describe. NULL if they are not valid, or memory runs out. */
json_t *section_evaluate(const section_file *file, double *values);
/* False if this part of such a copy is no number. The texts last as long as the copy. */
bool evaluation_read(const json_t *part, evaluated_number *number);
/* NULL if memory runs out. */
json_t *evaluation_write(evaluated_number number);

#endif
