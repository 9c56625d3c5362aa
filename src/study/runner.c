/* The calling thread only takes the rows and watches, so that it can answer at any moment. With one
 * job it does the solving too, and watches from within each solve. */
#include "study/runner.h"

#include "core/case.h"
#include "support/clock.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { MOST_BATCH_ROWS = 128, ROWS_IN_HAND = 4096, BATCHES_PER_JOB = 4 };
/* With fewer, solving one more case would not pay. */
enum { LEAST_CASES_FOR_CENTRAL = 8 };

/* Long enough that threads seldom meet at the lock, and short enough that they finish together. */
static const double BATCH_SECONDS = 0.002;
/* The longest that the calling thread waits before it asks whether to go on. */
static const double WAIT_SECONDS = 0.025;

typedef struct {
    batch batch;
    bool solved;
} ring_slot;

typedef struct {
    const row_consumer *consumer;
    size_t threads_per_case, ring_size;
    ubopt_case *central; /* or NULL */
    _Atomic run_outcome outcome;

    pthread_mutex_t lock; /* guards all that follows, but for a batch that a thread has claimed */
    pthread_cond_t room, ready;
    ring_slot *ring;
    size_t claimed, delivered; /* batches so far */
    size_t workers;            /* still at work */
    case_cursor cursor;
} runner;

static bool is_running(const runner *r)
{
    return r->outcome == RUN_FINISHED;
}

/* The first cause stands. */
static void stop_unless(runner *r, bool fine, run_outcome cause)
{
    run_outcome running = RUN_FINISHED;
    if (!fine)
        atomic_compare_exchange_strong(&r->outcome, &running, cause);
}

static bool has_cases_left(const runner *r)
{
    return is_running(r) && r->cursor.next_case < r->cursor.plan->end;
}

/* A case that is to be kept borrows the watcher and the threads of the one that it stands in for.
 */
static void solve_row(const study_plan *plan, ubopt_case *job, case_row *row)
{
    if (!plan->kept_cases) {
        case_row_solve(plan, job, row);
        return;
    }
    ubopt_case *kept = plan->kept_cases[row->number];
    ubopt_case_threads(kept, job->threads);
    ubopt_case_watch(kept, job->watcher, job->watcher_data);
    kept->central = job->central;
    case_row_solve(plan, kept, row);
    kept->central = NULL;
    ubopt_case_watch(kept, NULL, NULL);
}

/* False if the run stopped first. Adjusts `size` towards BATCH_SECONDS for the next batch. */
static bool solve(const runner *r, ubopt_case *job, batch *b, size_t *size)
{
    double start = seconds_now();
    for (size_t i = 0; i < b->count && is_running(r); i++)
        solve_row(r->cursor.plan, job, &b->rows[i]);
    if (!is_running(r))
        return false;
    if (r->consumer->encode)
        r->consumer->encode(r->consumer->data, b);
    if (seconds_now() - start > BATCH_SECONDS)
        *size = (*size + 1) / 2;
    else if (2 * *size <= b->room)
        *size *= 2;
    return true;
}

static bool ask_consumer(void *data, const ubopt_bounds *so_far)
{
    runner *r = data;
    if (is_running(r))
        stop_unless(r, r->consumer->proceed(r->consumer->data, so_far), RUN_STOPPED);
    return is_running(r);
}

/* ---- On the calling thread alone ---- */

static bool has_bound(const study_plan *plan, const case_row *row)
{
    return plan->lower >= 0 && plan->upper >= 0 &&
           !(isnan(row->values[plan->lower]) && isnan(row->values[plan->upper]));
}

static void set_up(runner *r, ubopt_case *job, ubopt_watcher *watcher)
{
    ubopt_case_threads(job, r->threads_per_case);
    ubopt_case_watch(job, watcher, r);
    job->central = r->central;
}

/* Its bounds are not those of any case, so the consumer is not shown them. */
static bool ask_without_bounds(void *data, const ubopt_bounds *so_far)
{
    (void)so_far;
    return ask_consumer(data, NULL);
}

/* Every shard solves the same one, so that its rows are those of the whole run. */
static void solve_central(runner *r, size_t jobs)
{
    const study_plan *plan = r->cursor.plan;
    /* Each sample of a random field fails in a place of its own. */
    if (!plan->problem->type->starts_from_central || plan->total < LEAST_CASES_FOR_CENTRAL ||
        plan->draws_fields || plan_picks_samples(plan))
        return;
    r->central = ubopt_case_new(plan->problem);
    stop_unless(r, r->central && pose_central_case(plan, r->central), RUN_OUT_OF_MEMORY);
    if (!is_running(r))
        return;
    ubopt_case_threads(r->central, jobs);
    ubopt_case_watch(r->central, ask_without_bounds, r);
    ubopt_solve(r->central);
}

static void run_here(runner *r, ubopt_case *lone)
{
    ubopt_case *job = lone ? lone : ubopt_case_new(r->cursor.plan->problem);
    stop_unless(r, job, RUN_OUT_OF_MEMORY);
    if (!job)
        return;
    set_up(r, job, ask_consumer);
    batch *b = &r->ring->batch;
    for (size_t size = 1; has_cases_left(r) && ask_consumer(r, NULL);) {
        stop_unless(r, batch_fill(b, &r->cursor, size), RUN_OUT_OF_MEMORY);
        bool solved = solve(r, job, b, &size);
        if (solved || (lone && r->consumer->takes_unfinished && r->outcome == RUN_STOPPED &&
                       has_bound(r->cursor.plan, b->rows)))
            stop_unless(r, r->consumer->take(r->consumer->data, b), RUN_STOPPED);
    }
    ubopt_case_watch(job, NULL, NULL);
    if (!lone)
        ubopt_case_free(job);
}

