/* Checks a mechanism's descriptor before anything relies on it. */
#ifndef UBOPT_CORE_DESCRIPTOR_H
#define UBOPT_CORE_DESCRIPTOR_H

#include <ubopt/mechanism.h>

bool descriptor_valid(const ubopt_mechanism *m, char *error, size_t size);

/* A copy in which the members that an older plugin lacks are zero. */
ubopt_mechanism descriptor_padded(const ubopt_mechanism *m);

#endif
