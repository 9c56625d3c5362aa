/* Another program, run as a child process with no shell. */
#ifndef UBOPT_FIGURES_CHILD_H
#define UBOPT_FIGURES_CHILD_H

#include "figures/target.h"
#include "support/buffer.h"

/* The caller frees the three buffers. */
typedef struct {
    buffer input, output, remarks; /* its stdin, stdout and stderr */
    bool is_cancelled;             /* by the target's `proceed` */
    bool has_status;               /* a program that ignores SIGCHLD never learns it */
    int status;
} child_run;

/* Runs the program that the first argument names, to its end. Returns an errno, or 0. */
int child_execute(child_run *run, char *const *arguments, const plot_target *target);

#endif
