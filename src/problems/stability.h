/* Solves a cut or slope: its critical height and, given a height, its factor of safety. */
#ifndef UBOPT_PROBLEMS_STABILITY_H
#define UBOPT_PROBLEMS_STABILITY_H

#include "core/case.h"

void stability_solve(ubopt_case *job);
bool stability_pose(const ubopt_case *job, case_setup *setup);
bool stability_figure(const ubopt_case *job, ubopt_pen *pen, void *data);

#endif
