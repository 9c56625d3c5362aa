/* The command line that repeats a run, for its report. */
#ifndef UBOPT_CLI_REPETITION_H
#define UBOPT_CLI_REPETITION_H

#include "cli/arguments.h"

/* A section's path or, if that is a pipe or a descriptor, a name to save the section under. */
const char *lasting_name(const char *path);
/* It is quoted for a shell, and leaves out the flags that would write over this run's files.
 * `source` is the operand, or NULL. The caller frees the text. */
char *repeating_command(const arguments *a, const char *source);

#endif
