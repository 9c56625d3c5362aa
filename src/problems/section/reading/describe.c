/* Reads a whole file: its version, parameters and settings, and then the materials and shapes. */
#include "problems/section/reading/reader.h"

#include <string.h>

static const char *const TOP_KEYS[] = {
    "ubopt_section", "title", "units",     "parameters", "materials", "layers", "base",
    "regions",       "water", "loads",     "cracks",     "supports",  "kh",     "kv",
    "towards",       "find",  "min_depth", DESIGN_KEY};
static const char *const UNITS[] = {"si", "us", NULL};
static const char *const SIDES[] = {"left", "right", NULL};
static const char *const QUANTITIES[] = {"fos", "load", "support", "gravity", "kh", "flow", NULL};

static const ubopt_field KH = {"kh", "", "horizontal seismic coefficient", UBOPT_HAS_DEFAULT,
                               0,    10};
static const ubopt_field KV = {
    "kv", "", "vertical seismic coefficient, downward", UBOPT_HAS_DEFAULT | UBOPT_ABOVE_MIN,
    -1,   10};
static const ubopt_field TOWARDS = {"towards", "", "direction of the seismic force", .max = 1,
                                    .words = SIDES};
static const ubopt_field FIND = {"find",
                                 "",
                                 "the quantity to bound",
                                 UBOPT_HAS_DEFAULT,
                                 .max = SECTION_FLOW,
                                 .words = QUANTITIES};

enum { SETTING_COUNT = 8, MOST_RANDOM_INPUTS = 3 * RANDOM_FIELDS + 1 };

/* The version comes before the keys, since a later version may have keys that this one lacks. */
static void read_version(reader *r, const json_place *root)
{
    json_place at = place_member(root, "ubopt_section");
    double version = json_number_value(at.value);
    if (json_is_string(at.value) && !text_to_number(json_string_value(at.value), &version))
        version = 0;
    if (!json_is_object(root->value))
        reader_fail(r, root, "this is not a section file, which is an object, in { }");
    else if (version > SECTION_VERSION && version == floor(version))
        reader_fail(r, &at, "version %.10g is too new: ubopt %s reads up to version %d", version,
                    ubopt_version(), SECTION_VERSION);
    else if (at.value && version != SECTION_VERSION)
        reader_fail(r, &at, "it must be the format's version, %d", SECTION_VERSION);
    else if (!at.value)
        reader_fail(r, &at, "it is missing; a section file begins {\"ubopt_section\": %d,",
                    SECTION_VERSION);
}

static void read_parameter(reader *r, const json_place *at)
{
    if (!expression_is_name(at->key) || strlen(at->key) > LONGEST_SECTION_NAME) {
        reader_fail(r, at, "a name is a letter and then letters, digits or _, up to %d in all",
                    LONGEST_SECTION_NAME);
        return;
    }
    ubopt_field field = {
        at->key, "", "a parameter of the section", UBOPT_REQUIRED, -LARGEST_NUMBER, LARGEST_NUMBER};
    calculator *known = &r->parameters;
    known->values[known->count] = read_input(r, at, &field);
    known->names[known->count++] = at->key;
}

static bool needs_any(const json_place *parameter, const json_place *others, size_t count)
{
    const char *formula = json_string_value(parameter->value);
    if (!formula || json_string_length(parameter->value) > LONGEST_EXPRESSION)
        return false;
    for (size_t i = 0; i < count; i++)
        if (expression_find(formula, formula, others[i].key))
            return true;
    return false;
}

/* A parameter may have the name of the remarks, so a text there is a remark only if it is no
 * formula. */
static bool is_remark(const json_place *all, const json_place *at)
{
    if (strcmp(at->key, REMARKS) != 0 || !json_is_string(at->value))
        return strcmp(at->key, REMARKS) == 0 && !at->value;
    calculator trial = {.count = 0};
    for (void *member = json_object_iter(all->value); member && trial.count < MOST_PARAMETERS;
         member = json_object_iter_next(all->value, member)) {
        if (strcmp(json_object_iter_key(member), REMARKS) == 0)
            continue;
        trial.values[trial.count] = 1;
        trial.names[trial.count++] = json_object_iter_key(member);
    }
    double value = 0;
    char cause[MESSAGE_SIZE];
    return !expression_evaluate(&trial, json_string_value(at->value), &value, cause, sizeof cause);
}

/* JSON's objects have no order, so each parameter is read after those that its formula uses. */
static void read_parameters(reader *r, const json_place *root)
{
    json_place all = place_member(root, "parameters");
    json_place unread[MOST_PARAMETERS];
    size_t count = 0;
    if (!all.value || !read_object(r, &all, NULL))
        return;
    for (void *member = json_object_iter(all.value); member && !r->failed;
         member = json_object_iter_next(all.value, member)) {
        json_place at = place_member(&all, json_object_iter_key(member));
        if (is_remark(&all, &at))
            continue;
        if (count == MOST_PARAMETERS)
            reader_fail(r, &all, "it is past the limit of %d parameters", MOST_PARAMETERS);
        else
            unread[count++] = at;
    }
    while (count > 0 && !r->failed) {
        size_t next = 0;
        while (next < count && needs_any(&unread[next], unread, count))
            next++;
        if (next == count) {
            reader_fail(r, &unread[0], "its formula leads round in a circle of parameters");
            return;
        }
        read_parameter(r, &unread[next]);
        memmove(&unread[next], &unread[next + 1], (--count - next) * sizeof *unread);
    }
}

