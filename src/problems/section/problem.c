/* Makes a problem of a section file: its columns are the file's inputs, and then those below. */
#include "problems/section/problem.h"

#include "problems/columns.h"
#include "problems/section/member_profile.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <ubopt/section.h>

#define NAME "section"
#define SUMMARY "any cross-section: a proved lower and upper bound"

const problem_type section_problem = {
    .name = NAME, .summary = SUMMARY, .is_template = true, .mechanisms = &section_hooks};

static const char *const METHODS[] = {"bracket", "kinematic", NULL};

#define VALUES section_values

static const column COLUMNS[] = {
    CHOICE(method, "method", METHODS, "finite elements, or the quick mechanisms alone",
           METHOD_NAMES),
    MECHANISM_INPUT(mechanism),
    DEFAULTED(tolerance, "tolerance", "", BRACKET_TOLERANCE, 1e-6, 1, "the gap to refine to",
              SHOWN("", "tolerance"), .is_setting = true),
    {{"max_triangles", "", "the size of mesh at which refining stops",
      UBOPT_HAS_DEFAULT | UBOPT_COUNT, 1, 1e6, BRACKET_TRIANGLES},
     offsetof(VALUES, max_triangles),
     SHOWN("", "most triangles"),
     .is_setting = true},
    TIME_LIMIT_INPUT(time_limit, .goes_with = NULL),
    INPUT(min_depth, "min_depth", "m", 0, 0, LARGEST_NUMBER,
          "failures wholly within this depth of the surface are ignored",
          SHOWN("", "minimum depth"), .yields_name = true),

    HEADLINE(fos, "fos", "", "factor of safety on c, tan phi and tension",
             SHOWN("F", "factor of safety"), .meaning = UBOPT_SAFETY_FACTOR),
    HEADLINE(load_factor, "load_factor", "", "the limiting multiple of the live loads",
             SHOWN("λ", "load factor")),
    HEADLINE(gravity_factor, "gravity_factor", "", "the greatest multiple of the materials' weight",
             SHOWN("", "gravity factor")),
    HEADLINE(kh_yield, "kh_yield", "", "the seismic coefficient at failure",
             SHOWN("k_y", "yield acceleration")),
    HEADLINE(lower, "lower", "", "the true value is at least this", SHOWN("", "lower bound"),
             .meaning = UBOPT_LOWER_BOUND),
    HEADLINE(upper, "upper", "", "the true value is at most this", SHOWN("", "upper bound"),
             .meaning = UBOPT_UPPER_BOUND),
    HEADLINE_SHARE(gap, "gap", "their difference over their mean", SHOWN("", "gap")),
    HEADLINE(fos_deep, "fos_deep", "", "that of deeper failures, where one of no thickness governs",
             SHOWN("", "deep factor of safety"), .yields_name = true),
    OUTPUT(fos_deep_depth, "fos_deep_depth", "m", "the minimum depth that fos_deep is for",
           SHOWN("", "depth for the deep factor"), .yields_name = true),
    OUTPUT(skin_c, "skin_c", "kPa", "the cohesion that drove the failure below the minimum depth",
           SHOWN("", "cohesion of the skin"), .yields_name = true),
    OUTSIDE_BOUND_OUTPUT(mechanism_upper, "mechanism_upper", ""),
    FLAGGED(triangles, "triangles", "", UBOPT_COUNT, "the size of the lower bound's mesh",
            SHOWN("", "triangles")),
    FLAGGED(residual, "residual", "", UBOPT_ERROR, "what the check of both fields left over",
            SHOWN("", "residual")),
    OUTPUT(exit_x, "exit_x", "m", "where the mechanism's slip line leaves the ground",
           SHOWN("", "exit of the slip line"), .meaning = UBOPT_GEOMETRY),
    OUTPUT(entry_x, "entry_x", "m", "where it ends, behind the block",
           SHOWN("", "entry of the slip line"), .meaning = UBOPT_GEOMETRY),
    OUTPUT(crack_x, "crack_x", "m", "the crack that it ends at, or the place of one with no x",
           SHOWN("", "place of the crack"), .meaning = UBOPT_GEOMETRY),
    SEARCH_OUTPUTS(quadrature_error, evaluations),
};

