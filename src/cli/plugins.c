#include "cli/commands.h"

#include "config.h"
#include "study/case_file.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>

typedef struct {
    ubopt_context *context;
    char **names; /* of the files loaded so far */
    size_t count;
} loader;

static bool load_file(loader *l, const char *path)
{
    GROW(l->names, l->count);
    l->names[l->count++] = duplicate(basename(path));
    return ubopt_context_load(l->context, path) || complain("%s", ubopt_context_error(l->context));
}

/* As in PATH, the first file of a name hides the others: a working copy hides an installed one. */
static bool is_hidden(const loader *l, const char *name)
{
    for (size_t i = 0; i < l->count; i++)
        if (strcmp(l->names[i], name) == 0)
            return true;
    return false;
}

static int is_plugin(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && has_extension(entry->d_name, "so");
}

static bool load_folder(loader *l, const char *folder, bool expected)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_plugin, alphasort);
    if (count < 0 && expected)
        caution("cannot read %s, in UBOPT_PLUGIN_PATH: %s", folder, strerror(errno));
    bool loaded = true;
    for (int i = 0; i < count; i++) {
        char path[PATH_MAX];
        text_format(path, sizeof path, "%s/%s", folder, entries[i]->d_name);
        loaded = loaded && (is_hidden(l, entries[i]->d_name) || load_file(l, path));
        free(entries[i]);
    }
    free(entries);
    return loaded;
}

/* Unlike in PATH, an empty entry does not stand for the current folder. */
static bool load_search_path(loader *l)
{
    const char *search = getenv("UBOPT_PLUGIN_PATH");
    char *folders = duplicate(search ? search : "");
    char *rest = folders;
    bool loaded = true;
    for (char *folder; loaded && (folder = strsep(&rest, ":"));)
        loaded = !*folder || load_folder(l, folder, true);
    free(folders);
    return loaded;
}

static bool check_names(const ubopt_problem *problem)
{
    const ubopt_field *field = NULL;
    for (size_t i = 0; (field = ubopt_field_at(problem, i)); i++) {
        const char *name = field->name;
        if (option_named(name) != OPTION_COUNT || is_verdict(name) ||
            strcmp(name, REQUESTED_MECHANISM) == 0)
            return complain("a plugin for %s has a field '%s', a name that the command itself uses",
                            ubopt_problem_name(problem), name);
    }
    return true;
}

bool load_plugins(ubopt_context *context, const arguments *a)
{
    loader l = {context};
    bool loaded = true;
    for (size_t i = 0; loaded && i < a->plugin_count; i++)
        loaded = load_file(&l, a->plugins[i]);
    loaded = loaded && load_search_path(&l) && load_folder(&l, UBOPT_PLUGIN_FOLDER, false);
    while (l.count > 0)
        free(l.names[--l.count]);
    free(l.names);
    for (size_t i = 0; loaded && ubopt_problem_at(context, i); i++)
        loaded = check_names(ubopt_problem_at(context, i));
    return loaded;
}
