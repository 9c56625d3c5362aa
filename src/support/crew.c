/* A half may take only a tenth of a millisecond, which is about what it takes to wake a thread. So
 * an idle one keeps looking, and gives way to any other program, for a while before it naps. */
#include "support/crew.h"

#include "support/clock.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

static const double EAGER_SECONDS = 0.02;
static const double WATCH_SECONDS = 0.002;
static const struct timespec NAP = {.tv_nsec = 200000};

typedef struct {
    half_work *work;
    void *data;
    atomic_bool is_done;
} offer;

struct crew {
    pthread_t leader, mate;
    offer *_Atomic offers[2]; /* the mate's, and the leader's */
    atomic_bool has_stopped;
};

bool crew_is_leader(const crew *c)
{
    return !c || pthread_equal(pthread_self(), c->leader);
}

static bool take_offer(offer *_Atomic *place)
{
    offer *taken = atomic_load(place) ? atomic_exchange(place, NULL) : NULL;
    if (!taken)
        return false;
    taken->work(taken->data, 1);
    atomic_store(&taken->is_done, true);
    return true;
}

static void help_until(crew *c, atomic_bool *is_over, void (*meanwhile)(void *data), void *data)
{
    offer *_Atomic *other = &c->offers[!crew_is_leader(c)];
    double worked = seconds_now();
    for (double watched = worked; !atomic_load(is_over);) {
        bool has_helped = take_offer(other);
        double now = seconds_now();
        if (meanwhile && now - watched > WATCH_SECONDS) {
            meanwhile(data);
            watched = now;
        }
        if (has_helped)
            worked = now;
        else if (now - worked < EAGER_SECONDS)
            sched_yield();
        else
            nanosleep(&NAP, NULL);
    }
}

static void *serve(void *data)
{
    crew *c = data;
    help_until(c, &c->has_stopped, NULL, NULL);
    return NULL;
}

crew *crew_start(void)
{
    crew *c = calloc(1, sizeof *c);
    if (!c)
        return NULL;
    c->leader = pthread_self();
    if (pthread_create(&c->mate, NULL, serve, c) == 0)
        return c;
    free(c);
    return NULL;
}

void crew_stop(crew *c)
{
    if (!c)
        return;
    atomic_store(&c->has_stopped, true);
    pthread_join(c->mate, NULL);
    free(c);
}

/* A thread whose outer offer has not been taken makes no inner one. */
void crew_share_watching(crew *c, half_work *work, void (*meanwhile)(void *data), void *data)
{
    offer second = {work, data};
    offer *none = NULL;
    offer *_Atomic *own = c ? &c->offers[crew_is_leader(c)] : NULL;
    bool is_offered = own && atomic_compare_exchange_strong(own, &none, &second);
    work(data, 0);
    if (!is_offered)
        work(data, 1);
    else if (!take_offer(own))
        help_until(c, &second.is_done, meanwhile, data);
}

void crew_share(crew *c, half_work *work, void *data)
{
    crew_share_watching(c, work, NULL, data);
}
