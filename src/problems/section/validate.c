/* Builds one case of a section, and checks its inputs against its method. */
#include "problems/section/problem.h"

static double *input_named(const ubopt_case *job, void *values, const char *name)
{
    size_t index = (size_t)ubopt_field_find(job->problem, name);
    return &((section_values *)values)->inputs[index];
}

/* A parameter may have taken its name. */
static double *design_input(const ubopt_case *job)
{
    size_t index = 0;
    while (!is_design_input(&file_of(job->problem)->inputs[index]))
        index++;
    return &((section_values *)job->values)->inputs[index];
}

void section_choose_answer(ubopt_case *job)
{
    section_values *v = job->values;
    const double *find = input_named(job, v, "find");
    double quantity = has(*find) ? *find : case_field(job, find)->fallback;
    job->answer = quantity == SECTION_FOS                                          ? &v->fos
                  : quantity == SECTION_FLOW && file_of(job->problem)->has_seepage ? &v->discharge
                  : quantity == SECTION_KH                                         ? &v->kh_yield
                  : quantity == SECTION_GRAVITY ? &v->gravity_factor
                                                : &v->load_factor;
}

static void drop_default(ubopt_case *job, double *input)
{
    if (!has(*case_given(job, case_position(job, input))))
        *input = NAN;
}

/* An input that has no part in a case is left blank, and refused if it was given. */
static bool drop_input(ubopt_case *job, double *input, const char *reason)
{
    drop_default(job, input);
    return case_forbid(job, input, reason);
}

static bool check_method(ubopt_case *job)
{
    section_values *v = job->values;
    const section_work *work = job->work;
    const section_description *s = &work->solution.section;
    const section_crack *crack = free_crack(s);
    if (work->obstacle && v->method == METHOD_KINEMATIC)
        return case_refuse(job, "only the bracket applies, since %s; leave out --method kinematic",
                           work->obstacle);
    if (work->obstacle && crack)
        return case_refuse(job,
                           "cracks[%td]: give it an x; the mechanisms cannot place it, since %s",
                           crack - s->cracks, work->obstacle);
    if (work->obstacle)
        return case_forbid(job, &v->mechanism, "only the bracket applies to this section");
    return v->method == METHOD_BRACKET ||
           (drop_input(job, &v->tolerance, "it is for the bracket") &&
            drop_input(job, &v->max_triangles, "it is for the bracket"));
}

/* The first mesh has about four triangles for each point, and must leave room to refine. */
static void allow_for_survey(ubopt_case *job)
{
    const double triangles_per_point = 8;
    section_values *v = job->values;
    size_t points = ((section_work *)job->work)->solution.geometry.model.vertex_count;
    if (!has(*case_given(job, case_position(job, &v->max_triangles))))
        v->max_triangles = fmax(v->max_triangles, triangles_per_point * (double)points);
}

bool section_prepare_method(ubopt_case *job)
{
    const section_work *work = job->work;
    kinematic_prepare(job);
    return work->obstacle == SLICING_LACKS_MEMORY ? case_fail(job, "%s", work->obstacle)
                                                  : check_method(job);
}

bool section_validate(ubopt_case *job)
{
    section_values *v = job->values;
    section_work *work = job->work;
    char cause[MESSAGE_SIZE];
    if (!solution_build(&work->solution, file_of(job->problem), v->inputs, cause, sizeof cause))
        return case_refuse(job, "%s", cause);
    job->upper_is_safe = work->solution.section.find == SECTION_SUPPORT;
    double *kh = input_named(job, v, "kh");
    if (job->answer == &v->kh_yield && *kh > 0 && !drop_input(job, kh, "find = kh seeks it"))
        return false;
    double *depth = &work->solution.section.min_depth;
    *depth = has(v->min_depth) ? v->min_depth : *depth;
    v->min_depth = *depth > 0 ? *depth : v->min_depth;
    allow_for_survey(job);
    case_limit_time(job, v->time_limit);
    if (!section_prepare_method(job))
        return false;
    if (job->answer == &v->discharge) {
        drop_default(job, &v->method);
        drop_default(job, &v->max_triangles);
        return drop_input(job, design_input(job), "a seepage has no partial factors");
    }
    return true;
}