/* Only a file that has a seepage has these, after the others. */
static const column FLOW_COLUMNS[] = {
    HEADLINE(discharge, "discharge", "m2/s", "the flow through a unit width of the section",
             SHOWN("q", "discharge"), .meaning = UBOPT_SEEPAGE, .yields_name = true),
    OUTPUT(seep_top, "seep_top", "m", "the highest point at which water leaves",
           SHOWN("", "top of the seepage"), .meaning = UBOPT_SEEPAGE, .yields_name = true),
    OUTPUT(exit_gradient, "exit_gradient", "",
           "the greatest fall in head where water leaves, per length", SHOWN("", "exit gradient"),
           .meaning = UBOPT_SEEPAGE, .yields_name = true),
    FLAGGED(flow_error, "flow_error", "", UBOPT_ERROR, "the discharge's estimated relative error",
            SHOWN("", "error of the discharge"), .meaning = UBOPT_SEEPAGE, .yields_name = true),
    FLAGGED(flow_imbalance, "flow_imbalance", "", UBOPT_ERROR,
            "the inflow less the outflow, over the inflow", SHOWN("", "imbalance of the flow"),
            .meaning = UBOPT_SEEPAGE, .yields_name = true),
};

/* And only one that has random fields has this. */
static const column VARIANCE_COLUMN =
    OUTPUT(variance_kept, "variance_kept", "", "the share of a random field's that its tiles keep",
           SHOWN("", "variance kept"), .yields_name = true);

static const column SEISMIC_NAMES[] = {{{"kh"}, 0, KH_NAMES}, {{"kv"}, 0, KV_NAMES}};

static column input_column(const section_file *file, size_t index)
{
    column input = {.label = file->inputs[index].name};
    if (index >= file->parameter_count)
        input.label = file->inputs[index].help;
    for (size_t i = 0; i < LENGTH(SEISMIC_NAMES); i++)
        if (strcmp(SEISMIC_NAMES[i].field.name, file->inputs[index].name) == 0)
            input = SEISMIC_NAMES[i];
    input.field = file->inputs[index];
    input.is_setting = file->has_random_fields && is_sampling_input(&input.field);
    input.yields_name = is_design_input(&input.field);
    /* The help of a soil's or a head's number is short, as in "cohesion of clay". These are not. */
    if (input.is_setting || input.field.words)
        input.label = input.yields_name ? DESIGN_KEY : input.field.name;
    input.offset = offsetof(section_values, inputs) + index * sizeof(double);
    return input;
}

/* Every row of results has these columns too. */
static bool check_names(const section_file *file, char *error, size_t size)
{
    static const char *const others[] = {"kind",   "status",        "message",     "solve_for",
                                         "target", "target_output", "target_value"};
    for (size_t i = 0; i < file->input_count; i++) {
        const char *name = file->inputs[i].name;
        bool taken = false;
        for (size_t k = 0; k < LENGTH(COLUMNS); k++)
            taken =
                taken || (!COLUMNS[k].yields_name && text_same_name(name, COLUMNS[k].field.name));
        for (size_t k = 0; k < LENGTH(others); k++)
            taken = taken || text_same_name(name, others[k]);
        if (taken)
            return text_fail(error, size,
                             "parameters.%s: that name clashes with an option or a result of every "
                             "section; rename it",
                             name);
    }
    return true;
}

static size_t own_count(const section_file *file)
{
    return LENGTH(COLUMNS) + (file->has_seepage ? LENGTH(FLOW_COLUMNS) : 0) +
           file->has_random_fields;
}

static column own_column(const section_file *file, size_t index)
{
    static const char *const units[][2] = {{"m", "ft"}, {"kPa", "psf"}, {"m2/s", "ft2/s"}};
    if (file->has_random_fields && index + 1 == own_count(file))
        return VARIANCE_COLUMN;
    column own = index < LENGTH(COLUMNS) ? COLUMNS[index] : FLOW_COLUMNS[index - LENGTH(COLUMNS)];
    for (size_t i = 0; file->us_units && i < LENGTH(units); i++)
        own.field.unit = strcmp(own.field.unit, units[i][0]) == 0 ? units[i][1] : own.field.unit;
    return own;
}

/* The position of the input for one of a soil's keys, or -1. */
static int find_soil_input(const ubopt_problem *problem, const char *soil, const char *key,
                           const char *suffix)
{
    char name[2 * LONGEST_ENTRY_NAME];
    name_input(soil, key, name, sizeof name);
    text_append(name, sizeof name, "%s", suffix);
    return ubopt_field_find(problem, name);
}

