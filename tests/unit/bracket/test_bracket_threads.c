/* The two bounds side by side, and cancelling them. */
#include "fixture.h"
#include "square.h"

#include <pthread.h>

typedef struct {
    pthread_t caller;
    int calls, cancel_at;
    double gap;
} watch;

static bool watch_progress(void *data, const bracket_bounds *so_far)
{
    watch *w = data;
    ck_assert(pthread_equal(w->caller, pthread_self()));
    ck_assert(!(so_far->gap > w->gap));
    w->gap = so_far->gap;
    return ++w->calls != w->cancel_at;
}

static bracket_result solve_cut(bool two_threads, watch *w)
{
    square s;
    square_cut(&s, 0.2, 20);
    w->caller = pthread_self();
    w->gap = NAN;
    const bracket_settings settings = {0.03, 2000, NAN, two_threads, watch_progress, w};
    bracket_result found = bracket_solve(&s.model, &settings);
    evidence_free(found.evidence);
    return found;
}

START_TEST(two_threads_give_the_same_digits)
{
    bracket_result one = solve_cut(false, &(watch){0});
    bracket_result two = solve_cut(true, &(watch){0});
    ck_assert_int_eq(one.outcome, BRACKET_CLOSED);
    ck_assert(one.bounds.lower == two.bounds.lower && one.bounds.upper == two.bounds.upper);
    ck_assert(one.bounds.triangles == two.bounds.triangles);
}
END_TEST

START_TEST(the_caller_can_cancel_within_a_solve)
{
    for (int two_threads = 0; two_threads < 2; two_threads++) {
        watch w = {.cancel_at = 3};
        ck_assert_int_eq(solve_cut(two_threads, &w).outcome, BRACKET_CANCELLED);
        ck_assert_int_eq(w.calls, 3);
    }
}
END_TEST

/* Each half shares its own work again, down to single counts. */
typedef struct {
    crew *crew;
    int *counts, size;
} counting;

static void count_half(void *data, int half)
{
    const counting *whole = data;
    counting own = {whole->crew, whole->counts + half * whole->size / 2, whole->size / 2};
    if (own.size > 1)
        crew_share(own.crew, count_half, &own);
    else
        ++*own.counts;
}

START_TEST(a_crew_does_each_half_once_however_they_nest)
{
    enum { SIZE = 4, ROUNDS = 20000 };
    int counts[SIZE] = {0};
    counting all = {crew_start(), counts, SIZE};
    ck_assert_ptr_nonnull(all.crew);
    for (int round = 0; round < ROUNDS; round++)
        crew_share(all.crew, count_half, &all);
    crew_stop(all.crew);
    for (int i = 0; i < SIZE; i++)
        ck_assert_int_eq(counts[i], ROUNDS);
}
END_TEST

SUITE(bracket_threads, a_crew_does_each_half_once_however_they_nest,
      two_threads_give_the_same_digits, the_caller_can_cancel_within_a_solve)
