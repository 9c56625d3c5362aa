#include "core/descriptor.h"

#include "core/problem.h"
#include "support/text.h"

#include <math.h>
#include <string.h>

/* The size of the first released descriptor, which ends at `outline`. */
#define SMALLEST_SIZE (offsetof(ubopt_mechanism, outline) + sizeof(void (*)(void)))

ubopt_mechanism descriptor_padded(const ubopt_mechanism *m)
{
    ubopt_mechanism copy = {0};
    memcpy(&copy, m, m->size < sizeof copy ? m->size : sizeof copy);
    return copy;
}

static bool is_name(const char *name, char separator)
{
    if (!name || name[0] < 'a' || name[0] > 'z' || strlen(name) > LONGEST_MECHANISM_NAME)
        return false;
    for (; *name; name++)
        if (*name != separator && !strchr("abcdefghijklmnopqrstuvwxyz0123456789", *name))
            return false;
    return true;
}

static const char *field_flaw(const ubopt_field *field)
{
    char ignored[1] = "";
    if (!is_name(field->name, '_'))
        return "a field's name must be lower-case letters, digits and '_'";
    if (!field->unit || !field->help)
        return "a field lacks its unit or help";
    if (field->flags & UBOPT_OUTPUT)
        return NULL;
    if (field->words ? !field->words[0] : !(field->min < field->max && isfinite(field->min)))
        return "an input needs words, or a finite min below its max";
    if ((field->flags & UBOPT_HAS_DEFAULT) &&
        !ubopt_field_allows(field, field->fallback, ignored, sizeof ignored))
        return "an input's default is outside its range";
    return NULL;
}

static const char *flaw(const ubopt_mechanism *m)
{
    if (!m->problem || !m->summary)
        return "it lacks its problem or summary";
    if (!m->external_power)
        return "the callback external_power is missing";
    if (!m->dissipation)
        return "the callback dissipation is missing";
    if (m->variable_count > UBOPT_MAX_VARIABLES)
        return "it has more than UBOPT_MAX_VARIABLES variables";
    if ((m->variable_count && !m->variables) || (m->field_count && !m->fields))
        return "it counts variables or fields that it does not list";
    for (size_t i = 0; i < m->variable_count; i++) {
        if (!m->variables[i].name || !m->variables[i].unit)
            return "a variable lacks its name or unit";
        if (!m->bounds && !(m->variables[i].lower <= m->variables[i].upper))
            return "a variable's lower bound is above its upper bound";
    }
    for (size_t i = 0; i < m->field_count; i++)
        if (field_flaw(&m->fields[i]))
            return field_flaw(&m->fields[i]);
    return NULL;
}

bool descriptor_valid(const ubopt_mechanism *m, char *error, size_t size)
{
    if (!m)
        return text_fail(error, size, "the mechanism is NULL");
    if (m->version < 1 || m->version > UBOPT_MECHANISM_VERSION)
        return text_fail(error, size,
                         "a mechanism has descriptor version %u, and this ubopt reads version %d; "
                         "rebuild it against this ubopt's headers",
                         m->version, UBOPT_MECHANISM_VERSION);
    /* A longer descriptor may rely on members that this release would ignore. */
    if (m->size < SMALLEST_SIZE || m->size > sizeof *m)
        return text_fail(error, size,
                         "a mechanism's descriptor has size %u, and this ubopt's has %zu; "
                         "rebuild it against this ubopt's headers",
                         m->size, sizeof *m);
    if (!is_name(m->name, '-'))
        return text_fail(error, size,
                         "a mechanism's name must be 1 to %d lower-case letters, digits and '-'",
                         LONGEST_MECHANISM_NAME);
    const char *cause = flaw(m);
    return !cause || text_fail(error, size, "mechanism '%s': %s", m->name, cause);
}
