/* Solves a study's cases on several threads, and hands over the rows in order. Only a few batches
 * are in hand at a time, so memory does not grow with the number of cases. */
#ifndef UBOPT_STUDY_RUNNER_H
#define UBOPT_STUDY_RUNNER_H

#include "study/study.h"

enum { MOST_JOBS = 1024 };

typedef struct {
    /* Optional. Adds a row's text to its batch, on the thread that solved it. */
    void (*encode)(void *data, const case_row *row, buffer *text);
    /* Takes the next batch, on one thread at a time. False stops the run. */
    bool (*take)(void *data, const case_row *rows, size_t count, const buffer *text);
    void *data;
} row_consumer;

/* Returns the signal, such as SIGINT, that ended the run early, or 0. */
int runner_run(const study *s, size_t jobs, const row_consumer *consumer);

/* The processors that this process may use. */
size_t runner_default_jobs(void);
double seconds_now(void);

#endif
