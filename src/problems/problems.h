/* The built-in problems, and the columns that several of them share. */
#ifndef UBOPT_PROBLEMS_PROBLEMS_H
#define UBOPT_PROBLEMS_PROBLEMS_H

#include "core/problem.h"

extern const problem_type vertical_cut_problem, slope_problem, cylinder_problem, footing_problem,
    wall_problem, slope_contour_problem;

/* Far above any soil or structure, and far below overflow. */
#define MOST_STRESS 1e9
#define MOST_LENGTH 1e6
#define MOST_GAMMA 1e6

// clang-format off
#define INPUT(slot, name, unit, flags, min, max, help) \
    {slot, {name, unit, help, flags, min, max, 0, NULL}}
#define DEFAULTED(slot, name, unit, fallback, min, max, help) \
    {slot, {name, unit, help, UBOPT_HAS_DEFAULT, min, max, fallback, NULL}}
/* The first word is the default. */
#define CHOICE(slot, name, words, help) {slot, {name, "", help, UBOPT_HAS_DEFAULT, 0, 0, 0, words}}
#define FLAGGED(slot, name, unit, flags, help) \
    {slot, {name, unit, help, UBOPT_OUTPUT | (flags), 0, 0, 0, NULL}}
#define OUTPUT(slot, name, unit, help) FLAGGED(slot, name, unit, 0, help)
#define HEADLINE(slot, name, unit, help) FLAGGED(slot, name, unit, UBOPT_HEADLINE, help)
#define SHARE(slot, name, help) FLAGGED(slot, name, "", UBOPT_SHARE, help)
#define HEADLINE_SHARE(slot, name, help) FLAGGED(slot, name, "", UBOPT_SHARE | UBOPT_HEADLINE, help)
#define PROFILE_FIELD(name, unit, help) {name, unit, help, UBOPT_OUTPUT, 0, 0, 0, NULL}

#define PHI_INPUT(max) INPUT(PHI, "phi", "deg", UBOPT_REQUIRED, 0, max, "friction angle")
#define MECHANISM_INPUT \
    INPUT(CHOSEN_MECHANISM, "mechanism", "", 0, 0, 0, "the one to try; by default, all")
#define SEARCH_OUTPUTS \
    FLAGGED(QUADRATURE_ERROR, "quadrature_error", "", UBOPT_ERROR, \
            "relative imbalance under a finer rule"), \
    FLAGGED(EVALUATIONS, "evaluations", "", UBOPT_COUNT, "geometries tried")
#define NET_TOLERANCE 1e-5
#define TOLERANCE_INPUT \
    INPUT(TOLERANCE, "tolerance", "", 0, 1e-9, 0.01, "the net's relative error; 1e-5 by default")
#define NET_ERROR_OUTPUT \
    FLAGGED(NET_ERROR, "net_error", "", UBOPT_ERROR, "the net's estimated relative error")
// clang-format on

#endif
