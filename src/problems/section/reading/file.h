/* A section file that has been parsed, and the inputs that it declares. Threads may share it. */
#ifndef UBOPT_SECTION_FILE_H
#define UBOPT_SECTION_FILE_H

#include "problems/section/reading/description.h"
#include "seepage/cache.h"

#include <jansson.h>
#include <string.h>
#include <ubopt/ubopt.h>

/* The limits that docs/section-format.md states. */
enum {
    SECTION_VERSION = 1,
    LARGEST_SECTION_FILE = 1 << 20,
    DEEPEST_NESTING = 16,
    MOST_MATERIALS = 100,
    MOST_ITEMS = 500, /* in each list */
    MOST_POINTS = 5000,
    MOST_PRESSURE_POINTS = 30000,
    LONGEST_SECTION_NAME = 40, /* of a parameter */
    LONGEST_ENTRY_NAME = 200   /* of a material, or of an entry of a list */
};

#define DESIGN_KEY "design"

/* This input came after release 1.1.0, so a parameter may have its name. Parameters have no words.
 */
static inline bool is_design_input(const ubopt_field *input)
{
    return input->words && strcmp(input->name, DESIGN_KEY) == 0;
}

/* Whether it is one of those that say which sample of the random fields is drawn, and how. */
bool is_sampling_input(const ubopt_field *input);

typedef struct {
    json_t *root;
    const char *title, *remarks; /* or "" */
    bool us_units, has_seepage, has_random_fields;
    const char *bytes; /* as they were read; NULL in a file that was adopted */
    size_t byte_count;
    const char *materials[MOST_MATERIALS];
    ubopt_field *inputs; /* the parameters come first */
    size_t material_count, input_count, parameter_count;
    bool ru_follows_gravity; /* a caller may set it: see section_description */
    flow_cache *flows;
    memory_pool pool;
} section_file;

/* Each returns NULL and writes one line to `error` if the file is not a valid section at its own
 * values. Only section_file_open names the file there. Its shapes are checked when built. */
section_file *section_file_open(const char *path, char *error, size_t size);
section_file *section_file_parse(const char *bytes, size_t length, char *error, size_t size);
/* Takes over the reference to `root`, also on failure. */
section_file *section_file_adopt(json_t *root, char *error, size_t size);
/* Accepts NULL. */
void section_file_free(section_file *file);

/* Describes one case. `values` is NULL, or has one number for each input: NaN there takes the
 * file's own value, and is replaced by it. Free the description's pool, also on failure. */
bool section_describe(const section_file *file, double *values, section_description *out,
                      char *error, size_t size);
/* "Soft clay" and "phi" give "soft_clay_phi". Letters beyond ASCII are kept. */
void name_input(const char *material, const char *key, char *out, size_t size);
/* Fills in the file's title, units and inputs from its root. */
bool section_declare(section_file *file, char *error, size_t size);

#endif
