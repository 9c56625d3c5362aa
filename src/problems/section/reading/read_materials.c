#include "problems/section/reading/reader.h"

#include "bracket/model/contact.h"

#include <string.h>

enum { FOR_SOIL = 1, FOR_RIGID = 2, FOR_BOTH = FOR_SOIL | FOR_RIGID };

typedef struct {
    material_key key;
    unsigned applies;
    size_t offset;
    const char *group; /* the object within the material that holds it, or NULL */
} property;

#define AT(member) offsetof(section_material, member)
#define ANY -LARGEST_NUMBER, LARGEST_NUMBER
#define POSITIVE 0, LARGEST_NUMBER

/* The yield criteria and the contacts add their own. */
static const property PROPERTIES[] = {
    {{{"c", "kPa", "cohesion", UBOPT_REQUIRED, POSITIVE}, "psf", 10}, FOR_SOIL, AT(c)},
    {{{"gamma", "kN/m3", "unit weight", UBOPT_REQUIRED, POSITIVE}, "pcf", 30}, FOR_BOTH, AT(gamma)},
    {{{"gamma_sat", "kN/m3", "saturated unit weight", 0, POSITIVE}, "pcf", 40},
     FOR_BOTH,
     AT(gamma_sat)},
    {{{"ru", "", "pore pressure ratio", 0, 0, 1}, "", 50}, FOR_SOIL, AT(ru)},
    {{{"c_gradient", "kPa/m", "rise with depth of the cohesion", 0, ANY}, "psf/ft", 60},
     FOR_SOIL,
     AT(c_gradient)},
    {{{"c_datum", "m", "level where the rise begins in the cohesion", 0, ANY}, "ft", 70},
     FOR_SOIL,
     AT(c_datum)},
    {{{"k", "m/s", "conductivity", UBOPT_ABOVE_MIN, POSITIVE}, "ft/s", 110}, FOR_SOIL, AT(k)},
    {{{"k_ratio", "", "conductivity across the bedding over that along it", 0, 1e-4, 1e4}, "", 120},
     FOR_SOIL,
     AT(k_ratio)},
    {{{"k_angle", "deg", "dip, for the conductivity, of the bedding", 0, -180, 180}, "deg", 130},
     FOR_SOIL,
     AT(k_angle)},
    {{{"su_ratio", "", "undrained strength over the effective overburden", 0, 0, 100}, "", 140},
     FOR_SOIL,
     AT(su_ratio)},
    {{{"ocr", "", "overconsolidation ratio", 0, 1, 1e3}, "", 141}, FOR_SOIL, AT(ocr)},
    {{{"pop", "kPa", "pre-overburden pressure", 0, POSITIVE}, "psf", 142}, FOR_SOIL, AT(pop)},
    {{{"su_exponent", "", "exponent of the overconsolidation ratio", 0, 0, 1, 0.8}, "", 143},
     FOR_SOIL,
     AT(su_exponent)},
    {{{"bedding_dip", "deg", "dip of the bedding", UBOPT_REQUIRED, -180, 180}, "deg", 150},
     FOR_SOIL,
     AT(bedding_dip),
     "bedding"},
    {{{"bedding_c", "kPa", "cohesion on the bedding", UBOPT_REQUIRED, POSITIVE}, "psf", 151},
     FOR_SOIL,
     AT(bedding_c),
     "bedding"},
    {{{"bedding_phi", "deg", "friction angle on the bedding", UBOPT_REQUIRED | UBOPT_BELOW_MAX, 0,
       90},
      "deg",
      152},
     FOR_SOIL,
     AT(bedding_phi),
     "bedding"},
};

/* These go with Mohr and Coulomb's criterion alone. */
static const char *const STRAIGHT_KEYS[] = {"c",       "phi", "c_gradient", "c_datum",
                                            "tension", "psi", "su_ratio",   NULL};

typedef struct {
    property items[MOST_PROPERTIES];
    size_t count;
} property_list;

static void add_property(property_list *list, property added)
{
    size_t place = list->count++;
    for (; place > 0 && list->items[place - 1].key.rank > added.key.rank; place--)
        list->items[place] = list->items[place - 1];
    list->items[place] = added;
}

static bool has_key(const json_place *object, const char *key)
{
    return place_member(object, key).value != NULL;
}

