/* A section's file as tables. Their columns are the keys that the entries have, so a new key of the
 * format needs nothing here. */
#include "report/file_parts.h"
#include "report/html.h"

#include <stdlib.h>

enum { POINTS_IN_TABLE = 25 };

/* A long line goes into several small tables, which the page sets side by side. */
static void write_line(report_draft *r, const char *place, const char *key, const json_t *line)
{
    static const char *const names[][3] = {{"x", "y", "u"}, {"σ′", "τ", ""}};
    size_t count = json_array_size(line);
    grid g = {0};
    for (size_t i = 0; i < count && i < MOST_POINTS; i++) {
        const json_t *point = json_array_get(line, i);
        g.caption = place;
        grid_next_row(&g);
        grid_put_count(&g, "", i + 1);
        for (size_t k = 0; k < json_array_size(point) && k < LENGTH(*names); k++)
            put_part(r, &g, names[strcmp(key, "envelope") == 0][k], json_array_get(point, k), "");
        if (g.row_count == POINTS_IN_TABLE)
            grid_write(&g, &r->page);
    }
    grid_write(&g, &r->page);
    if (count > MOST_POINTS)
        html_element(&r->page, "p", "The other %zu points are in the file.", count - MOST_POINTS);
}

static bool write_points(report_draft *r, void *data, const char *place, const char *key,
                         json_t *part)
{
    (void)data;
    if (!has_own_table(part))
        return true;
    if (!is_line(json_array_get(part, 0)))
        write_line(r, place, key, part);
    for (size_t i = 0; is_line(json_array_get(part, i)); i++) {
        char inner[MESSAGE_SIZE];
        text_format(inner, sizeof inner, "%s[%zu]", place, i);
        write_line(r, inner, key, json_array_get(part, i));
    }
    return false;
}

/* ---- Tables ---- */

static const char *explanation_of(const char *place)
{
    static const char *const explanations[][2] = {
        {"layers",
         "The first top is the ground. A later layer replaces the earlier ones below its own top."},
        {"regions", "They are laid in order, over what is there. The material void digs it out."},
        {"loads", "A pressure is positive into the surface, and a pair gives its values at the "
                  "line's ends. A force is (x, y), and a moment is anticlockwise."},
        {"supports", "These change the default, by which the sides and the base are fixed."},
        {"reinforcement", "Each runs from its head to its tail. With no bond it is a sheet, whose "
                          "roughness is 1 by default."},
        {"beams", "A force that is left empty has no limit. The roughness is 1 by default."},
    };
    for (size_t i = 0; i < LENGTH(explanations); i++)
        if (strcmp(place, explanations[i][0]) == 0)
            return explanations[i][1];
    return NULL;
}

/* A row for each entry of a list. A name comes first, wherever the file has it. */
static void put_list(const report_draft *r, grid *g, const char *place, const json_t *list)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        char label[MESSAGE_SIZE];
        json_t *entry = json_array_get(list, i);
        text_format(label, sizeof label, "%s[%zu]", place, i);
        grid_next_row(g);
        grid_put_text(g, "entry", label);
        put_part(r, g, "name", json_object_get(entry, "name"), "");
        put_keys(r, g, "", entry, true);
    }
}

static void write_entries(report_draft *r, const char *place, json_t *list)
{
    grid g = {0};
    put_list(r, &g, place, list);
    if (explanation_of(place))
        html_element(&r->page, "p class=lead", "%s", explanation_of(place));
    grid_write(&g, &r->page);
    visit_parts(r, write_points, NULL, place, place, list);
}

/* The materials' own keys or, with `group`, those of the object of that name within them. */
static void write_material_keys(report_draft *r, json_t *materials, const char *group)
{
    grid g = {0};
    const char *name = NULL;
    json_t *material = NULL;
    json_object_foreach(materials, name, material)
    {
        json_t *keys = group ? json_object_get(material, group) : material;
        if (!is_group(keys))
            continue;
        grid_next_row(&g);
        grid_put_text(&g, "material", name);
        put_keys(r, &g, "", keys, group != NULL);
    }
    if (group && strcmp(group, "random") == 0)
        html_element(
            &r->page, "p class=lead",
            "Random fields. Each is lognormal, and has the value above as its mean. cov is "
            "its coefficient of variation, and lengths are its horizontal and vertical "
            "correlation lengths.");
    else if (group)
        html_element(&r->page, "p class=lead", "The keys of %s", group);
    grid_write(&g, &r->page);
}

