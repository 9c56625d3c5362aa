/* Reads the random fields of a soil's strength, and the inputs that choose one sample of them. */
#include "core/problem.h"
#include "problems/section/reading/reader.h"

const char *const RANDOM_KEYS[] = {
    [RANDOM_C] = "c", [RANDOM_PHI] = "phi", [RANDOM_SU_RATIO] = "su_ratio", "correlation", NULL};

static const ubopt_field SAMPLE = {SAMPLE_INPUT, "", "the number of the random fields' sample",
                                   UBOPT_COUNT,  1,  1e9};
static const ubopt_field SEED = {
    FIELD_SEED_INPUT,     "", "the seed of the random fields", UBOPT_COUNT | UBOPT_HAS_DEFAULT, 0,
    0x1.fffffffffffffp52, 1};
static const ubopt_field DIVISIONS = {"field_divisions",
                                      "",
                                      "the random fields' tiles in a correlation length",
                                      UBOPT_HAS_DEFAULT,
                                      1,
                                      100,
                                      4};

/* Its name is that of the soil's own input, with the field's name after it. */
static double read_statistic(reader *r, const json_place *at, const section_material *m,
                             const char *key, ubopt_field field)
{
    char name[2 * LONGEST_ENTRY_NAME];
    char help[2 * LONGEST_ENTRY_NAME];
    name_input(m->name, key, name, sizeof name);
    text_append(name, sizeof name, "%s", field.name);
    text_format(help, sizeof help, "%s%s of %s", field.help, *field.name ? key : "", m->name);
    field.name = name;
    field.help = help;
    return read_input(r, at, &field);
}

static random_field read_field(reader *r, const json_place *at, const section_material *m)
{
    const unsigned positive = UBOPT_REQUIRED | UBOPT_ABOVE_MIN;
    json_place cov = place_member(at, "cov");
    json_place lengths = place_member(at, "lengths");
    json_place along[2] = {place_item(&lengths, 0), place_item(&lengths, 1)};
    if (read_object(r, at, KEYS("cov", "lengths")) && reader_require(r, &lengths) &&
        json_array_size(lengths.value) != 2)
        reader_fail(r, &lengths, "it must be the two correlation lengths, [horizontal, vertical]");
    random_field field = {.is_given = true};
    field.cov = read_statistic(
        r, &cov, m, at->key,
        (ubopt_field){"_cov", "", "coefficient of variation in the ", UBOPT_REQUIRED, 0, 5});
    field.lengths.x =
        read_statistic(r, &along[0], m, at->key,
                       (ubopt_field){"_lx", length_unit(r), "horizontal correlation length in the ",
                                     positive, 0, LARGEST_NUMBER});
    field.lengths.y =
        read_statistic(r, &along[1], m, at->key,
                       (ubopt_field){"_ly", length_unit(r), "vertical correlation length in the ",
                                     positive, 0, LARGEST_NUMBER});
    return field;
}

static void check_varies(reader *r, const json_place *at, const section_material *m, int which)
{
    if (m->rigid || m->strength.criterion->key)
        reader_fail(r, at, "this material has no %s to vary", at->key);
    else if (which == RANDOM_SU_RATIO && isnan(m->su_ratio))
        reader_fail(r, at, "give the soil an su_ratio, which is the field's mean");
    else if (which == RANDOM_PHI && !isnan(m->su_ratio))
        reader_fail(r, at, "su_ratio gives an undrained strength, which has no phi to vary");
}

/* Two fields can have both their own correlations and one between them only if those are alike. */
static void read_correlation(reader *r, const json_place *at, section_material *m)
{
    const random_field *other =
        &m->random[m->random[RANDOM_PHI].is_given ? RANDOM_PHI : RANDOM_SU_RATIO];
    if (!m->random[RANDOM_C].is_given || !other->is_given) {
        if (at->value)
            reader_fail(r, at, "it is between two fields, and this soil has not got two");
        return;
    }
    m->correlation = read_statistic(
        r, at, m, at->key,
        (ubopt_field){"", "", "correlation between the random fields", UBOPT_HAS_DEFAULT, -1, 1});
    if (m->correlation != 0 && vector_distance(m->random[RANDOM_C].lengths, other->lengths) != 0)
        reader_fail(r, at, "two fields that are correlated must have the same lengths");
}

void read_random(reader *r, const json_place *at, section_material *m)
{
    if (!at->value || !read_object(r, at, RANDOM_KEYS))
        return;
    for (int which = 0; which < RANDOM_FIELDS; which++) {
        json_place field = place_member(at, RANDOM_KEYS[which]);
        if (!field.value)
            continue;
        check_varies(r, &field, m, which);
        m->random[which] = read_field(r, &field, m);
        r->section->sampling.has_fields = true;
    }
    json_place correlation = place_member(at, RANDOM_KEYS[RANDOM_FIELDS]);
    read_correlation(r, &correlation, m);
}

void read_sampling(reader *r, const json_place *root)
{
    section_sampling *sampling = &r->section->sampling;
    if (!sampling->has_fields)
        return;
    json_place at[] = {place_member(root, SAMPLE.name), place_member(root, SEED.name),
                       place_member(root, DIVISIONS.name)};
    double sample = read_input(r, &at[0], &SAMPLE);
    sampling->sample = isnan(sample) ? 0 : (uint64_t)sample;
    sampling->seed = (uint64_t)read_input(r, &at[1], &SEED);
    sampling->divisions = read_input(r, &at[2], &DIVISIONS);
}

bool is_sampling_input(const ubopt_field *input)
{
    return strcmp(input->name, SAMPLE.name) == 0 || strcmp(input->name, SEED.name) == 0 ||
           strcmp(input->name, DIVISIONS.name) == 0;
}

bool field_varies(const section_material *m, int which)
{
    return m->random[which].cov > 0 &&
           (material_value(m, RANDOM_KEYS[which]) > 0 || (which == RANDOM_C && m->c_gradient > 0));
}
