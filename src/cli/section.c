/* `section FILE.json`: the file defines a problem, which then runs as any other does. */
#include "cli/commands.h"
#include "cli/destination.h"
#include "cli/profile.h"
#include "cli/study_run.h"
#include "sheet/number.h"
#include "sheet/prose.h"
#include "study/case_file.h"

#include <strings.h>
#include <ubopt/section.h>

static const option CHECK_OPTION = {
    "check", NULL, "check the file and the inputs, and draw any --plot, without solving"};
static const option FIELDS_OPTION = {"fields", "FILE.vtu",
                                     "save one case's stresses, velocities and heads for ParaView",
                                     .writes = true};
static const option PROFILE_OPTION = {"profile", "FILE.csv",
                                      "save the forces along one case's members", .writes = true,
                                      .yields = true};

static const option *const OPTIONS[] = {STUDY_OPTIONS,  &SHOW_OPTION,    &CHECK_OPTION,
                                        &FIELDS_OPTION, &PROFILE_OPTION, NULL};

/* ---- --fields ---- */

static bool write_fields(const ubopt_problem *problem, const ubopt_case *job, const char *path,
                         FILE *stream)
{
    (void)problem;
    ubopt_mesh *mesh = ubopt_mesh_new(job);
    mesh = mesh ? mesh : ubopt_mesh_flow(job);
    if (!mesh)
        return complain("this case has no mesh, so there are no fields to save in %s", path);
    /* A failed write is reported when the file is closed. */
    ubopt_mesh_write_vtu(mesh, stream);
    ubopt_mesh_free(mesh);
    return true;
}

static const case_export EXPORTS[] = {{&FIELDS_OPTION, write_fields},
                                      {&PROFILE_OPTION, write_profile}};

/* ---- --check ---- */

/* The extent of the ground shows at a glance a slip in a coordinate. */
static void measure(const ubopt_drawing *drawing, ubopt_point *least, ubopt_point *greatest)
{
    *least = (ubopt_point){INFINITY, INFINITY};
    *greatest = (ubopt_point){-INFINITY, -INFINITY};
    const ubopt_shape *shape = NULL;
    for (size_t i = 0; (shape = ubopt_shape_at(drawing, i)); i++) {
        bool solid = shape->kind == UBOPT_SHAPE_SOIL || shape->kind == UBOPT_SHAPE_RIGID;
        for (size_t k = 0; solid && k < shape->count; k++) {
            ubopt_point p = shape->points[k];
            *least = (ubopt_point){fmin(least->x, p.x), fmin(least->y, p.y)};
            *greatest = (ubopt_point){fmax(greatest->x, p.x), fmax(greatest->y, p.y)};
        }
    }
}

static int write_outline(const study_command *c, const arguments *a, const ubopt_drawing *drawing)
{
    const char *unit = ubopt_figure_unit(c->problem);
    const ubopt_field fields[] = {
        {"materials", "", ""},
        {"x_min", unit, "the left side"},
        {"x_max", unit, "the right side"},
        {"y_min", unit, "the lowest point"},
        {"y_max", unit, "the highest point"},
        {"status", "", "the input is valid; nothing was solved"},
    };
    size_t materials = 0;
    while (ubopt_section_material_at(c->problem, materials))
        materials++;
    ubopt_point least;
    ubopt_point greatest;
    measure(drawing, &least, &greatest);
    const cell cells[LENGTH(fields)] = {NUMBER_CELL((double)materials), NUMBER_CELL(least.x),
                                        NUMBER_CELL(greatest.x),        NUMBER_CELL(least.y),
                                        NUMBER_CELL(greatest.y),        TEXT_CELL("ok")};
    destination d;
    bool open = destination_open(&d, a, fields, LENGTH(fields));
    if (open && wants_prose(a)) {
        fputs("section: ", d.file.stream);
        card_print(d.file.stream, ubopt_problem_summary(c->problem), fields, cells, LENGTH(fields));
    } else if (open) {
        rows_begin(&d.writer);
        destination_write(&d, cells, READABLE_DIGITS);
        rows_end(&d.writer);
    }
    bool written = destination_close(&d, OUTPUT_FINISHED);
    return !open ? EXIT_REFUSED : written ? EXIT_DONE : EXIT_FAILED;
}