static const yield_criterion *criterion_of(const json_place *material)
{
    for (const yield_criterion *const *other = CRITERIA + 1; *other; other++)
        if (has_key(material, (*other)->key))
            return *other;
    return CRITERIA[0];
}

static property_list list_properties(const yield_criterion *criterion)
{
    property_list list = {.count = 0};
    for (size_t i = 0; i < LENGTH(PROPERTIES); i++)
        add_property(&list, PROPERTIES[i]);
    for (size_t i = 0; i < criterion->key_count; i++)
        add_property(&list, (property){criterion->keys[i], FOR_SOIL,
                                       AT(criterion_keys) + i * sizeof(double), criterion->key});
    size_t offset = AT(contact_keys);
    for (const contact_type *const *contact = CONTACT_TYPES; *contact; contact++)
        for (size_t i = 0; i < (*contact)->key_count; i++, offset += sizeof(double))
            add_property(&list, (property){(*contact)->keys[i], FOR_RIGID, offset});
    return list;
}

void name_input(const char *material, const char *key, char *out, size_t size)
{
    size_t length = 0;
    for (; *material && length + 2 < size; material++) {
        unsigned char letter = (unsigned char)*material;
        if (letter >= 'A' && letter <= 'Z')
            out[length++] = (char)(letter - 'A' + 'a');
        else if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') ||
                 letter > 127)
            out[length++] = (char)letter;
        else if (length > 0 && out[length - 1] != '_')
            out[length++] = '_';
    }
    out[length] = '\0';
    text_append(out, size, "%s%s", length > 0 && out[length - 1] != '_' ? "_" : "", key);
}

/* An input's name may begin with its group's, as in "bedding_dip". */
static const char *key_of(const property *p)
{
    size_t length = p->group ? strlen(p->group) : 0;
    const char *name = p->key.field.name;
    return p->group && strncmp(name, p->group, length) == 0 ? name + length + 1 : name;
}

/* Whether a key is required, or has a default, may depend on the material's other keys. */
static unsigned flags_in(const json_place *object, const property *p)
{
    const char *name = p->key.field.name;
    unsigned flags = p->key.field.flags;
    unsigned optional = flags & ~(unsigned)(UBOPT_REQUIRED | UBOPT_HAS_DEFAULT);
    bool is_c = strcmp(name, "c") == 0;
    if (p->group ? !has_key(object, p->group) : is_c && criterion_of(object) != CRITERIA[0])
        return optional;
    if (strcmp(name, "su_exponent") == 0 && (has_key(object, "ocr") || has_key(object, "pop")))
        return flags | UBOPT_HAS_DEFAULT;
    return (is_c || strcmp(name, "phi") == 0) && has_key(object, "su_ratio")
               ? optional | UBOPT_HAS_DEFAULT
               : flags;
}

static double read_property(reader *r, const json_place *object, const section_material *material,
                            const property *p)
{
    json_place group = p->group ? place_member(object, p->group) : *object;
    json_place at = place_member(&group, key_of(p));
    unsigned flags = flags_in(object, p);
    if (!(p->applies & (material->rigid ? FOR_RIGID : FOR_SOIL))) {
        if (at.value)
            reader_fail(r, &at,
                        material->rigid ? "a rigid material has no use for it"
                                        : "only a rigid material has it");
        return NAN;
    }
    if (!at.value && !(flags & (UBOPT_REQUIRED | UBOPT_HAS_DEFAULT)))
        return NAN;
    char name[2 * LONGEST_ENTRY_NAME];
    char help[2 * LONGEST_ENTRY_NAME];
    name_input(material->name, p->key.field.name, name, sizeof name);
    text_format(help, sizeof help, "%s of %s", p->key.field.help, material->name);
    ubopt_field field = p->key.field;
    field.flags = flags;
    field.name = name;
    field.help = help;
    field.unit = r->section->us_units ? p->key.us_unit : field.unit;
    return read_input(r, &at, &field);
}

static void check_name(reader *r, const json_place *at)
{
    size_t length = strlen(at->key);
    if (length == 0 || length > LONGEST_ENTRY_NAME)
        reader_fail(r, at, "a name must have 1 to %d bytes", LONGEST_ENTRY_NAME);
    if (strcmp(at->key, "void") == 0)
        reader_fail(r, at, "this name is kept for digging out; choose another");
    for (size_t i = 0; i < length; i++)
        if ((unsigned char)at->key[i] < ' ')
            reader_fail(r, at, "a name must not hold a control character");
}

