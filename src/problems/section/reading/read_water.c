/* Reads the water: a table, a seepage problem, or pressures at points. */
#include "problems/section/reading/reader.h"

#include <string.h>

static bool is_parameter(const reader *r, const char *name)
{
    for (size_t i = 0; i < r->parameters.count; i++)
        if (text_same_name(r->parameters.names[i], name))
            return true;
    return false;
}

/* A level that is a plain number is an input of its own, unless a parameter has taken its name. */
static double read_level(reader *r, const json_place *head, const char *name)
{
    json_place at = place_member(head, "level");
    char input[2 * LONGEST_SECTION_NAME];
    char help[2 * LONGEST_SECTION_NAME];
    text_format(input, sizeof input, "level_%zu", head->index + 1);
    text_format(help, sizeof help, "the level of heads[%zu]", head->index);
    if (name && strlen(name) <= LONGEST_SECTION_NAME) {
        name_input(name, "level", input, sizeof input);
        text_format(help, sizeof help, "the level of %s", name);
    }
    if (json_is_string(at.value) || is_parameter(r, input))
        return read_number(r, &at, length_unit(r));
    return read_input(r, &at,
                      &(ubopt_field){input, length_unit(r), help, UBOPT_REQUIRED, -LARGEST_NUMBER,
                                     LARGEST_NUMBER});
}

static water_line read_water_line(reader *r, const json_place *at, const char *key)
{
    json_place along = place_member(at, "along");
    read_object(r, at, KEYS("along", "name", key));
    read_entry_name(r, at);
    return (water_line){read_line(r, &along, 2)};
}

static void read_head(reader *r, const json_place *at, void *item)
{
    water_line *head = item;
    *head = read_water_line(r, at, "level");
    head->value = read_level(r, at, read_entry_name(r, at));
}

static void read_drain(reader *r, const json_place *at, void *item)
{
    *(water_line *)item = read_water_line(r, at, NULL);
}

static void read_inflow(reader *r, const json_place *at, void *item)
{
    water_line *inflow = item;
    json_place rate = place_member(at, "rate");
    *inflow = read_water_line(r, at, "rate");
    inflow->value = read_size(r, &rate, "");
}

static void read_seepage(reader *r, const json_place *at)
{
    section_seepage *s = &r->section->seepage;
    s->is_given = read_object(r, at, KEYS("heads", "drains", "inflows"));
    s->heads = read_items(r, at, "heads", sizeof(water_line), read_head, &s->head_count);
    s->drains = read_items(r, at, "drains", sizeof(water_line), read_drain, &s->drain_count);
    s->inflows = read_items(r, at, "inflows", sizeof(water_line), read_inflow, &s->inflow_count);
    if (s->head_count + s->inflow_count == 0)
        reader_fail(r, at,
                    "it has no head, so no water enters; list one under \"heads\", with its "
                    "\"along\" and \"level\"");
}

static void read_pressure_points(reader *r, const json_place *list)
{
    section_description *s = r->section;
    size_t count = read_list(r, list, MOST_PRESSURE_POINTS);
    s->pressure_points = (polyline){reader_take(r, count, sizeof(vector)), count};
    s->point_pressures = reader_take(r, count, sizeof(double));
    if (count < 3)
        reader_fail(r, list, "it needs at least 3 points");
    for (size_t i = 0; i < count && !r->failed; i++) {
        json_place at = place_item(list, i);
        json_place numbers[3] = {place_item(&at, 0), place_item(&at, 1), place_item(&at, 2)};
        if (json_array_size(at.value) != 3)
            reader_fail(r, &at, "it must be [x, y, u]");
        s->pressure_points.points[i].x = read_number(r, &numbers[0], length_unit(r));
        s->pressure_points.points[i].y = read_number(r, &numbers[1], length_unit(r));
        s->point_pressures[i] = read_number(r, &numbers[2], s->us_units ? "psf" : "kPa");
    }
}

/* If no soil has a conductivity, all are taken to have the same. */
static void check_conductivities(reader *r, const json_place *root)
{
    const section_description *s = r->section;
    const section_material *with = NULL;
    const section_material *without = NULL;
    for (const section_material *m = s->materials; m < s->materials + s->material_count; m++)
        if (!m->rigid)
            *(isnan(m->k) ? &without : &with) = m;
    if (!with || !without)
        return;
    json_place all = place_member(root, "materials");
    json_place at = place_member(&all, without->name);
    reader_fail(r, &at, "it has no k, though %s has; give every soil its conductivity", with->name);
}

void read_water(reader *r, const json_place *root)
{
    section_description *s = r->section;
    json_place water = place_member(root, "water");
    json_place table = place_member(&water, "table");
    json_place gamma = place_member(&water, "gamma");
    json_place seepage = place_member(&water, "seepage");
    json_place points = place_member(&water, "points");
    s->water_gamma = s->us_units ? 62.4 : 9.81;
    reader_note(r, &gamma,
                (evaluated_number){s->water_gamma, s->us_units ? "pcf" : "kN/m3", NULL, -1});
    if (!water.value || !read_object(r, &water, KEYS("table", "gamma", "seepage", "points")))
        return;
    if (seepage.value && (table.value || points.value))
        reader_fail(r, &water, "the seepage gives the pressures and the ponds, so leave out \"%s\"",
                    table.value ? "table" : "points");
    if (table.value || !(gamma.value || seepage.value || points.value))
        s->table = read_profile(r, &table, 1);
    if (gamma.value)
        s->water_gamma = read_size(r, &gamma, s->us_units ? "pcf" : "kN/m3");
    if (points.value)
        read_pressure_points(r, &points);
    if (!seepage.value)
        return;
    read_seepage(r, &seepage);
    check_conductivities(r, root);
}

/* It is a line, or a list of two. A line's first item is a point, whose own is not a list. */
void read_piezometric(reader *r, const json_place *at, section_material *material)
{
    json_place first = place_item(at, 0);
    json_place second = place_item(at, 1);
    if (material->rigid || !isnan(material->ru))
        reader_fail(r, at,
                    material->rigid ? "a rigid material has no use for it"
                                    : "give a soil this or ru, but not both");
    if (!json_is_array(place_item(&first, 0).value)) {
        material->piezometric[0] = read_profile(r, at, 1);
        return;
    }
    if (json_array_size(at->value) != 2)
        reader_fail(r, at, "it must be one line, or two for the soil's top and its bottom");
    material->piezometric[0] = read_profile(r, &first, 1);
    material->piezometric[1] = read_profile(r, &second, 1);
}
