/* The options that more than one command has. A command declares any others itself. */
#ifndef UBOPT_CLI_OPTIONS_H
#define UBOPT_CLI_OPTIONS_H

#include <stdbool.h>

typedef struct {
    const char *name;
    const char *value; /* what its value is called, or NULL if it takes none */
    const char *help;
    bool repeatable;
    bool writes; /* its value is a file to write */
    /* It is newer than the first release, whose plugins may have an input of this name. There the
     * flag is the input's. */
    bool yields;
} option;

extern const option FORMAT_OPTION, OUTPUT_OPTION, COLUMNS_OPTION, CASES_OPTION, SHEET_OPTION,
    MAP_OPTION, TARGET_OPTION, SAMPLES_OPTION, SEED_OPTION, CORRELATE_OPTION, SUMMARY_OPTION,
    JOBS_OPTION, SHARD_OPTION, PLOT_OPTION, SHOW_OPTION, REPORT_OPTION, PLUGIN_OPTION, HELP_OPTION,
    VERSION_OPTION;

/* Parts of a command's list of options. */
#define WRITING_OPTIONS &FORMAT_OPTION, &OUTPUT_OPTION, &COLUMNS_OPTION
#define STUDY_OPTIONS                                                                              \
    WRITING_OPTIONS, &CASES_OPTION, &SHEET_OPTION, &MAP_OPTION, &TARGET_OPTION, &SAMPLES_OPTION,   \
        &SEED_OPTION, &CORRELATE_OPTION, &SUMMARY_OPTION, &JOBS_OPTION, &SHARD_OPTION,             \
        &PLOT_OPTION, &REPORT_OPTION

/* Those that every command has. Like each list of options, it ends in NULL. */
extern const option *const GENERAL_OPTIONS[];

/* NULL if the list has none of that name. The list itself may be NULL. */
const option *option_named(const option *const *options, const char *name);

#endif
