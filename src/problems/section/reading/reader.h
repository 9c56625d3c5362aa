/* Takes checked values out of a section's JSON. The first fault is kept, with its place; after it
 * every function here returns something harmless, so that callers need not check each step. */
#ifndef UBOPT_SECTION_READER_H
#define UBOPT_SECTION_READER_H

#include "problems/section/reading/evaluation.h"
#include "problems/section/reading/expression.h"
#include "problems/section/reading/file.h"
#include "support/text.h"

typedef struct {
    section_description *section;
    section_file *declaring; /* the file whose inputs are being listed, or NULL */
    double *values;          /* of the inputs, or NULL */
    json_t *evaluated;       /* the copy of "evaluation.h" that is being made, or NULL */
    size_t inputs_read, points_read;
    calculator parameters;
    const char *parameter_units[MOST_PARAMETERS]; /* as far as their use has shown them, or NULL */
    bool failed;
    char *error;
    size_t error_size;
} reader;

/* A value, which is NULL if it is absent, and the way to it from the root. */
typedef struct json_place {
    json_t *value;
    const struct json_place *parent;
    const char *key; /* NULL for an item of a list */
    size_t index;
} json_place;

#define REMARKS "remarks"
#define KEYS(...) ((const char *const[]){__VA_ARGS__, NULL})

static inline const char *length_unit(const reader *r)
{
    return r->section->us_units ? "ft" : "m";
}

json_place place_member(const json_place *object, const char *key);
json_place place_item(const json_place *list, size_t index);

/* Returns false. */
bool reader_fail(reader *r, const json_place *at, const char *format, ...) PRINTF_LIKE(3, 4);
bool reader_require(reader *r, const json_place *at);
/* Puts a number in the evaluated copy, if one is being made, at the place that it has in the file.
 */
void reader_note(reader *r, const json_place *at, evaluated_number number);
/* Room that lasts as long as the description. */
void *reader_take(reader *r, size_t count, size_t size);

/* Whether it is an object with none but REMARKS and these keys, which end in NULL. NULL allows any.
 */
bool read_object(reader *r, const json_place *at, const char *const *keys);
/* The length of a list that may be absent. */
size_t read_list(reader *r, const json_place *at, size_t most);
/* NULL if it is absent. */
const char *read_text(reader *r, const json_place *at);
/* False if it is absent. */
bool read_flag(reader *r, const json_place *at);
/* The position among `words`, which end in NULL, of a text that must be there. */
int read_choice(reader *r, const json_place *at, const char *what, const char *const *words);
/* A number or formula that must be there, of a quantity in `unit`. */
double read_number(reader *r, const json_place *at, const char *unit);
/* The same, and not negative. */
double read_size(reader *r, const json_place *at, const char *unit);
/* The next input: the case's value, or else the file's, the field's default, or NaN. */
double read_input(reader *r, const json_place *at, const ubopt_field *field);

/* Learns the units of the parameters from a valid formula for a quantity in `unit`, which must
 * outlive the file. */
void infer_units(reader *r, const char *formula, const char *unit);
/* Gives the file's parameters the units that have been learnt. */
void declare_units(const reader *r, section_file *file);

vector read_point(reader *r, const json_place *at);
/* A point that repeats the one before it is left out. */
polyline read_line(reader *r, const json_place *at, size_t fewest);
/* A line that has one level at each x, but for vertical steps. Either direction is accepted. */
polyline read_profile(reader *r, const json_place *at, size_t fewest);
/* Reads the list that an object may have, into items of this size. */
void *read_items(reader *r, const json_place *root, const char *key, size_t size,
                 void (*read_item)(reader *, const json_place *, void *), size_t *count);
/* The name that an entry of a list may have, or NULL. */
const char *read_entry_name(reader *r, const json_place *entry);

void read_water(reader *r, const json_place *root);
void read_piezometric(reader *r, const json_place *at, section_material *material);
/* Completes a material's strength, once its numbers have been read. */
void read_strength(reader *r, const json_place *at, section_material *material);
/* `at` is the material's object of random fields, which may be absent. */
void read_random(reader *r, const json_place *at, section_material *material);
/* These two, once all the materials have been read. */
void read_sampling(reader *r, const json_place *root);
void read_above_water(reader *r, const json_place *materials, section_material *material);
void read_members(reader *r, const json_place *root);
void read_materials(reader *r, const json_place *root);
/* The layers, base, regions, water, loads, cracks and supports. */
void read_shapes(reader *r, const json_place *root);
/* Once `find` has been read. */
void read_design(reader *r, const json_place *root);
/* Once all else has been read. */
void apply_design(reader *r, const json_place *root);

#endif
