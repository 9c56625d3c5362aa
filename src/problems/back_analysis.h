/* Finds the value of any one numeric input that gives a target factor of safety. */
#ifndef UBOPT_PROBLEMS_BACK_ANALYSIS_H
#define UBOPT_PROBLEMS_BACK_ANALYSIS_H

#include "core/case.h"

/* Leaves the case prepared with that value. False if it is refused or fails. */
bool back_analyse(ubopt_case *job);

#endif
