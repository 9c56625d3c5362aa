#include "bracket/both_bounds.h"

#include <stdatomic.h>

typedef struct {
    const cone_settings *caller;
    bound_order order;
    bound_task tasks[2]; /* these two are in that order */
    bound_attempt found[2];
    atomic_bool is_cancelled, first_is_enough;
} pair_of_bounds;

/* Either bound may be on either thread, and only one of those may ask the caller. */
static void ask_caller(void *data)
{
    pair_of_bounds *pair = data;
    const cone_settings *caller = pair->caller;
    if (!atomic_load(&pair->is_cancelled) && crew_is_leader(caller->crew) && caller->proceed &&
        !caller->proceed(caller->data))
        atomic_store(&pair->is_cancelled, true);
}

static bool is_wanted(void *data)
{
    pair_of_bounds *pair = data;
    ask_caller(pair);
    return !atomic_load(&pair->is_cancelled) && !atomic_load(&pair->first_is_enough);
}

static void optimise_one(void *data, int place)
{
    pair_of_bounds *pair = data;
    if (atomic_load(&pair->is_cancelled) || atomic_load(&pair->first_is_enough))
        return;
    pair->found[place] = optimise_bound(&pair->tasks[place]);
    double bound = pair->found[place].proof.bound;
    if (place == 0)
        atomic_store(&pair->first_is_enough, pair->order.upper_first ? bound <= pair->order.enough
                                                                     : bound >= pair->order.enough);
}

static bound_task task_of(pair_of_bounds *pair, const bound_task *common, bool is_upper)
{
    bound_task own = *common;
    own.settings.proceed = is_wanted;
    own.settings.data = pair;
    own.settings.need = is_upper ? NEED_MULTIPLIERS : NEED_UNKNOWNS;
    if (!is_upper)
        own.settings.greatest = fmin(common->settings.greatest, common->enough);
    /* With a closed form in hand, the mesh's own upper bound is not worth many solves. */
    own.may_bisect = common->may_bisect && (!is_upper || isinf(common->enough));
    return own;
}

both_bounds optimise_both(const bound_task *task, bound_order order)
{
    const bound_attempt unfinished = {CONE_CANCELLED, NO_PROOF};
    pair_of_bounds pair = {&task->settings, order, .found = {unfinished, unfinished}};
    pair.tasks[0] = task_of(&pair, task, order.upper_first);
    pair.tasks[1] = task_of(&pair, task, !order.upper_first);
    crew_share_watching(order.is_likely_enough ? NULL : task->settings.crew, optimise_one,
                        ask_caller, &pair);
    /* One that was found side by side is dropped, so that threads do not change the result. */
    if (pair.first_is_enough) {
        attempt_free(&pair.found[1]);
        pair.found[1] = (bound_attempt){CONE_SOLVED, NO_PROOF};
    }
    if (pair.is_cancelled)
        pair.found[1].status = CONE_CANCELLED;
    return (both_bounds){pair.found[order.upper_first], pair.found[!order.upper_first]};
}
