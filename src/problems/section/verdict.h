/* What a bracket says of its own bounds, in a section and in the problems that make one. */
#ifndef UBOPT_SECTION_VERDICT_H
#define UBOPT_SECTION_VERDICT_H

#include "bracket/outcome.h"
#include "core/case.h"

/* Whether the bracket is an answer: it ran its course, or the time limit left it both bounds. */
bool bracket_is_answer(const ubopt_case *job, const bracket_result *result);
void keep_meshes(mesh_history *kept, const bracket_result *result);
/* Fails a case whose bracket is no answer. It keeps whichever of its bounds have been set. */
void fail_with_bounds(ubopt_case *job, const bracket_result *result, const double *gap);
/* Notes a gap that is wider than was asked for. */
void note_open_gap(ubopt_case *job, double gap, double tolerance);
/* Notes the bound of a mechanism from outside. `margin` is how far it lies from the proved safe
 * bound, towards the side on which a true one must be. */
void note_outside_bound(ubopt_case *job, const char *mechanism, const double *bound, double margin);

#endif
