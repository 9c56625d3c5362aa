/* The public ways from a case of a section to its drawing, its maps, its meshes and its members. */
#include "problems/section/maps/choice.h"
#include "problems/section/maps/subject.h"
#include "problems/section/output/drawing.h"
#include "problems/section/output/members.h"
#include "problems/section/output/mesh_arrays.h"
#include "problems/section/problem.h"

/* NULL if the case has no seepage, or that was not solved. */
static const flow_solution *flow_of(const ubopt_case *job)
{
    const flow_solution *flow = ((const section_work *)job->work)->solution.flow;
    return flow && flow->status == FLOW_SOLVED &&
                   has(((const section_values *)job->values)->discharge)
               ? flow
               : NULL;
}

/* An input that is changed after a solve leaves the old results in place. */
static bool has_new_inputs(const ubopt_case *job)
{
    for (size_t i = 0; i < file_of(job->problem)->input_count; i++)
        if (has(*case_given(job, i)) && case_value(job, i) != job->answer &&
            *case_given(job, i) != *case_value(job, i))
            return true;
    return false;
}

static const section_geometry *geometry_of(const ubopt_case *job)
{
    return &((const section_work *)job->work)->solution.geometry;
}

static bool is_drawable(const ubopt_case *job, char *error, size_t size)
{
    if (!job || !file_of(job->problem) || job->refused)
        return text_fail(error, size, "%s",
                         job && job->refused ? job->message : "it is not a section");
    text_format(error, size, "out of memory");
    return true;
}

/* Checks and builds a case in a copy, which leaves the caller's as it is. It has any input that was
 * sought and any crack that was placed. NULL on failure. */
static ubopt_case *built_copy(const ubopt_case *job, char *error, size_t size)
{
    ubopt_case *copy = ubopt_case_new(job->problem);
    if (!copy)
        return NULL;
    for (size_t i = 0; i < job->problem->column_count; i++)
        *case_given(copy, i) = *case_given(job, i);
    double *sought = has(*case_given(copy, (size_t)job->problem->meaning[UBOPT_SOLVE_FOR])) &&
                             job->status < UBOPT_INVALID
                         ? case_value(copy, case_position(job, job->answer))
                         : NULL;
    if (case_prepare(copy, sought, *job->answer) &&
        section_place_crack(copy, ((const section_values *)job->values)->crack_x))
        return copy;
    text_format(error, size, "%s", copy->message);
    ubopt_case_free(copy);
    return NULL;
}

ubopt_drawing *ubopt_drawing_new(const ubopt_case *job, char *error, size_t size)
{
    if (!is_drawable(job, error, size))
        return NULL;
    if (flow_of(job) && !has_new_inputs(job))
        return drawing_of(geometry_of(job), flow_of(job));
    ubopt_case *copy = built_copy(job, error, size);
    ubopt_drawing *drawing = copy ? drawing_of(geometry_of(copy), NULL) : NULL;
    ubopt_case_free(copy);
    return drawing;
}

static ubopt_mesh *mesh_of(const ubopt_case *job, const section_solution *solution)
{
    return mesh_of_evidence(&solution->geometry, solution->result.evidence, flow_of(job));
}

/* The bracket that gave the answer of a section's case. */
static const section_solution *published(const ubopt_case *job)
{
    const section_work *work = job->work;
    return work->solution.result.outcome == BRACKET_SHALLOW ? &work->deep : &work->solution;
}

static bool has_fos_deep(const ubopt_case *job)
{
    return has(((const section_values *)job->values)->fos_deep);
}

/* A case that is not solved gives what its input shows, from a copy that the caller frees. */
static bool find_sources(const ubopt_case *job, map_sources *from, ubopt_case **copy, char *error,
                         size_t size)
{
    if (!is_drawable(job, error, size))
        return false;
    if (!*ubopt_kind(job) || has_new_inputs(job) || geometry_of(job)->model.cell_count == 0) {
        *copy = built_copy(job, error, size);
        *from = (map_sources){*copy ? geometry_of(*copy) : NULL};
        return *copy;
    }
    const section_work *work = job->work;
    const section_values *v = job->values;
    const bracket_result *answered = &published(job)->result;
    *from = (map_sources){geometry_of(job), flow_of(job),
                          answered,         has_fos_deep(job) ? &work->deep.result : answered,
                          v->exit_x,        v->entry_x};
    from->is_torn =
        job->status == UBOPT_COLLAPSES && v->method == METHOD_BRACKET && !answered->evidence;
    return true;
}

ubopt_drawing *ubopt_drawing_map(const ubopt_case *job, const char *name, char *error, size_t size)
{
    map_sources from;
    ubopt_case *copy = NULL;
    if (!find_sources(job, &from, &copy, error, size))
        return NULL;
    const char *obstacle = map_obstacle(&from, name ? name : "");
    if (obstacle)
        text_format(error, size, "cannot show the %s: %s", name ? name : "", obstacle);
    ubopt_drawing *drawing = obstacle ? NULL : map_of(&from, name);
    ubopt_case_free(copy);
    return drawing;
}

bool section_can_show(const ubopt_case *job, map_subject subject)
{
    map_sources from;
    ubopt_case *copy = NULL;
    char error[MESSAGE_SIZE];
    bool can = find_sources(job, &from, &copy, error, sizeof error) &&
               !map_obstacle(&from, *subject_maps(subject));
    ubopt_case_free(copy);
    return can;
}

ubopt_mesh *ubopt_mesh_new(const ubopt_case *job)
{
    return job && file_of(job->problem) ? mesh_of(job, published(job)) : NULL;
}

ubopt_mesh *ubopt_mesh_deep(const ubopt_case *job)
{
    if (!job || !file_of(job->problem) || !has_fos_deep(job))
        return NULL;
    return mesh_of(job, &((const section_work *)job->work)->deep);
}

ubopt_mesh *ubopt_mesh_flow(const ubopt_case *job)
{
    if (!job || !file_of(job->problem))
        return NULL;
    return mesh_of_flow(&((const section_work *)job->work)->solution.geometry, flow_of(job));
}

/* A failure of no thickness says nothing of the members, so the deeper one is preferred. A search
 * that found no answer leaves its last trial behind, which must not pass for one. */
ubopt_members *ubopt_members_new(const ubopt_case *job)
{
    if (!job || !file_of(job->problem) || job->status != UBOPT_OK)
        return NULL;
    const section_work *work = job->work;
    const section_solution *solution = has_fos_deep(job) ? &work->deep : published(job);
    return members_of_evidence(&solution->geometry, solution->result.evidence, has_fos_deep(job));
}
