/* The statistics of a Monte Carlo study's samples, or of a case file's rows. */
#ifndef UBOPT_STUDY_SUMMARY_H
#define UBOPT_STUDY_SUMMARY_H

#include "sheet/cell.h"
#include "study/case_row.h"

enum { SUMMARY_COLUMNS = 24, SUMMARY_MESSAGE_SIZE = 3 * MESSAGE_SIZE };

extern const ubopt_field SUMMARY_FIELDS[SUMMARY_COLUMNS];
bool summary_is_text(size_t column);

/* Start from {0}. */
typedef struct {
    const ubopt_field *answer;
    bool is_safety_factor; /* the answer is one */
    char kind[VERDICT_SIZE];
    /* The answers, with -INFINITY for a collapse and INFINITY where there is no limit */
    double *values;
    size_t count;
    size_t statuses[UBOPT_FAILED + 1];
    size_t valueless;
    size_t unbracketed, proved_failing, proved_standing;
    bool mixed; /* they do not all answer with the same output */
    char first_error[MESSAGE_SIZE];
    size_t noted; /* samples with an answer and a message; of the lowest, these two */
    double noted_value;
    char note[MESSAGE_SIZE];
} sample_set;

/* False if memory runs out. */
bool samples_add(sample_set *set, const ubopt_problem *problem, const case_row *row);
/* How many factors of safety are below 1. */
size_t samples_failing(const sample_set *set);
/* Sorts the values, and fills a cell for each of SUMMARY_FIELDS. `message` holds
 * SUMMARY_MESSAGE_SIZE bytes, for the last of them. */
void samples_summarise(sample_set *set, cell *cells, char *message);
/* The one statistic that a chart shows, and the two ends of its band: the probability of failure
 * within its confidence interval, or else the median between the 5 % and 95 % quantiles. What has
 * no value is NaN. */
void samples_chart_point(sample_set *set, double *value, double *low, double *high);
/* Frees the values and starts again. */
void samples_clear(sample_set *set);

#endif
