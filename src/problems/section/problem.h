/* The problem that a section file defines. */
#ifndef UBOPT_SECTION_PROBLEM_H
#define UBOPT_SECTION_PROBLEM_H

#include "problems/section/solution.h"
#include "problems/section/view/view.h"
#include "search/governing.h"

enum { METHOD_BRACKET, METHOD_KINEMATIC };
enum { LEFTWARD_VIEW, RIGHTWARD_VIEW, VIEW_COUNT };

typedef struct {
    double method, mechanism, tolerance, max_triangles, time_limit, min_depth;

    double fos, load_factor, gravity_factor, kh_yield;
    double lower, upper, gap, mechanism_upper, triangles, residual;
    double fos_deep, fos_deep_depth, skin_c;
    double discharge, flow_error, flow_imbalance, seep_top, exit_gradient;
    double variance_kept;
    double exit_x, entry_x, crack_x;
    double quadrature_error, evaluations;

    double inputs[]; /* the file's */
} section_values;

typedef struct {
    mechanism_search search;
    section_solution solution;
    section_solution deep; /* with a skin, if a failure at the surface called for one */
    const char *obstacle;  /* why mechanisms cannot be used, or NULL */
    sliced_section views[VIEW_COUNT];
    int view;      /* the one that is posed */
    double factor; /* the divisor of the strength at which job->critical fails */
} section_work;

typedef struct {
    problem_type type; /* first, so that a problem leads back here */
    section_file *file;
} section_type;

/* Takes over the file, which may be NULL. `parent` is the context's template. */
ubopt_problem *section_problem_new(const ubopt_problem *parent, section_file *file, char *error,
                                   size_t size);
/* NULL if the problem is not a section's. */
const section_file *file_of(const ubopt_problem *problem);

void section_choose_answer(ubopt_case *job);
bool section_validate(ubopt_case *job);
/* Slices a section that has been built, and refuses a method that does not apply to it. */
bool section_prepare_method(ubopt_case *job);
void section_solve(ubopt_case *job);
/* Builds a valid case again, with its crack that has no x at this one, unless that is NaN. */
bool section_place_crack(ubopt_case *job, double x);
void section_release(ubopt_case *job);

extern const struct mechanism_hooks section_hooks;
/* Slices the section, or notes the obstacle to that. */
void kinematic_prepare(ubopt_case *job);
/* The bits of enum ubopt_knowledge that a mechanism must have for a section. */
unsigned long kinematic_needs(const section_description *s);
/* The least factor of safety or yield acceleration at which a mechanism of a set fails; that one is
 * job->critical, and stays posed. NaN, with both left as they were, if there is none. */
double kinematic_bound(ubopt_case *job, mechanism_set set);
bool kinematic_figure(const ubopt_case *job, ubopt_pen *pen, void *data);

/* The hooks with which mechanisms are checked. */
ubopt_problem *specimen_open(const ubopt_problem *parent);
void specimen_vary(ubopt_case *job, random_stream *stream);
double specimen_lower_bound(const posed_case *posed);

/* The mechanisms seek factors of safety between these. */
#define LEAST_SAFETY 1e-3
#define GREATEST_SAFETY 1e4

#endif
