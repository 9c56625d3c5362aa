#include "report/file_parts.h"

#include "sheet/number.h"

#include <stdlib.h>

enum { MOST_POINTS_IN_CELL = 2 };

/* The functions that call themselves go no deeper than a file's DEEPEST_NESTING. */
// NOLINTBEGIN(misc-no-recursion)

/* ---- Cells ---- */

typedef struct {
    buffer text, aside;
    const char *unit;
} cell_text;

static bool varies(const report_draft *r, const evaluated_number *number)
{
    const section_file *file = file_of(r->plan->problem);
    for (size_t i = 0; number->formula && i < file->parameter_count; i++)
        if (findings_vary(r->found, i) &&
            expression_find(number->formula, number->formula, file->inputs[i].name))
            return true;
    return number->input >= 0 && findings_vary(r->found, (size_t)number->input);
}

void note_varying_parameters(report_draft *r, const json_t *evaluated)
{
    const section_file *file = file_of(r->plan->problem);
    const json_t *parameters = json_object_get(evaluated, "parameters");
    /* Each comes after those that its formula uses. */
    for (size_t i = 0; i < file->parameter_count; i++) {
        evaluated_number number;
        if (evaluation_read(json_object_get(parameters, file->inputs[i].name), &number))
            r->found->differs[i] |= varies(r, &number);
    }
}

static void add_number(const report_draft *r, const evaluated_number *number, cell_text *c)
{
    char digits[NUMBER_SIZE];
    number_write(number->value + 0.0, digits);
    buffer_add_text(&c->text, varies(r, number) ? "varies" : digits);
    c->unit = number->unit;
    const char *aside = number->formula;
    if (number->input >= 0 && input_is_given(r->plan, (size_t)number->input))
        aside = plan_may_seek(r->plan, (size_t)number->input) ? "sought" : "given";
    if (aside)
        buffer_format(&c->aside, "%s%s", c->aside.length ? "; " : "", aside);
}

bool is_line(const json_t *part)
{
    return json_is_array(json_array_get(part, 0));
}

bool has_own_table(const json_t *part)
{
    return is_line(part) &&
           (json_array_size(part) > MOST_POINTS_IN_CELL || is_line(json_array_get(part, 0)));
}

/* It takes the unit of its numbers, and so shares a column with the lines that are short. */
static void add_reference(const json_t *part, cell_text *c)
{
    evaluated_number number;
    buffer_format(&c->text, "%zu %s, below", json_array_size(part),
                  is_line(json_array_get(part, 0)) ? "lines" : "points");
    while (json_is_array(part))
        part = json_array_get(part, 0);
    c->unit = evaluation_read(part, &number) ? number.unit : "";
}

static void add_part(const report_draft *r, const json_t *part, cell_text *c)
{
    evaluated_number number;
    if (evaluation_read(part, &number)) {
        add_number(r, &number, c);
    } else if (has_own_table(part)) {
        add_reference(part, c);
    } else if (json_is_array(part)) {
        /* A point is not broken across lines. */
        for (size_t i = 0; i < json_array_size(part); i++) {
            buffer_add_text(&c->text, is_line(part) ? (i ? " to " : "") : i ? ",\u00a0" : "(");
            add_part(r, json_array_get(part, i), c);
        }
        buffer_add_text(&c->text, is_line(part) ? "" : ")");
    } else if (json_is_boolean(part)) {
        buffer_add_text(&c->text, json_is_true(part) ? "yes" : "no");
    } else if (json_is_string(part)) {
        buffer_add_text(&c->text, json_string_value(part));
    }
}

/* The reader gives forces no unit, since a spacing makes them those of one member. */
static const char *unit_of_key(const report_draft *r, const json_t *entry, const char *key)
{
    static const struct {
        const char *key, *units[2][2]; /* SI and US, each per width and for one member */
    } forces[] = {
        {"force strength axial shear", {{"kN/m", "kN"}, {"lb/ft", "lb"}}},
        {"moment", {{"kNm/m", "kNm"}, {"lb.ft/ft", "lb.ft"}}},
        {"bond lateral weight", {{"kN/m/m", "kN/m"}, {"lb/ft/ft", "lb/ft"}}},
        {"rate", {{"m/s", "m/s"}, {"ft/s", "ft/s"}}},
    };
    bool is_spaced = json_is_object(json_object_get(entry, "spacing"));
    for (size_t i = 0; i < LENGTH(forces); i++)
        if (expression_find(forces[i].key, forces[i].key, key))
            return forces[i].units[file_of(r->plan->problem)->us_units][is_spaced];
    return "";
}

void put_part(const report_draft *r, grid *g, const char *heading, const json_t *part,
              const char *other_unit)
{
    cell_text c = {.unit = ""};
    add_part(r, part, &c);
    g->texts.failed |= c.text.failed || c.aside.failed;
    if (c.text.length > 0)
        grid_put(g, grid_column(g, heading, *c.unit ? c.unit : other_unit), c.text.text,
                 c.aside.length ? c.aside.text : "", json_is_object(part));
    free(c.text.text);
    free(c.aside.text);
}

bool is_group(const json_t *part)
{
    evaluated_number number;
    return json_is_object(part) && !evaluation_read(part, &number);
}

bool is_remark(const char *key, const json_t *part)
{
    return strcmp(key, REMARKS) == 0 && json_is_string(part);
}

void put_keys(const report_draft *r, grid *g, const char *lead, json_t *entry, bool with_groups)
{
    const char *key = NULL;
    json_t *part = NULL;
    json_object_foreach(entry, key, part)
    {
        char heading[MESSAGE_SIZE];
        text_format(heading, sizeof heading, "%s%s%s", lead, *lead ? " " : "", key);
        if (is_group(part) && with_groups)
            put_keys(r, g, heading, part, true);
        else if (!is_group(part) && !is_remark(key, part))
            put_part(r, g, heading, part, unit_of_key(r, entry, key));
    }
}

/* ---- Every part of the file, with its place ---- */

void visit_parts(report_draft *r, part_visitor *visitor, void *data, const char *place,
                 const char *key, json_t *part)
{
    if (!visitor(r, data, place, key, part))
        return;
    char inner[MESSAGE_SIZE];
    for (size_t i = 0; i < json_array_size(part); i++) {
        text_format(inner, sizeof inner, "%s[%zu]", place, i);
        visit_parts(r, visitor, data, inner, key, json_array_get(part, i));
    }
    json_t *member = NULL;
    json_object_foreach(is_group(part) ? part : NULL, key, member)
    {
        text_format(inner, sizeof inner, "%s%s%s", place, *place ? "." : "", key);
        visit_parts(r, visitor, data, inner, key, member);
    }
}

// NOLINTEND(misc-no-recursion)
