/* The commands. Each returns an exit code. */
#ifndef UBOPT_CLI_COMMANDS_H
#define UBOPT_CLI_COMMANDS_H

#include "cli/arguments.h"

typedef struct {
    const char *name, *operands, *summary;
    unsigned options; /* the OPTION_BITs that apply */
    size_t most_operands;
    const ubopt_field *input; /* a flag of its own, or NULL */
    const char *details;
    int (*run)(const ubopt_context *context, const arguments *a);
} command;

extern const command list_command, reproduce_command, check_command, triaxial_command;

#define WRITING_OPTIONS                                                                            \
    (OPTION_BIT(OPTION_FORMAT) | OPTION_BIT(OPTION_OUTPUT) | OPTION_BIT(OPTION_COLUMNS))
#define PROBLEM_OPTIONS (OPTION_BIT(OPTION_HELP) - 1)

int run_problem(const ubopt_context *context, const ubopt_problem *problem, const arguments *a);

void help_overview(const ubopt_context *context, const command *const *commands);
void help_command(const command *c);
void help_problem(const ubopt_problem *problem);

/* Loads --plugin's files, UBOPT_PLUGIN_PATH's folders and the installed folder, or complains. */
bool load_plugins(ubopt_context *context, const arguments *a);

#endif