static int find_correlation(const ubopt_problem *problem, size_t first, size_t second)
{
    const section_file *file = file_of(problem);
    for (const char *const *soil = file->materials; soil < file->materials + file->material_count;
         soil++) {
        int fields = 0;
        for (int which = 0; which < RANDOM_FIELDS; which++) {
            int mean = find_soil_input(problem, *soil, RANDOM_KEYS[which], "");
            fields += (mean == (int)first || mean == (int)second) &&
                      find_soil_input(problem, *soil, RANDOM_KEYS[which], "_cov") >= 0;
        }
        if (fields == 2)
            return find_soil_input(problem, *soil, RANDOM_KEYS[RANDOM_FIELDS], "");
    }
    return -1;
}

static bool make_type(section_type *made, char *error, size_t size)
{
    section_file *file = made->file;
    size_t count = file->input_count + own_count(file);
    column *columns = pool_take(&file->pool, count, sizeof *columns);
    if (!columns)
        return text_fail(error, size, "out of memory");
    const char *length_unit = file->us_units ? "ft" : "m";
    for (size_t i = 0; i < count; i++)
        columns[i] =
            i < file->input_count ? input_column(file, i) : own_column(file, i - file->input_count);
    made->type = (problem_type){
        .name = NAME,
        .summary = *file->title ? file->title : SUMMARY,
        .example = "--tolerance 0.005",
        .length_unit = length_unit,
        .columns = columns,
        .column_count = count,
        .starts_from_central = true,
        .values_size = sizeof(section_values) + file->input_count * sizeof(double),
        .work_size = sizeof(section_work),
        .choose_answer = section_choose_answer,
        .validate = section_validate,
        .solve = section_solve,
        .release = section_release,
        .correlation_input = file->has_random_fields ? find_correlation : NULL,
        .figure = kinematic_figure,
        .mechanisms = &section_hooks,
    };
    return true;
}

/* A trial with the file's own values checks its shapes, and gives its members' names. */
static bool make_checked_type(section_type *made, char *error, size_t size)
{
    section_solution trial = {0};
    bool valid = solution_build(&trial, made->file, NULL, error, size) &&
                 make_type(made, error, size) &&
                 (declare_member_profile(&made->type, &made->file->pool, &trial.section) ||
                  text_fail(error, size, "out of memory"));
    solution_free(&trial);
    return valid;
}

ubopt_problem *section_problem_new(const ubopt_problem *parent, section_file *file, char *error,
                                   size_t size)
{
    section_type *made = file ? pool_take(&file->pool, 1, sizeof *made) : NULL;
    ubopt_problem *problem = NULL;
    if (made)
        made->file = file;
    else if (file)
        text_format(error, size, "out of memory");
    if (made && check_names(file, error, size) && make_checked_type(made, error, size))
        problem = problem_new(&made->type, parent, error, size);
    if (!problem)
        section_file_free(file);
    return problem;
}

static ubopt_problem *problem_of(const ubopt_context *context, section_file *file, char *error,
                                 size_t size)
{
    ubopt_problem *problem =
        section_problem_new(context ? ubopt_problem_find(context, NAME) : NULL, file, error, size);
    /* A parser that runs out of memory blames the file. */
    if (!problem && errno == ENOMEM)
        text_format(error, size, "memory ran out");
    return problem;
}

ubopt_problem *ubopt_section_parse(const ubopt_context *context, const char *text, size_t length,
                                   char *error, size_t size)
{
    errno = 0;
    return problem_of(context, section_file_parse(text, length, error, size), error, size);
}

ubopt_problem *ubopt_section_open(const ubopt_context *context, const char *path, char *error,
                                  size_t size)
{
    errno = 0;
    section_file *file = section_file_open(path, error, size);
    char cause[MESSAGE_SIZE] = "";
    ubopt_problem *problem = problem_of(context, file, cause, sizeof cause);
    if (!problem && *cause)
        text_format(error, size, "%s: %s", path, cause);
    return problem;
}

const section_file *file_of(const ubopt_problem *problem)
{
    bool is_section = problem && problem->type->solve == section_solve;
    return is_section ? ((const section_type *)problem->type)->file : NULL;
}

void ubopt_section_free(ubopt_problem *section)
{
    if (!file_of(section))
        return;
    section_file *file = ((const section_type *)section->type)->file;
    problem_free(section);
    section_file_free(file);
}

const char *ubopt_section_title(const ubopt_problem *section)
{
    const section_file *file = file_of(section);
    return file ? file->title : NULL;
}

const char *ubopt_section_remarks(const ubopt_problem *section)
{
    const section_file *file = file_of(section);
    return file ? file->remarks : NULL;
}

const char *ubopt_section_material_at(const ubopt_problem *section, size_t index)
{
    const section_file *file = file_of(section);
    return file && index < file->material_count ? file->materials[index] : NULL;
}