/* ---- On several threads ---- */

/* Returns NULL when there is no more to do. */
static ring_slot *claim(runner *r, size_t size)
{
    while (has_cases_left(r) && r->claimed - r->delivered == r->ring_size)
        pthread_cond_wait(&r->room, &r->lock);
    if (!has_cases_left(r))
        return NULL;
    ring_slot *slot = &r->ring[r->claimed++ % r->ring_size];
    stop_unless(r, batch_fill(&slot->batch, &r->cursor, size), RUN_OUT_OF_MEMORY);
    return slot;
}

static bool check_for_stop(void *data, const ubopt_bounds *so_far)
{
    (void)so_far;
    return is_running(data);
}

static void *work(void *data)
{
    runner *r = data;
    locale_t previous = c_locale_enter();
    ubopt_case *job = ubopt_case_new(r->cursor.plan->problem);
    stop_unless(r, job, RUN_OUT_OF_MEMORY);
    if (job)
        set_up(r, job, check_for_stop);
    size_t size = 1;
    pthread_mutex_lock(&r->lock);
    for (ring_slot *slot; (slot = claim(r, size));) {
        pthread_mutex_unlock(&r->lock);
        bool solved = solve(r, job, &slot->batch, &size);
        pthread_mutex_lock(&r->lock);
        slot->solved = solved;
        /* Waking the calling thread for every batch would cost more than the batch's delay. */
        if (2 * (r->claimed - r->delivered) >= r->ring_size)
            pthread_cond_signal(&r->ready);
    }
    r->workers--;
    pthread_cond_signal(&r->ready);
    pthread_mutex_unlock(&r->lock);
    ubopt_case_free(job);
    c_locale_leave(previous);
    return NULL;
}

/* The oldest batch, or NULL if it is not solved within WAIT_SECONDS. */
static ring_slot *await_oldest(runner *r)
{
    ring_slot *slot = &r->ring[r->delivered % r->ring_size];
    if (!slot->solved && r->workers > 0) {
        struct timespec deadline = clock_after(WAIT_SECONDS);
        pthread_cond_clockwait(&r->ready, &r->lock, CLOCK_MONOTONIC, &deadline);
    }
    return slot->solved ? slot : NULL;
}

static void deliver(runner *r)
{
    pthread_mutex_lock(&r->lock);
    while (is_running(r) && (r->workers > 0 || r->delivered < r->claimed)) {
        ring_slot *slot = await_oldest(r);
        pthread_mutex_unlock(&r->lock);
        if (ask_consumer(r, NULL) && slot)
            stop_unless(r, r->consumer->take(r->consumer->data, &slot->batch), RUN_STOPPED);
        pthread_mutex_lock(&r->lock);
        if (slot) {
            slot->solved = false;
            r->delivered++;
            pthread_cond_broadcast(&r->room);
        }
    }
    pthread_cond_broadcast(&r->room);
    pthread_mutex_unlock(&r->lock);
}

/* If the system grants fewer threads, those do all the work. False if it grants none. */
static bool run_on_threads(runner *r, size_t jobs)
{
    pthread_t threads[MOST_JOBS];
    size_t started = 0;
    pthread_mutex_lock(&r->lock);
    while (started < jobs && pthread_create(&threads[started], NULL, work, r) == 0)
        started++;
    r->workers = started;
    pthread_mutex_unlock(&r->lock);
    deliver(r);
    for (size_t i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    return started > 0;
}

run_outcome runner_run(const study_plan *plan, size_t jobs, ubopt_case *lone,
                       const row_consumer *consumer)
{
    size_t cases = plan->end - plan->first;
    if (cases == 0)
        return RUN_FINISHED;
    size_t workers = jobs < cases ? jobs : cases;
    runner r = {consumer,
                .threads_per_case = jobs / workers,
                .ring_size = BATCHES_PER_JOB * workers,
                .outcome = RUN_FINISHED,
                .lock = PTHREAD_MUTEX_INITIALIZER,
                .room = PTHREAD_COND_INITIALIZER,
                .ready = PTHREAD_COND_INITIALIZER,
                .cursor = {plan, plan->first}};
    r.ring = calloc(r.ring_size, sizeof *r.ring);
    if (!r.ring)
        return RUN_OUT_OF_MEMORY;
    size_t room = ROWS_IN_HAND / r.ring_size;
    room = room < cases ? room : cases;
    for (size_t i = 0; i < r.ring_size; i++)
        r.ring[i].batch.room = room < MOST_BATCH_ROWS ? room : MOST_BATCH_ROWS;
    solve_central(&r, jobs);
    if (workers == 1 || !run_on_threads(&r, workers))
        run_here(&r, lone);
    for (size_t i = 0; i < r.ring_size; i++)
        batch_free(&r.ring[i].batch);
    free(r.ring);
    ubopt_case_free(r.central);
    record_free(&r.cursor.source);
    return r.outcome;
}
