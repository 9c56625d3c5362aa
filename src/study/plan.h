/* The cases of a study, in order: each row of the case file or the arrays, with each combination of
 * the swept values, with each sample. A case is fixed by its number, whoever solves it. */
#ifndef UBOPT_STUDY_PLAN_H
#define UBOPT_STUDY_PLAN_H

#include "study/case_file.h"
#include "study/values.h"
#include "support/diagnostics.h"

#include <stdint.h>

/* An input that a flag gives. */
typedef struct {
    size_t field;
    value_set values;
    size_t stride; /* cases from one of its values to the next */
    /* For a correlated input, the weight in its draw of each axis's own normal deviate. */
    double *weights;
} axis;

/* An input with a value for each row. */
typedef struct {
    size_t field;
    double *values;
    bool from_texts; /* then NaN is a blank or an unreadable text */
    char **unread;   /* the unreadable texts, among NULLs; itself NULL if there are none */
} input_array;

typedef struct {
    const ubopt_problem *problem;
    size_t field_count;
    int lower, upper;       /* the fields of a bracket, or -1 */
    int deep;               /* that of a section's fos_deep, which is a lower bound too; or -1 */
    int skin;               /* that of its skin_c, or -1 */
    int sample, field_seed; /* the inputs that choose a sample of random fields, or -1 */
    bool draws_fields;      /* each of its samples has its own */
    axis *axes;
    size_t axis_count;
    input_array *arrays;
    size_t array_count;
    case_file *file; /* or NULL */
    size_t rows;     /* of the arrays or the file, or else 1 */
    size_t samples;
    uint64_t seed;
    bool takes_medians; /* in place of draws */

    size_t cases_per_row, total;
    size_t first, end; /* the part to run */
    /* Optional. A case for each number, in which that one is solved and then stays. */
    ubopt_case **kept_cases;
} study_plan;

/* Counts the cases, and checks that each will have the inputs that it needs. */
bool plan_finish(study_plan *plan, diagnostics *d);
void plan_free(study_plan *plan);

/* These are NULL if the input is not given that way. */
const axis *plan_axis(const study_plan *plan, size_t field);
const input_array *plan_array(const study_plan *plan, size_t field);

/* Whether a flag, a row or a draw gives the input its value. */
bool plan_gives(const study_plan *plan, size_t field);
bool plan_has_distribution(const study_plan *plan);
/* Whether a flag picks the samples by their numbers, so that they are no Monte Carlo study. */
bool plan_picks_samples(const study_plan *plan);
bool plan_is_random(const study_plan *plan);
bool plan_has_rows(const study_plan *plan);
/* An input's place among the file's columns or the arrays, or SIZE_MAX if no row gives it. */
size_t plan_row_position(const study_plan *plan, size_t field);
/* Whether an input has a list of values, or one in some row. */
bool plan_varies(const study_plan *plan, size_t field);
/* Whether some case may find this input by back-analysis. */
bool plan_may_seek(const study_plan *plan, size_t field);

/* The input with this name, in any letter case and with '-' for '_'; or SIZE_MAX. */
size_t plan_find_input(const study_plan *plan, const char *name, diagnostics *d);

#endif
