/* Reads which partial factors apply. Those of Eurocode 7 are the recommended values of EN
 * 1997-1:2004, Tables A.3 and A.4. */
#include "problems/section/reading/reader.h"

enum { NONE, DA1_1, DA1_2, DA3, CUSTOM };

static const char *const DESIGNS[] = {"none", "ec7-da1-1", "ec7-da1-2", "ec7-da3", "custom", NULL};

static const partial_factors FACTORS[] = {[NONE] = {{1, 1}, {1, 1}, 1, 1, 1},
                                          [DA1_1] = {{1.35, 1.35}, {1.5, 1.5}, 1, 1, 1},
                                          [DA1_2] = {{1, 1}, {1.3, 1.3}, 1.25, 1.25, 1.4},
                                          [DA3] = {{1, 1.35}, {1.3, 1.5}, 1.25, 1.25, 1.4}};

static const ubopt_field DESIGN = {DESIGN_KEY, "", "the partial factors on loads and strengths",
                                   .max = CUSTOM, .words = DESIGNS};

static double read_load_factor(reader *r, const json_place *object, const char *key)
{
    json_place at = place_member(object, key);
    return at.value ? read_size(r, &at, "") : 1;
}

/* Some codes multiply a strength by a factor below 1, which here would raise it. */
static double read_strength_factor(reader *r, const json_place *object, const char *key)
{
    json_place at = place_member(object, key);
    double factor = at.value ? read_number(r, &at, "") : 1;
    if (factor < 1)
        reader_fail(r, &at, "%.10g must be at least 1, since it divides the strength", factor);
    return factor;
}

static partial_factors read_factors(reader *r, const json_place *at)
{
    partial_factors f;
    read_object(r, at, KEYS("permanent", "variable", "friction", "cohesion", "undrained"));
    f.permanent[LOAD_ON_GROUND] = f.permanent[LOAD_ON_STRUCTURE] =
        read_load_factor(r, at, "permanent");
    f.variable[LOAD_ON_GROUND] = f.variable[LOAD_ON_STRUCTURE] =
        read_load_factor(r, at, "variable");
    f.friction = read_strength_factor(r, at, "friction");
    f.cohesion = read_strength_factor(r, at, "cohesion");
    f.undrained = read_strength_factor(r, at, "undrained");
    return f;
}

void read_design(reader *r, const json_place *root)
{
    section_design *design = &r->section->design;
    json_place at = place_member(root, DESIGN_KEY);
    bool has_own = json_is_object(at.value);
    ubopt_field field = DESIGN;
    json_place word = at;
    if (has_own) {
        design->factors = read_factors(r, &at);
        field.flags = UBOPT_HAS_DEFAULT;
        field.fallback = CUSTOM;
        word.value = NULL;
    }
    double given = read_input(r, &word, &field);
    int chosen = isnan(given) || r->section->find == SECTION_FLOW ? NONE : (int)given;
    design->name = chosen == NONE ? NULL : DESIGNS[chosen];
    if (chosen != CUSTOM)
        design->factors = FACTORS[chosen];
    else if (!has_own)
        reader_fail(r, &at,
                    "'custom' stands for the file's own factors; give them there, as in "
                    "\"design\": {\"friction\": 1.25}");
}
