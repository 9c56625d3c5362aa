#include "core/problem.h"

#include "core/descriptor.h"
#include "support/text.h"

#include <string.h>

const member *problem_member(const ubopt_problem *problem, const char *name)
{
    for (size_t i = 0; i < problem->member_count; i++)
        if (strcmp(problem->members[i].descriptor.name, name) == 0)
            return &problem->members[i];
    return NULL;
}

size_t problem_position(const ubopt_problem *problem, int slot)
{
    size_t i = 0;
    while (i + 1 < problem->column_count && problem->columns[i].slot != slot)
        i++;
    return i;
}

/* A family is a name less its last word: log-spiral, for log-spiral-toe and log-spiral-face. */
static bool in_family(const char *family, const char *name)
{
    const char *dash = strrchr(name, '-');
    return dash && strlen(family) == (size_t)(dash - name) &&
           strncmp(family, name, strlen(family)) == 0;
}

bool problem_selects(const ubopt_problem *problem, const char *word, const char *name)
{
    return strcmp(word, name) == 0 || (in_family(word, name) && !problem_member(problem, word));
}

static bool founds_family(ubopt_problem *problem, size_t index)
{
    const char *name = problem->members[index].descriptor.name;
    const char *dash = strrchr(name, '-');
    char *family = problem->families[index];
    size_t length = dash ? (size_t)(dash - name) : 0;
    memcpy(family, name, length);
    family[length] = '\0';
    size_t elders = 0;
    for (size_t i = 0; i < index; i++)
        elders += in_family(family, problem->members[i].descriptor.name);
    return elders == 1 && !problem_member(problem, family);
}

static void refresh_words(ubopt_problem *problem)
{
    const char **word = problem->mechanism_words;
    for (size_t i = 0; i < problem->member_count; i++)
        *word++ = problem->members[i].descriptor.name;
    for (size_t i = 0; i < problem->member_count; i++)
        if (founds_family(problem, i))
            *word++ = problem->families[i];
    *word = NULL;

    word = problem->solvable_words;
    for (size_t i = 0; i < problem->column_count; i++) {
        column *c = &problem->columns[i];
        if (c->slot == CHOSEN_MECHANISM)
            c->field.words = problem->mechanism_words;
        else if (c->slot == SOLVE_FOR)
            c->field.words = problem->solvable_words;
        else if (c->slot != TARGET_FOS && !c->field.words &&
                 !(c->field.flags & (UBOPT_OUTPUT | UBOPT_COUNT)))
            *word++ = c->field.name;
    }
    *word = NULL;
}

void problem_init(ubopt_problem *problem, const problem_type *type)
{
    problem->type = type;
    memcpy(problem->columns, type->columns, type->column_count * sizeof *type->columns);
    problem->member_count = 0;
    problem_truncate(problem, 0);
}

void problem_truncate(ubopt_problem *problem, size_t count)
{
    problem->member_count = count;
    problem->next_slot = FIRST_PLUGIN_SLOT;
    for (size_t i = 0; i < count; i++) {
        int end = problem->members[i].first_slot + (int)problem->members[i].descriptor.field_count;
        problem->next_slot = end > problem->next_slot ? end : problem->next_slot;
    }
    problem->column_count =
        problem->type->column_count + (size_t)(problem->next_slot - FIRST_PLUGIN_SLOT);
    refresh_words(problem);
}

/* Mechanisms that name the same table of fields share its columns. */
static bool add_fields(ubopt_problem *problem, member *added, char *error, size_t size)
{
    const ubopt_mechanism *m = &added->descriptor;
    for (const member *other = problem->members; other < added; other++) {
        if (other->descriptor.fields == m->fields &&
            other->descriptor.field_count == m->field_count) {
            added->first_slot = other->first_slot;
            return true;
        }
    }
    added->first_slot = problem->next_slot;
    if (m->field_count > (size_t)(SLOT_COUNT - problem->next_slot))
        return text_fail(error, size, "mechanism '%s': the plugins of '%s' have over %d fields",
                         m->name, m->problem, SLOT_COUNT - FIRST_PLUGIN_SLOT);
    for (size_t i = 0; i < m->field_count; i++) {
        if (ubopt_field_find(problem, m->fields[i].name) >= 0)
            return text_fail(error, size, "mechanism '%s': '%s' already has a field named '%s'",
                             m->name, m->problem, m->fields[i].name);
        problem->columns[problem->column_count++] = (column){problem->next_slot++, m->fields[i]};
    }
    return true;
}

bool problem_add(ubopt_problem *problem, const ubopt_mechanism *source, char *error, size_t size)
{
    if (!problem->type->pose)
        return text_fail(error, size, "mechanism '%s': problem '%s' takes no mechanisms",
                         source->name, source->problem);
    for (const char **word = problem->mechanism_words; *word; word++)
        if (strcmp(*word, source->name) == 0)
            return text_fail(error, size, "duplicate name: '%s' already has a mechanism '%s'",
                             source->problem, source->name);
    if (problem->member_count == MOST_MECHANISMS)
        return text_fail(error, size, "mechanism '%s': '%s' already has %d mechanisms",
                         source->name, source->problem, MOST_MECHANISMS);
    member *added = &problem->members[problem->member_count];
    *added = (member){.descriptor = descriptor_padded(source)};
    bool fits = add_fields(problem, added, error, size);
    problem_truncate(problem, problem->member_count + fits);
    return fits;
}

const char *ubopt_problem_name(const ubopt_problem *problem)
{
    return problem->type->name;
}

const char *ubopt_problem_summary(const ubopt_problem *problem)
{
    return problem->type->summary;
}

const char *ubopt_problem_example(const ubopt_problem *problem)
{
    return problem->type->example;
}

const ubopt_field *ubopt_field_at(const ubopt_problem *problem, size_t index)
{
    return index < problem->column_count ? &problem->columns[index].field : NULL;
}

int ubopt_field_find(const ubopt_problem *problem, const char *name)
{
    for (size_t i = 0; i < problem->column_count; i++) {
        const char *candidate = problem->columns[i].field.name;
        if (candidate[0] == name[0] && strcmp(candidate, name) == 0)
            return (int)i;
    }
    return -1;
}

const ubopt_mechanism *ubopt_mechanism_at(const ubopt_problem *problem, size_t index)
{
    return index < problem->member_count ? &problem->members[index].descriptor : NULL;
}

const ubopt_field *ubopt_profile_field_at(const ubopt_problem *problem, size_t index)
{
    return index < problem->type->profile_count ? &problem->type->profile_fields[index] : NULL;
}
