/* Reads the lists of structural members, each by the keys of its type. */
#include "problems/section/reading/reader.h"

#include <string.h>

static double read_key(reader *r, const json_place *object, const material_key *key)
{
    const ubopt_field *field = &key->field;
    json_place at = place_member(object, field->name);
    if (!at.value && !(field->flags & UBOPT_REQUIRED))
        return field->flags & UBOPT_HAS_DEFAULT ? field->fallback : NAN;
    double value = read_number(r, &at, r->section->us_units ? key->us_unit : field->unit);
    char cause[MESSAGE_SIZE];
    if (!ubopt_field_allows(field, value, cause, sizeof cause))
        reader_fail(r, &at, "%s", cause);
    return value;
}

static void check_keys(reader *r, const json_place *at, const member_type *type)
{
    const char *keys[MEMBER_KEYS + 5] = {"name", type->form == FORM_PROP ? "at" : "along"};
    size_t count = 2;
    for (size_t i = 0; i < type->key_count; i++)
        keys[count++] = type->keys[i].field.name;
    keys[count++] = type->form == FORM_SURFACE ? NULL : "reduced";
    keys[count] = type->form == FORM_BEAM ? "permeable" : NULL;
    read_object(r, at, keys);
}

static polyline read_place(reader *r, const json_place *object, member_form form)
{
    json_place at = place_member(object, form == FORM_PROP ? "at" : "along");
    if (form != FORM_PROP)
        return read_line(r, &at, 2);
    polyline point = {reader_take(r, 1, sizeof(vector)), 1};
    if (reader_require(r, &at))
        point.points[0] = read_point(r, &at);
    return point;
}

static void read_member(reader *r, const json_place *at, section_member *member)
{
    const member_type *type = member->type;
    check_keys(r, at, type);
    text_format(member->place, sizeof member->place, "%s[%zu]", type->list, at->index);
    const char *name = read_entry_name(r, at);
    member->name = name ? name : member->place;
    member->along = read_place(r, at, type->form);
    double values[MEMBER_KEYS];
    for (size_t i = 0; i < type->key_count; i++)
        values[i] = read_key(r, at, &type->keys[i]);
    char cause[MESSAGE_SIZE];
    if (!r->failed && !type->read(values, &member->properties, cause, sizeof cause))
        reader_fail(r, at, "%s", cause);
    json_place reduced = place_member(at, "reduced");
    member->properties.strength.is_reduced = read_flag(r, &reduced);
    json_place permeable = place_member(at, "permeable");
    member->properties.is_tight &= !read_flag(r, &permeable);
}

const char *read_entry_name(reader *r, const json_place *entry)
{
    json_place at = place_member(entry, "name");
    const char *name = read_text(r, &at);
    for (const char *letter = name; letter && *letter; letter++)
        if ((unsigned char)*letter < ' ')
            reader_fail(r, &at, "a name must not hold a control character");
    if (name && strlen(name) > LONGEST_ENTRY_NAME)
        reader_fail(r, &at, "it is past the limit of %d bytes", LONGEST_ENTRY_NAME);
    return name && *name ? name : NULL;
}

void read_members(reader *r, const json_place *root)
{
    section_description *s = r->section;
    size_t count = 0;
    for (const member_type *const *type = MEMBER_TYPES; *type; type++) {
        json_place list = place_member(root, (*type)->list);
        count += read_list(r, &list, MOST_ITEMS);
    }
    s->members = reader_take(r, count, sizeof *s->members);
    for (const member_type *const *type = MEMBER_TYPES; *type; type++) {
        json_place list = place_member(root, (*type)->list);
        for (size_t i = 0; i < json_array_size(list.value) && !r->failed; i++) {
            json_place at = place_item(&list, i);
            s->members[s->member_count].type = *type;
            read_member(r, &at, &s->members[s->member_count++]);
        }
    }
}