static void write_materials(report_draft *r, json_t *materials)
{
    html_element(&r->page, "h3", "Materials");
    write_material_keys(r, materials, NULL);
    json_t *written = json_object();
    const char *name = NULL;
    json_t *material = NULL;
    json_object_foreach(materials, name, material)
    {
        const char *key = NULL;
        json_t *part = NULL;
        json_object_foreach(material, key, part)
        {
            if (!is_group(part) || json_object_get(written, key))
                continue;
            r->page.failed |= json_object_set(written, key, part) != 0;
            write_material_keys(r, materials, key);
        }
    }
    json_decref(written);
    json_object_foreach(materials, name, material)
    {
        visit_parts(r, write_points, NULL, name, name, material);
    }
}

static void write_list(report_draft *r, const json_t *root, const char *key)
{
    json_t *entries = json_object_get(root, key);
    if (json_array_size(entries) == 0)
        return;
    html_element(&r->page, "h3", "%c%s", key[0] - 'a' + 'A', key + 1);
    write_entries(r, key, entries);
}

/* One row, of those of these keys that the object has. */
static void write_keys(report_draft *r, const char *place, const json_t *object,
                       const char *const *keys)
{
    grid g = {0};
    grid_next_row(&g);
    for (const char *const *key = keys; *key; key++)
        put_part(r, &g, *key, json_object_get(object, *key), "");
    grid_write(&g, &r->page);
    for (; *keys; keys++) {
        char inner[MESSAGE_SIZE];
        text_format(inner, sizeof inner, "%s.%s", place, *keys);
        visit_parts(r, write_points, NULL, inner, *keys, json_object_get(object, *keys));
    }
}

static void write_water(report_draft *r, const json_t *root)
{
    const json_t *water = json_object_get(root, "water");
    bool is_wet = is_line(json_object_get(water, "table")) ||
                  is_line(json_object_get(water, "points")) ||
                  file_of(r->plan->problem)->has_seepage;
    html_element(&r->page, "h3", "Water");
    html_element(&r->page, "p class=lead", "%s",
                 is_wet ? "A material's own ru or piezometric line replaces these pressures. There "
                          "is no suction."
                        : "There is no water table or seepage. Only a material's own ru or "
                          "piezometric line gives it any pore pressure.");
    write_keys(r, "water", water, KEYS("gamma", "table", "points"));
    const char *key = NULL;
    json_t *list = NULL;
    json_object_foreach(json_object_get(water, "seepage"), key, list)
    {
        write_entries(r, key, list);
    }
}

void write_section(report_draft *r, const json_t *evaluated)
{
    html_element(
        &r->page, "p class=small",
        "x points right and y up. Under a number is the formula that gave it, or the word given if "
        "it replaces the file's own. Entries are counted from 0, as in the notes.");
    write_materials(r, json_object_get(evaluated, "materials"));
    write_list(r, evaluated, "layers");
    if (json_is_object(json_object_get(evaluated, "base")))
        html_element(&r->page, "p class=lead", "All the layers end at this level.");
    write_keys(r, "", evaluated, KEYS("base"));
    write_list(r, evaluated, "regions");
    write_water(r, evaluated);
    for (const char *const *key = KEYS("loads", "cracks", "supports"); *key; key++)
        write_list(r, evaluated, *key);
    for (const member_type *const *type = MEMBER_TYPES; *type; type++)
        write_list(r, evaluated, (*type)->list);
}

static bool put_remark(report_draft *r, void *data, const char *place, const char *key,
                       json_t *part)
{
    (void)r;
    size_t length = strlen(place);
    if (is_remark(key, part) && length > strlen(REMARKS) && json_string_length(part) > 0) {
        html_element(data, "p class=lead", "On %.*s", (int)(length - strlen(REMARKS) - 1), place);
        html_element(data, "p class=verbatim", "%s", json_string_value(part));
    }
    return true;
}

void write_remarks(report_draft *r, const json_t *evaluated)
{
    const section_file *file = file_of(r->plan->problem);
    buffer remarks = {0};
    if (*file->remarks)
        html_element(&remarks, "p class=verbatim", "%s", file->remarks);
    visit_parts(r, put_remark, &remarks, "", "", evaluated ? (json_t *)evaluated : file->root);
    r->page.failed |= remarks.failed;
    if (remarks.length > 0) {
        html_element(&r->page, "h2", "Remarks in the file");
        buffer_add(&r->page, remarks.text, remarks.length);
    }
    free(remarks.text);
}
