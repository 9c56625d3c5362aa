/* Room for the solver's large arrays. */
#ifndef UBOPT_CONE_STORAGE_H
#define UBOPT_CONE_STORAGE_H

#include <stddef.h>

/* Like calloc, but it starts on a cache line. */
void *storage_take(size_t count, size_t size);

#endif
