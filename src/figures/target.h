/* Where a figure goes, and who hears of trouble. */
#ifndef UBOPT_FIGURES_TARGET_H
#define UBOPT_FIGURES_TARGET_H

#include "problems/section/maps/subject.h"
#include "support/buffer.h"
#include "support/diagnostics.h"

typedef struct {
    const char *path;
    diagnostics *diagnostics;
    /* Optional. Called often while gnuplot runs; returning false stops it. */
    bool (*proceed)(void *data);
    void *data;
    map_subject subject; /* of the figure of one section */
    buffer *memory;      /* if not NULL, the picture goes here, and `path` only gives its format */
} plot_target;

#endif
