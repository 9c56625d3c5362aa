/* Parts the elimination tree for two threads. */
#ifndef UBOPT_CONE_HALVES_H
#define UBOPT_CONE_HALVES_H

#include "cone/panels.h"

/* Gives each supernode its part. False if memory runs out. */
bool choose_halves(factor_pattern *pattern);

#endif
