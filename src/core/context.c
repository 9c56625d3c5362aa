#include "core/descriptor.h"
#include "core/problem.h"
#include "problems/problems.h"
#include "support/text.h"

#include "builtin.h"
#include "config.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const problem_type *const TYPES[] = {
    &vertical_cut_problem, &slope_problem, &cylinder_problem,
    &footing_problem,      &wall_problem,  &slope_contour_problem,
};

/* In each problem the simplest comes first, because the first wins a tie. */
static const ubopt_mechanism *const BUILT_IN[] = {
    &cut_wedge,   &cut_spiral, &slope_wedge, &toe_spiral,    &base_spiral,  &face_spiral,
    &radial_flow, &prandtl,    &hill,        &coulomb_wedge, &log_sandwich,
};

enum { PROBLEM_COUNT = LENGTH(TYPES), MOST_PLUGINS = PROBLEM_COUNT * MOST_MECHANISMS };

struct ubopt_context {
    ubopt_problem problems[PROBLEM_COUNT];
    void *plugins[MOST_PLUGINS]; /* each holds at least one mechanism */
    size_t plugin_count;
    char error[MESSAGE_SIZE];
};

const char *ubopt_version(void)
{
    return UBOPT_RELEASE;
}

ubopt_context *ubopt_context_new(void)
{
    ubopt_context *context = calloc(1, sizeof *context);
    if (!context)
        return NULL;
    for (size_t i = 0; i < PROBLEM_COUNT; i++)
        problem_init(&context->problems[i], TYPES[i]);
    for (size_t i = 0; i < LENGTH(BUILT_IN); i++)
        ubopt_context_add(context, BUILT_IN[i]);
    return context;
}

void ubopt_context_free(ubopt_context *context)
{
    for (size_t i = 0; context && i < context->plugin_count; i++)
        dlclose(context->plugins[i]);
    free(context);
}

const char *ubopt_context_error(const ubopt_context *context)
{
    return context->error;
}

const ubopt_problem *ubopt_problem_at(const ubopt_context *context, size_t index)
{
    return index < PROBLEM_COUNT ? &context->problems[index] : NULL;
}

static size_t problem_index(const char *name)
{
    size_t i = 0;
    while (i < PROBLEM_COUNT && strcmp(TYPES[i]->name, name) != 0)
        i++;
    return i;
}

const ubopt_problem *ubopt_problem_find(const ubopt_context *context, const char *name)
{
    return context && name ? ubopt_problem_at(context, problem_index(name)) : NULL;
}

static bool add(ubopt_context *context, const ubopt_mechanism *m, char *error, size_t size)
{
    if (!descriptor_valid(m, error, size))
        return false;
    size_t index = problem_index(m->problem);
    if (index == PROBLEM_COUNT)
        return text_fail(error, size, "mechanism '%s': there is no problem '%s'", m->name,
                         m->problem);
    return problem_add(&context->problems[index], m, error, size);
}

bool ubopt_context_add(ubopt_context *context, const ubopt_mechanism *mechanism)
{
    return add(context, mechanism, context->error, sizeof context->error);
}

static bool add_all(ubopt_context *context, void *plugin, char *error, size_t size)
{
    const ubopt_mechanism *const *list = dlsym(plugin, "ubopt_plugin");
    if (!list || !list[0])
        return text_fail(error, size, "it is no ubopt plugin: it lacks UBOPT_PLUGIN(...)");
    size_t before[PROBLEM_COUNT];
    for (size_t i = 0; i < PROBLEM_COUNT; i++)
        before[i] = context->problems[i].member_count;
    while (*list && add(context, *list, error, size))
        list++;
    for (size_t i = 0; *list && i < PROBLEM_COUNT; i++)
        problem_truncate(&context->problems[i], before[i]);
    return !*list;
}

static bool is_loaded(const ubopt_context *context, const void *plugin)
{
    for (size_t i = 0; i < context->plugin_count; i++)
        if (context->plugins[i] == plugin)
            return true;
    return false;
}

bool ubopt_context_load(ubopt_context *context, const char *path)
{
    /* Without a slash, dlopen would search the system's libraries instead. */
    char file[PATH_MAX];
    text_format(file, sizeof file, "%s%s", strchr(path, '/') ? "" : "./", path);
    void *plugin = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    if (!plugin)
        return text_fail(context->error, sizeof context->error, "cannot load plugin %s", dlerror());

    char cause[MESSAGE_SIZE] = "";
    bool known = is_loaded(context, plugin);
    if (!known && add_all(context, plugin, cause, sizeof cause)) {
        context->plugins[context->plugin_count++] = plugin;
        return true;
    }
    dlclose(plugin);
    return known || text_fail(context->error, sizeof context->error, "plugin %s: %s", path, cause);
}
