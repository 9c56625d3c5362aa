/* How a run's bounds have been moving, and what that asks of the next mesh. */
#ifndef UBOPT_BRACKET_PROGRESS_H
#define UBOPT_BRACKET_PROGRESS_H

#include "bracket/run.h"

/* Keeps those of a mesh's bounds that are the best yet. */
void take_bounds(bracket_run *run, const both_bounds *found);
/* Which bound to seek first on the present mesh, and what would make the other needless. */
bound_order choose_order(const bracket_run *run);

#endif
