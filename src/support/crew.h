/* Two threads that share work in halves. Whichever of them has nothing to do takes the half that
 * the other offers, so a half may itself be shared. Who does a half never changes what it computes.
 */
#ifndef UBOPT_SUPPORT_CREW_H
#define UBOPT_SUPPORT_CREW_H

#include <stdbool.h>

typedef struct crew crew;
typedef void half_work(void *data, int half);

/* The calling thread leads. NULL if the system grants no second one; all that follows accepts that.
 */
crew *crew_start(void);
void crew_stop(crew *c);
bool crew_is_leader(const crew *c);

/* Does half 0 on the calling thread, and returns once half 1 is done too. */
void crew_share(crew *c, half_work *work, void *data);
/* The same for long halves: the calling thread calls `meanwhile` often, while it waits. */
void crew_share_watching(crew *c, half_work *work, void (*meanwhile)(void *data), void *data);

#endif
