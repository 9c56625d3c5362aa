/* The cases of a study mostly differ in their numbers alone, and fail in much the same place. So
 * each may start on the mesh with which another ended. */
#ifndef UBOPT_BRACKET_BORROWED_MESH_H
#define UBOPT_BRACKET_BORROWED_MESH_H

#include "bracket/run.h"

/* Leaves the present mesh with the evidence of a run that has closed. */
void lend_mesh(bracket_run *run, stress_guess *latest);
/* Whether the settings name a case whose mesh fits this run's model. */
bool may_borrow_mesh(const bracket_run *run);
/* Makes that the present mesh. False if memory runs out. */
bool borrow_mesh(bracket_run *run);
/* Whether the present mesh was borrowed, and left such a gap that it is better to start afresh. */
bool borrowed_mesh_misfits(const bracket_run *run);

#endif
