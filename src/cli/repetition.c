#include "cli/repetition.h"

#include "support/paths.h"
#include "support/printable.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

const char *lasting_name(const char *path)
{
    char file[PATH_MAX];
    struct stat status;
    bool lasts = stat(path, &status) == 0 && S_ISREG(status.st_mode) && follow_links(path, file) &&
                 !names_descriptor(file);
    return lasts ? path : "section.json";
}

static bool is_plain(char letter)
{
    return isalnum((unsigned char)letter) || strchr("%+,-./:=@_", letter);
}

static bool is_printable(const char *word)
{
    char *shown = duplicate(word);
    make_printable(shown);
    bool is_same = strcmp(shown, word) == 0;
    free(shown);
    return is_same;
}

/* What a page cannot show, such as a line break or broken UTF-8, is written in octal. */
static void add_quoted(buffer *line, const char *word)
{
    bool printable = is_printable(word);
    bool plain = *word;
    for (const char *at = word; *at; at++)
        plain = plain && is_plain(*at);
    buffer_add_text(line, plain ? "" : printable ? "'" : "$'");
    for (; *word; word++) {
        if (!printable && !is_plain(*word))
            buffer_format(line, "\\%03o", (unsigned char)*word);
        else if (*word == '\'')
            buffer_add_text(line, "'\\''");
        else
            buffer_add(line, word, 1);
    }
    buffer_add_text(line, plain ? "" : "'");
}

static void add_flag(buffer *line, const flag *given)
{
    buffer_add_text(line, " --");
    add_quoted(line, given->name);
    if (!given->value)
        return;
    buffer_add_text(line, strncmp(given->value, "--", 2) == 0 ? "=" : " ");
    add_quoted(line, given->value);
}

char *repeating_command(const arguments *a, const char *source)
{
    buffer line = {0};
    const char *plugins = getenv("UBOPT_PLUGIN_PATH");
    if (plugins && *plugins) {
        buffer_add_text(&line, "UBOPT_PLUGIN_PATH=");
        add_quoted(&line, plugins);
        buffer_add_text(&line, " ");
    }
    buffer_format(&line, "ubopt %s%s", a->words[0], source ? " " : "");
    if (source)
        add_quoted(&line, source);
    for (const flag *given = a->flags; given < a->flags + a->flag_count; given++)
        if (!given->option || !(given->option->writes || given->option == &SHOW_OPTION))
            add_flag(&line, given);
    if (line.failed)
        out_of_memory();
    return line.text;
}
