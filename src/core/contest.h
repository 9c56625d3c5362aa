/* The mechanisms of a problem compete on a case, and the most critical one governs. */
#ifndef UBOPT_CORE_CONTEST_H
#define UBOPT_CORE_CONTEST_H

#include "core/case.h"

/* Lists the mechanisms that take part. False, with the case refused, if the inputs name one that
 * cannot, or are meant for one that does not. */
bool contest_enter(ubopt_case *job);

/* Searches one contender on job->setup: globally, or near its last optimum. False on a fault,
 * which fails the case. */
bool contest_search(ubopt_case *job, contender *entry, bool global);

/* Searches them all, sets job->winner, and returns its outcome. */
search_outcome contest_run(ubopt_case *job);

/* Refuses a case in which no contender could form. */
bool contest_refuse_empty(ubopt_case *job);

/* Makes the winner the governing mechanism, with its geometry and checks among the outputs. */
void contest_publish(ubopt_case *job);

/* Forgets the contest, for a case that something other than a mechanism decides. */
void contest_dismiss(ubopt_case *job);

/* The slot of an output that a mechanism may report, or -1. It describes its geometry and fills its
 * own columns; the answers come from the driver alone. */
int contest_reportable(const ubopt_problem *problem, const char *output);

#endif
