#include "figures/gnuplot.h"

#include "figures/child.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

/* A program that ignores SIGCHLD never learns its children's exit status. But gnuplot stops at its
 * first error, so this last line on its stderr shows that the whole script ran. */
#define FINISHED "the script is finished"

bool gnuplot_installed(void)
{
    const char *search = getenv("PATH");
    for (const char *folder = search ? search : "/bin:/usr/bin";; folder++) {
        char file[PATH_MAX];
        int length = (int)strcspn(folder, ":");
        text_format(file, sizeof file, "%.*s%sgnuplot", length, folder, length ? "/" : "");
        if (access(file, X_OK) == 0)
            return true;
        folder += length;
        if (!*folder)
            return false;
    }
}

/* Passes on each line but the one that we asked for, and returns whether that one came. */
static bool pass_on_remarks(char *remarks, diagnostics *d)
{
    bool finished = false;
    for (char *line; (line = strsep(&remarks, "\n"));) {
        line += strspn(line, " \t");
        if (strcmp(line, FINISHED) == 0)
            finished = true;
        else if (*line)
            diagnose_warning(d, "gnuplot: %s", line);
    }
    return finished;
}

static bool conclude(const child_run *run, diagnostics *d)
{
    if (run->is_cancelled)
        return false;
    if (run->output.failed || run->remarks.failed)
        return diagnose_no_memory(d);
    bool finished = pass_on_remarks(run->remarks.text, d);
    return (run->has_status ? run->status == 0 : finished) ||
           diagnose_error(d, "gnuplot failed; --plot FILE.gp saves the script that it was given");
}

bool gnuplot_run(const char *script, size_t length, const plot_target *target, buffer *picture)
{
    char program[] = "gnuplot";
    char defaults[] = "--default-settings";
    child_run run = {.output = *picture};
    buffer_add(&run.input, script, length);
    buffer_add_text(&run.input, "\nprint '" FINISHED "'\n");
    int error = child_execute(&run, (char *[]){program, defaults, NULL}, target);
    bool drawn =
        error ? diagnose_error(target->diagnostics, "cannot run gnuplot: %s", strerror(error))
              : conclude(&run, target->diagnostics);
    *picture = run.output;
    free(run.input.text);
    free(run.remarks.text);
    return drawn;
}
