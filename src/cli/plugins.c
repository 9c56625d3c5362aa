#include "cli/commands.h"

#include "config.h"
#include "study/case_file.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>

static bool load_file(ubopt_context *context, const char *path)
{
    return ubopt_context_load(context, path) || complain("%s", ubopt_context_error(context));
}

static int is_plugin(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && has_extension(entry->d_name, "so");
}

static bool load_folder(ubopt_context *context, const char *folder, bool expected)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_plugin, alphasort);
    if (count < 0 && expected)
        caution("cannot read %s, in UBOPT_PLUGIN_PATH: %s", folder, strerror(errno));
    bool loaded = true;
    for (int i = 0; i < count; i++) {
        char path[PATH_MAX];
        text_format(path, sizeof path, "%s/%s", folder, entries[i]->d_name);
        loaded = loaded && load_file(context, path);
        free(entries[i]);
    }
    free(entries);
    return loaded;
}

/* Unlike in PATH, an empty entry does not stand for the current folder. */
static bool load_search_path(ubopt_context *context)
{
    const char *search = getenv("UBOPT_PLUGIN_PATH");
    char *folders = duplicate(search ? search : "");
    char *rest = folders;
    bool loaded = true;
    for (char *folder; loaded && (folder = strsep(&rest, ":"));)
        loaded = !*folder || load_folder(context, folder, true);
    free(folders);
    return loaded;
}

static bool check_names(const ubopt_problem *problem)
{
    const char *const columns[] = {"kind", "status", "message", REQUESTED_MECHANISM};
    for (size_t i = 0; i < OPTION_COUNT + LENGTH(columns); i++) {
        const char *name = i < OPTION_COUNT ? OPTIONS[i].name : columns[i - OPTION_COUNT];
        if (ubopt_field_find(problem, name) >= 0)
            return complain("a plugin for %s has a field '%s', a name that the command itself uses",
                            ubopt_problem_name(problem), name);
    }
    return true;
}

bool load_plugins(ubopt_context *context, const arguments *a)
{
    bool loaded = true;
    for (size_t i = 0; loaded && i < a->plugin_count; i++)
        loaded = load_file(context, a->plugins[i]);
    loaded =
        loaded && load_search_path(context) && load_folder(context, UBOPT_PLUGIN_FOLDER, false);
    for (size_t i = 0; loaded && ubopt_problem_at(context, i); i++)
        loaded = check_names(ubopt_problem_at(context, i));
    return loaded;
}