static double read_setting(reader *r, const json_place *root, const ubopt_field *field)
{
    json_place at = place_member(root, field->name);
    return read_input(r, &at, field);
}

static void read_settings(reader *r, const json_place *root)
{
    section_description *s = r->section;
    s->kh = read_setting(r, root, &KH);
    s->kv = read_setting(r, root, &KV);
    double side = read_setting(r, root, &TOWARDS);
    s->towards = isnan(side) ? 0 : 2 * side - 1;
    s->find = (section_quantity)read_setting(r, root, &FIND);
    read_design(r, root);
    json_place depth = place_member(root, "min_depth");
    s->min_depth = depth.value ? read_size(r, &depth, s->us_units ? "ft" : "m") : 0;
}

static void check_settings(reader *r, const json_place *root)
{
    const section_description *s = r->section;
    json_place towards = place_member(root, "towards");
    json_place find = place_member(root, "find");
    if (s->towards == 0 && (s->kh > 0 || s->find == SECTION_KH))
        reader_fail(r, &towards, "it is required with kh; give left or right");
    if (s->find == SECTION_FLOW && !s->seepage.is_given)
        reader_fail(r, &find, "'flow' needs a \"seepage\" under \"water\", with at least one head");
    size_t unplaced = 0;
    for (size_t i = 0; i < s->crack_count && !r->failed; i++) {
        json_place cracks = place_member(root, "cracks");
        json_place at = place_item(&cracks, i);
        unplaced += isnan(s->cracks[i].x) ? 1 : 0;
        if (unplaced > 1)
            reader_fail(r, &at, "give it an x; the mechanisms can place only one crack");
    }
    bool any_live = false;
    for (size_t i = 0; i < s->load_count && !r->failed; i++)
        any_live = any_live || s->loads[i].live;
    if (!any_live && (s->find == SECTION_LOAD || s->find == SECTION_SUPPORT))
        reader_fail(r, &find, "'%s' needs a load that is marked \"live\": true",
                    QUANTITIES[s->find]);
}

static void check_keys(reader *r, const json_place *root)
{
    enum { MOST_MEMBER_TYPES = 16 };
    const char *keys[LENGTH(TOP_KEYS) + MOST_MEMBER_TYPES + 1] = {0};
    memcpy(keys, TOP_KEYS, sizeof TOP_KEYS);
    for (size_t i = 0; i < MOST_MEMBER_TYPES && MEMBER_TYPES[i]; i++)
        keys[LENGTH(TOP_KEYS) + i] = MEMBER_TYPES[i]->list;
    read_object(r, root, keys);
}

static bool read_section(reader *r, json_t *json)
{
    json_place root = {.value = json};
    json_place title = place_member(&root, "title");
    json_place units = place_member(&root, "units");
    read_version(r, &root);
    check_keys(r, &root);
    read_text(r, &title);
    r->section->us_units = units.value && read_choice(r, &units, "word", UNITS) == 1;
    read_parameters(r, &root);
    read_materials(r, &root);
    read_settings(r, &root);
    read_shapes(r, &root);
    read_members(r, &root);
    check_settings(r, &root);
    apply_design(r, &root);
    return !r->failed;
}

bool section_describe(const section_file *file, double *values, section_description *out,
                      char *error, size_t size)
{
    *out = (section_description){.ru_follows_gravity = file->ru_follows_gravity};
    reader r = {.section = out, .error_size = size};
    r.values = values;
    r.error = error;
    return read_section(&r, file->root);
}

static const char *text_or_empty(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

bool section_declare(section_file *file, char *error, size_t size)
{
    size_t most = json_object_size(json_object_get(file->root, "parameters")) + SETTING_COUNT +
                  MOST_ITEMS +
                  json_object_size(json_object_get(file->root, "materials")) *
                      (MOST_PROPERTIES + MOST_RANDOM_INPUTS);
    file->inputs = pool_take(&file->pool, most, sizeof *file->inputs);
    if (!file->inputs)
        return text_fail(error, size, "out of memory");
    section_description section = {0};
    reader r = {.section = &section, .declaring = file, .error = error, .error_size = size};
    bool valid = read_section(&r, file->root);
    file->title = text_or_empty(file->root, "title");
    file->remarks = text_or_empty(file->root, REMARKS);
    file->has_seepage = section.seepage.is_given;
    file->has_random_fields = section.sampling.has_fields;
    file->us_units = section.us_units;
    file->parameter_count = r.parameters.count;
    if (valid)
        declare_units(&r, file);
    for (; valid && file->material_count < section.material_count; file->material_count++)
        file->materials[file->material_count] = section.materials[file->material_count].name;
    pool_free(&section.pool);
    return valid;
}

json_t *section_evaluate(const section_file *file, double *values)
{
    char error[MESSAGE_SIZE];
    section_description section = {0};
    reader r = {.section = &section, .error = error, .error_size = sizeof error};
    r.values = values;
    r.evaluated = json_deep_copy(file->root);
    /* Water has a unit weight even where the file has no word of it. */
    bool valid = (json_is_object(json_object_get(r.evaluated, "water")) ||
                  json_object_set_new(r.evaluated, "water", json_object()) == 0) &&
                 read_section(&r, file->root);
    pool_free(&section.pool);
    if (!valid)
        json_decref(r.evaluated);
    return valid ? r.evaluated : NULL;
}
