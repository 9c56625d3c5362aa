#include "bracket/both_bounds.h"

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

typedef struct {
    bound_task task;
    bound_attempt found;
    atomic_bool cancelled, finished;
} second_thread;

static bool is_wanted(void *data)
{
    return !atomic_load(&((second_thread *)data)->cancelled);
}

static void *optimise_aside(void *data)
{
    second_thread *second = data;
    second->found = optimise_bound(&second->task);
    atomic_store(&second->finished, true);
    return NULL;
}

/* The caller keeps the upper bound, which mostly takes longer. If it does not, the caller goes on
 * being asked while it waits. */
static bool optimise_side_by_side(const bound_task *lower, const bound_task *upper,
                                  both_bounds *found)
{
    const struct timespec pause = {.tv_nsec = 1000000};
    const cone_settings *caller = &upper->settings;
    second_thread second = {.task = *lower};
    second.task.settings.proceed = is_wanted;
    second.task.settings.data = &second;
    pthread_t thread;
    if (pthread_create(&thread, NULL, optimise_aside, &second) != 0)
        return false;
    found->upper = optimise_bound(upper);
    while (found->upper.status != CONE_CANCELLED && !atomic_load(&second.finished)) {
        nanosleep(&pause, NULL);
        if (caller->proceed && !caller->proceed(caller->data))
            found->upper.status = CONE_CANCELLED;
    }
    atomic_store(&second.cancelled, true);
    pthread_join(thread, NULL);
    found->lower = second.found;
    return true;
}

static bool is_enough(const bound_order *order, const both_bounds *found)
{
    return order->upper_first ? found->upper.proof.bound <= order->enough
                              : found->lower.proof.bound >= order->enough;
}

both_bounds optimise_both(const bound_task *task, bound_order order, bool two_threads)
{
    bound_task lower = *task;
    bound_task upper = *task;
    lower.settings.need = NEED_UNKNOWNS;
    lower.settings.greatest = fmin(task->settings.greatest, task->enough);
    upper.settings.need = NEED_MULTIPLIERS;
    /* With a closed form in hand, the mesh's own upper bound is not worth many solves. */
    upper.may_bisect = task->may_bisect && isinf(task->enough);
    both_bounds found = {{CONE_CANCELLED, NO_PROOF}, {CONE_CANCELLED, NO_PROOF}};
    bound_attempt *first = order.upper_first ? &found.upper : &found.lower;
    bound_attempt *second = order.upper_first ? &found.lower : &found.upper;
    if (!two_threads || !optimise_side_by_side(&lower, &upper, &found)) {
        *first = optimise_bound(order.upper_first ? &upper : &lower);
        if (first->status != CONE_CANCELLED && !is_enough(&order, &found))
            *second = optimise_bound(order.upper_first ? &lower : &upper);
    }
    /* One that was found side by side is dropped, so that threads do not change the result. */
    if (is_enough(&order, &found)) {
        attempt_free(second);
        *second = (bound_attempt){CONE_SOLVED, NO_PROOF};
    }
    return found;
}