static int check_input(const study_command *c, const arguments *a, ubopt_study *study)
{
    const option *const results[] = {&FIELDS_OPTION, &PROFILE_OPTION, &REPORT_OPTION};
    for (size_t i = 0; i < LENGTH(results); i++)
        if (option_value(a, results[i])) {
            complain("--%s would be ignored: --check solves nothing", results[i]->name);
            return EXIT_REFUSED;
        }
    if (!ubopt_study_case(study) || option_value(a, &CASES_OPTION)) {
        complain("--check takes one case: give each input a single value, by its flag");
        return EXIT_REFUSED;
    }
    char error[MESSAGE_SIZE];
    ubopt_drawing *drawing = ubopt_drawing_new(ubopt_study_case(study), error, sizeof error);
    if (!drawing) {
        complain("%s", error);
        return EXIT_REFUSED;
    }
    int code = write_outline(c, a, drawing);
    ubopt_drawing_free(drawing);
    return code == EXIT_DONE ? study_save_figure(a, study) : code;
}

/* ---- The command ---- */

/* Files that are older than these flags may have a parameter of such a name, which keeps it. */
static bool check_names(const study_command *c)
{
    const ubopt_field *field = NULL;
    for (size_t i = 0; (field = ubopt_field_at(c->problem, i)); i++) {
        const char *name = field->name;
        const option *own = option_named(OPTIONS, name);
        bool is_newer = own == &PROFILE_OPTION || own == &SHOW_OPTION || own == &REPORT_OPTION;
        if ((own && !is_newer) || option_named(GENERAL_OPTIONS, name))
            return complain("%s: the name '%s' clashes with the option --%s; rename it in the file",
                            c->source, name, name);
        if (strcmp(name, REQUESTED_MECHANISM) == 0)
            return complain("%s: the name '%s' clashes with a column of the results; rename it in "
                            "the file",
                            c->source, name);
    }
    return true;
}

static int run_opened(const study_command *c, arguments *a)
{
    if (!check_names(c))
        return EXIT_REFUSED;
    if (option_value(a, &HELP_OPTION)) {
        char call[MESSAGE_SIZE];
        text_format(call, sizeof call, "section %s", c->source);
        help_problem(c->problem, call, OPTIONS);
        return EXIT_DONE;
    }
    ubopt_study *study = study_from_arguments(c, a);
    if (!study)
        return EXIT_REFUSED;
    int code = EXIT_REFUSED;
    if (option_value(a, &PROFILE_OPTION) && !ubopt_profile_field_at(c->problem, 0))
        complain("--profile does not apply to a section that has no members");
    else
        code =
            option_value(a, &CHECK_OPTION) ? check_input(c, a, study) : study_execute(c, a, study);
    ubopt_study_free(study);
    return code;
}

/* The Python package reads these, so that the library needs no more dependencies. */
static bool needs_import(const char *path)
{
    static const char *const KINDS[] = {".gsz", ".slim", ".stix", ".dxf", ".csv"};
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < LENGTH(KINDS); i++)
        if (strcasecmp(ending, KINDS[i]) == 0)
            return true;
    return false;
}

static int run_section(const ubopt_context *context, arguments *a)
{
    if (a->word_count < 2) {
        complain("name the section file, as in 'ubopt section dam.json'");
        return EXIT_REFUSED;
    }
    char error[MESSAGE_SIZE];
    ubopt_problem *problem = ubopt_section_open(context, a->words[1], error, sizeof error);
    if (!problem) {
        if (needs_import(a->words[1]))
            complain("%s is not a section file; make one with 'ubopt-import %s --output "
                     "section.json', a command that the Python package installs",
                     a->words[1], a->words[1]);
        else
            complain("%s", error);
        return EXIT_REFUSED;
    }
    int code = run_opened(
        &(study_command){context, problem, OPTIONS, a->words[1], EXPORTS, LENGTH(EXPORTS)}, a);
    ubopt_section_free(problem);
    return code;
}

const command section_command = {
    .name = "section",
    .operands = "FILE.json",
    .summary = "bracket the failure of any cross-section, between proved bounds",
    .options = OPTIONS,
    .details = "The file describes the ground, its water and its loads. Its parameters and its "
               "materials' numbers are inputs, which take values, lists, ranges and distributions "
               "as a problem's do. 'ubopt section FILE.json --help' lists them, along with "
               "--method, --tolerance, --max-triangles and --time-limit.",
    .run_on_operand = run_section,
};
