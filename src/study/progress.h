/* A progress bar for long runs, shown only where stderr is a terminal. */
#ifndef UBOPT_STUDY_PROGRESS_H
#define UBOPT_STUDY_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t total;
    double start, due;
    bool enabled, visible;
} progress;

progress progress_start(size_t total);
void progress_show(progress *p, size_t done);
/* Call it before anything else is written to the terminal. */
void progress_hide(progress *p);

#endif