/* Writes the keys of a group, or of the material itself, and returns where they end. */
static const char **list_keys(const property_list *list, const char *group, const char **keys)
{
    for (const property *p = list->items; p < list->items + list->count; p++)
        if (p->group && group ? strcmp(p->group, group) == 0 : p->group == group)
            *keys++ = key_of(p);
    return keys;
}

static bool check_keys(reader *r, const json_place *at, const yield_criterion *criterion,
                       const property_list *list)
{
    enum { MOST_OTHER_KEYS = 12 };
    const char *keys[MOST_PROPERTIES + MOST_OTHER_KEYS] = {"rigid"};
    const char *const others[] = {"piezometric", "above_water", "bedding", "random"};
    const char **end = list_keys(list, NULL, keys + 1);
    for (size_t i = 0; i < LENGTH(others); i++)
        *end++ = others[i];
    for (const yield_criterion *const *other = CRITERIA + 1; *other; other++) {
        *end++ = (*other)->key;
        if (*other != criterion && has_key(at, (*other)->key))
            return reader_fail(r, at, "give it %s or %s, but not both", criterion->key,
                               (*other)->key);
    }
    for (const char *const *key = STRAIGHT_KEYS; criterion->key && *key; key++)
        if (has_key(at, *key))
            return reader_fail(r, at, "%s gives its strength, so leave out %s", criterion->key,
                               *key);
    return read_object(r, at, keys);
}

static void check_group(reader *r, const json_place *material, const property_list *list,
                        const char *group)
{
    const char *keys[MOST_PROPERTIES] = {NULL};
    json_place at = place_member(material, group);
    list_keys(list, group, keys);
    if (at.value && keys[0])
        read_object(r, &at, keys);
}

static void read_material(reader *r, const json_place *at, section_material *material)
{
    const yield_criterion *criterion = material->strength.criterion = criterion_of(at);
    property_list list = list_properties(criterion);
    check_name(r, at);
    if (!check_keys(r, at, criterion, &list))
        return;
    check_group(r, at, &list, "bedding");
    if (criterion->key)
        check_group(r, at, &list, criterion->key);
    json_place rigid = place_member(at, "rigid");
    material->name = at->key;
    material->rigid = read_flag(r, &rigid);
    for (const property *p = list.items; p < list.items + list.count; p++) {
        double value = read_property(r, at, material, p);
        memcpy((char *)material + p->offset, &value, sizeof value);
    }
    json_place piezometric = place_member(at, "piezometric");
    if (piezometric.value)
        read_piezometric(r, &piezometric, material);
    read_strength(r, at, material);
    json_place random = place_member(at, "random");
    read_random(r, &random, material);
}

void read_materials(reader *r, const json_place *root)
{
    section_description *s = r->section;
    json_place all = place_member(root, "materials");
    if (!read_object(r, &all, NULL))
        return;
    /* A material may have the name of the remarks. */
    json_t *remarks = json_object_get(all.value, REMARKS);
    bool has_remarks = json_is_string(remarks) || json_is_null(remarks);
    size_t count = json_object_size(all.value) - has_remarks;
    if (count == 0 || count > MOST_MATERIALS)
        reader_fail(r, &all, "there must be 1 to %d of them", MOST_MATERIALS);
    s->materials = reader_take(r, count, sizeof *s->materials);
    for (void *member = json_object_iter(all.value); member && !r->failed;
         member = json_object_iter_next(all.value, member)) {
        json_place at = place_member(&all, json_object_iter_key(member));
        if (!has_remarks || strcmp(at.key, REMARKS) != 0)
            read_material(r, &at, &s->materials[s->material_count++]);
    }
    for (size_t i = 0; i < s->material_count && !r->failed; i++)
        read_above_water(r, &all, &s->materials[i]);
    read_sampling(r, root);
}

double material_value(const section_material *material, const char *key)
{
    property_list list = list_properties(material->strength.criterion);
    double value = NAN;
    for (const property *p = list.items; p < list.items + list.count; p++)
        if (strcmp(p->key.field.name, key) == 0)
            memcpy(&value, (const char *)material + p->offset, sizeof value);
    return value;
}
