#include "problems/section/deep.h"

#include "problems/section/verdict.h"
#include "support/round_number.h"

/* The depth for fos_deep is about this share of the surface's relief. On level ground, the relief
 * counts as this share of the section's height. */
static const double SHARE_OF_RELIEF = 0.1;
static const double LEAST_RELIEF = 0.25;

static bool has_deep_soil(const section_geometry *g)
{
    for (size_t i = 0; i < g->zone_count; i++)
        if (!g->zones[i].rigid && !g->zones[i].is_shallow)
            return true;
    return false;
}

/* The free surface is known only once the section has been built, so it is built twice. */
static bool build_with_skin(ubopt_case *job, double depth, char *error)
{
    section_values *v = job->values;
    section_solution *deep = &((section_work *)job->work)->deep;
    if (!solution_build(deep, file_of(job->problem), v->inputs, error, MESSAGE_SIZE))
        return false;
    deep->section.pressures = ((section_work *)job->work)->solution.section.pressures;
    if (!solution_place_crack(deep, v->crack_x, error, MESSAGE_SIZE))
        return false;
    if (!outline_shallow_ground(&deep->geometry, depth))
        return text_fail(error, MESSAGE_SIZE, "the ground within it could not be outlined");
    return solution_rebuild(deep, error, MESSAGE_SIZE) &&
           (has_deep_soil(&deep->geometry) ||
            text_fail(error, MESSAGE_SIZE, "no soil lies deeper than that"));
}

static bool bracket_below(ubopt_case *job, double depth, char *error)
{
    const section_values *v = job->values;
    if (!build_with_skin(job, depth, error))
        return false;
    solution_bracket(
        &((section_work *)job->work)->deep, job,
        (bracket_settings){v->tolerance, (size_t)v->max_triangles, NAN, .min_depth = depth});
    return true;
}

bool bracket_below_min_depth(ubopt_case *job)
{
    const section_values *v = job->values;
    char error[MESSAGE_SIZE];
    return bracket_below(job, v->min_depth, error) ||
           case_refuse(job, "min_depth = %.10g: %s", v->min_depth, error);
}

void note_min_depth(ubopt_case *job)
{
    section_values *v = job->values;
    const section_solution *deep = &((section_work *)job->work)->deep;
    bool finds_support = deep->section.find == SECTION_SUPPORT;
    v->skin_c = deep->result.skin;
    case_note(
        job,
        "failures within %.4g %s of the surface are ignored: it is proved to stand at %.5g with "
        "%.3g %s more cohesion there, and %s is that less the share which this gave",
        v->min_depth, case_field(job, &v->min_depth)->unit,
        (finds_support ? rounded_up : rounded_down)(deep->result.bound_with_skin, 5),
        rounded_up(v->skin_c, 3), case_field(job, &v->skin_c)->unit,
        finds_support ? "upper" : "lower");
}

/* The nearest of 1, 2 or 5 times a power of ten. */
static double round_number(double value)
{
    double unit = pow(10, floor(log10(value)));
    double digits = value / unit;
    return unit * (digits < 1.5 ? 1 : digits < 3.5 ? 2 : digits < 7.5 ? 5 : 10);
}

static double usual_depth(const section_geometry *g)
{
    extent surface = EMPTY_EXTENT;
    for (size_t i = 0; i < g->model.boundary_count; i++)
        if (g->model.boundaries[i].support == SUPPORT_FREE) {
            extent_widen(&surface, g->places[i].from);
            extent_widen(&surface, g->places[i].to);
        }
    double height = g->section->greatest.y - g->section->least.y;
    return round_number(SHARE_OF_RELIEF *
                        fmax(surface.greatest.y - surface.least.y, LEAST_RELIEF * height));
}

void add_deep_safety(ubopt_case *job)
{
    section_values *v = job->values;
    section_work *work = job->work;
    const bracket_result *result = &work->deep.result;
    double depth = usual_depth(&work->solution.geometry);
    const char *unit = case_field(job, &v->min_depth)->unit;
    char error[MESSAGE_SIZE];
    job->answered_in_time = true;
    bool is_built = bracket_below(job, depth, error);
    if (!is_built || !bracket_is_answer(job, result) || isnan(result->bounds.gap) ||
        result->is_thin || result->outcome == BRACKET_COLLAPSES ||
        result->outcome == BRACKET_UNBOUNDED) {
        solution_free(&work->deep);
        case_note(job, "no factor was found for failures deeper than %g %s", depth, unit);
        return;
    }
    keep_meshes(&job->deep_meshes, result);
    v->fos_deep = result->bounds.lower;
    v->fos_deep_depth = depth;
    v->skin_c = result->skin;
    case_keep(job, &v->fos_deep);
    case_keep(job, &v->fos_deep_depth);
    case_note(job, "fos_deep is for failures deeper than %g %s, and is bracketed by %.4g and %.4g",
              depth, unit, rounded_down(v->fos_deep, 4), rounded_up(result->bounds.upper, 4));
}
