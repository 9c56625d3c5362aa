#include "cli/files.h"

#include "cli/interruption.h"
#include "support/paths.h"

#include <unistd.h>

static bool is_standard(const char *path)
{
    return !path || strcmp(path, "-") == 0;
}

bool file_open(output *out, const char *path)
{
    if (is_standard(path)) {
        output_borrow(out, stdout, terminal());
        return true;
    }
    interruptions_defer();
    if (!output_open(out, path, terminal())) {
        interruptions_resume();
        return false;
    }
    interruptions_protect(out);
    return true;
}

bool file_close(output *out, output_fate fate)
{
    if (!out->stream || out->borrowed)
        return output_close(out, fate);
    bool written = output_close(out, fate);
    interruptions_protect(NULL);
    interruptions_resume();
    return written;
}

bool file_possible(const char *path)
{
    interruptions_defer();
    bool possible = is_standard(path) || output_possible(path, terminal());
    interruptions_resume();
    return possible;
}

/* Whether the rows of an unfinished run, with this --output, would go to the file `other`. */
static bool partial_is(const char *path, const char *other)
{
    char file[PATH_MAX];
    char partial[PATH_MAX + sizeof PARTIAL_ENDING];
    if (access(path, F_OK) != 0 || !follow_links(path, file))
        return false;
    text_format(partial, sizeof partial, "%s" PARTIAL_ENDING, file);
    return same_file(partial, other);
}

static bool spares(const flag *given, const char *input)
{
    if (same_file(given->value, input))
        return complain("--%s %s would overwrite the input", given->name, given->value);
    bool may_be_partial = given->option == &OUTPUT_OPTION || given->option == &REPORT_OPTION;
    return !may_be_partial || !partial_is(given->value, input) ||
           complain("--%s %s would overwrite the input if the run were cut short, as its rows "
                    "then go to %s" PARTIAL_ENDING "; rename the input first",
                    given->name, given->value, given->value);
}

static bool names_output(const flag *given)
{
    return given->option && given->option->writes && !is_standard(given->value);
}

static bool spares_other_flags(const arguments *a, const flag *given)
{
    for (const flag *other = a->flags; other < a->flags + a->flag_count; other++) {
        if (other->option == &PLUGIN_OPTION && !spares(given, other->value))
            return false;
        if (other != given && names_output(other) && same_file(given->value, other->value))
            return complain("%s is named for two outputs", given->value);
    }
    return true;
}

bool outputs_spare(const arguments *a, const char *input)
{
    input = input && is_standard(input) ? "/dev/stdin" : input;
    for (const flag *given = a->flags; given < a->flags + a->flag_count; given++)
        if (names_output(given) &&
            !(spares_other_flags(a, given) && (!input || spares(given, input))))
            return false;
    bool to_standard = is_standard(option_value(a, &OUTPUT_OPTION));
    return !input || !to_standard || !same_file("/dev/stdout", input) ||
           complain("standard output goes to the file being read, and would overwrite the input");
}
