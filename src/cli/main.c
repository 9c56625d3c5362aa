#include "cli/commands.h"

#include <gsl/gsl_errno.h>
#include <signal.h>

static const command *const COMMANDS[] = {&triaxial_command, &reproduce_command, &check_command,
                                          &list_command, NULL};

static int run_command(const ubopt_context *context, const command *c, const arguments *a)
{
    if (a->options[OPTION_HELP]) {
        help_command(c);
        return EXIT_DONE;
    }
    bool valid = arguments_check(a, c->options, c->most_operands, &c->input, c->input != NULL);
    return valid ? c->run(context, a) : EXIT_REFUSED;
}

static int run_named(const ubopt_context *context, const arguments *a)
{
    const char *name = a->words[0];
    speller spelling = {.word = name};
    const ubopt_problem *problem = NULL;
    for (size_t i = 0; (problem = ubopt_problem_at(context, i)); i++) {
        speller_try(&spelling, ubopt_problem_name(problem));
        if (strcmp(name, ubopt_problem_name(problem)) != 0)
            continue;
        if (!a->options[OPTION_HELP])
            return run_problem(context, problem, a);
        help_problem(problem);
        return EXIT_DONE;
    }
    for (const command *const *c = COMMANDS; *c; c++) {
        speller_try(&spelling, (*c)->name);
        if (strcmp(name, (*c)->name) == 0)
            return run_command(context, *c, a);
    }
    complain_of_spelling("command", &spelling, "see 'ubopt --help'");
    return EXIT_REFUSED;
}

static int dispatch(ubopt_context *context, arguments *a)
{
    if (a->options[OPTION_VERSION]) {
        printf("ubopt %s\n", ubopt_version());
        return EXIT_DONE;
    }
    if (!load_plugins(context, a))
        return EXIT_REFUSED;
    if (a->word_count > 0 && strcmp(a->words[0], "help") == 0) {
        a->options[OPTION_HELP] = "";
        memmove(a->words, a->words + 1, --a->word_count * sizeof *a->words);
    }
    if (a->word_count > 0)
        return run_named(context, a);
    if (a->options[OPTION_HELP]) {
        help_overview(context, COMMANDS);
        return EXIT_DONE;
    }
    if (arguments_check(a, 0, 0, NULL, 0))
        complain("name a problem or a command; see 'ubopt --help'");
    return EXIT_REFUSED;
}

int main(int argc, char **argv)
{
    gsl_set_error_handler_off();
    signal(SIGXFSZ, SIG_IGN); /* so that a file past its size limit is a failed write */
    ubopt_context *context = ubopt_context_new();
    if (!context)
        out_of_memory();
    arguments a;
    int code = arguments_parse(&a, argc, argv) ? dispatch(context, &a) : EXIT_REFUSED;
    arguments_free(&a);
    ubopt_context_free(context);

    output standard;
    output_open(&standard, NULL);
    return output_close(&standard, OUTPUT_FINISHED) ? code : EXIT_FAILED;
}
