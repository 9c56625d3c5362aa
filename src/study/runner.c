#include "study/runner.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

enum {
    MOST_BATCH_ROWS = 128,
    ROWS_IN_HAND = 4096,
    MOST_BATCH_BYTES = 1 << 16,
    BATCHES_PER_JOB = 4
};

/* Long enough that threads seldom meet at the lock, and short enough that they finish together. */
static const double BATCH_SECONDS = 0.002;

typedef struct {
    case_row *rows;
    record *records;
    size_t count;
    buffer text;
    bool solved;
} batch;

typedef struct {
    const study *study;
    const row_consumer *consumer;
    size_t ring_size, batch_room;

    pthread_mutex_t lock; /* guards all that follows, but for a batch that a thread has claimed */
    pthread_cond_t room;
    batch *ring;
    size_t claimed, delivered; /* batches so far */
    size_t next_case;
    record source; /* the file's current row */
    size_t rows_read;
    bool stopped;
} runner;

static atomic_int caught_signal; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

static void catch_signal(int number)
{
    caught_signal = number;
}

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

size_t runner_default_jobs(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
}

/* Gives a batch its own copy of the file's row for a case. Returns the bytes that this took. */
static size_t attach_source(runner *r, batch *b, case_row *row)
{
    size_t wanted = row->number / r->study->cases_per_row + 1;
    if (b->count > 0 && wanted == r->rows_read) {
        row->source = row[-1].source;
        return 0;
    }
    for (; r->rows_read < wanted; r->rows_read++)
        sheet_next(&r->study->file->sheet, &r->source);
    record_free(&b->records[b->count]);
    record_copy(&b->records[b->count], &r->source);
    row->source = &b->records[b->count];
    return r->source.texts.length;
}

/* Returns NULL when there is no more to do. */
static batch *claim(runner *r, size_t size)
{
    while (!r->stopped && r->claimed - r->delivered == r->ring_size)
        pthread_cond_wait(&r->room, &r->lock);
    if (r->stopped || r->next_case == r->study->end)
        return NULL;
    batch *b = &r->ring[r->claimed++ % r->ring_size];
    if (!b->rows) {
        b->rows = reallocate(NULL, r->batch_room, sizeof *b->rows);
        b->records = allocate(r->batch_room, sizeof *b->records);
    }
    b->text.length = 0;
    size_t bytes = 0;
    for (b->count = 0; b->count < size && bytes < MOST_BATCH_BYTES && r->next_case < r->study->end;
         b->count++) {
        case_row *row = &b->rows[b->count];
        row->number = r->next_case++;
        row->source = NULL;
        if (r->study->file)
            bytes += attach_source(r, b, row);
    }
    return b;
}

static bool solve(const runner *r, ubopt_case *job, batch *b)
{
    for (case_row *row = b->rows; row < b->rows + b->count; row++) {
        if (caught_signal)
            return false;
        study_solve(r->study, job, row);
        if (r->consumer->encode)
            r->consumer->encode(r->consumer->data, row, &b->text);
    }
    return true;
}

/* Whichever thread finishes the oldest batch hands over all that are ready. */
static void deliver(runner *r)
{
    for (batch *b; !r->stopped && (b = &r->ring[r->delivered % r->ring_size])->solved;) {
        r->stopped = !r->consumer->take(r->consumer->data, b->rows, b->count, &b->text);
        b->solved = false;
        r->delivered++;
    }
    pthread_cond_broadcast(&r->room);
}

static void *work(void *data)
{
    runner *r = data;
    ubopt_case *job = ubopt_case_new(r->study->problem);
    if (!job)
        out_of_memory();
    size_t size = 1;
    pthread_mutex_lock(&r->lock);
    for (batch *b; (b = claim(r, size));) {
        pthread_mutex_unlock(&r->lock);
        double start = seconds_now();
        bool solved = solve(r, job, b);
        if (seconds_now() - start > BATCH_SECONDS)
            size = (size + 1) / 2;
        else if (2 * size <= r->batch_room)
            size *= 2;
        pthread_mutex_lock(&r->lock);
        b->solved = solved;
        r->stopped |= !solved;
        deliver(r);
    }
    pthread_mutex_unlock(&r->lock);
    ubopt_case_free(job);
    return NULL;
}

/* The first signal lets the rows in hand be written whole; a second ends the process at once. */
static void catch_interruptions(void)
{
    const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < LENGTH(signals); i++) {
        struct sigaction before;
        struct sigaction action = {.sa_handler = catch_signal,
                                   .sa_flags = (int)(SA_RESTART | SA_RESETHAND)};
        if (sigaction(signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(signals[i], &action, NULL);
    }
}

static void release(runner *r)
{
    for (batch *b = r->ring; b < r->ring + r->ring_size; b++) {
        for (size_t i = 0; b->records && i < r->batch_room; i++)
            record_free(&b->records[i]);
        free(b->records);
        free(b->rows);
        free(b->text.text);
    }
    free(r->ring);
    record_free(&r->source);
}

int runner_run(const study *s, size_t jobs, const row_consumer *consumer)
{
    size_t cases = s->end - s->first;
    jobs = jobs > cases && cases > 0 ? cases : jobs;
    runner r = {s,
                consumer,
                BATCHES_PER_JOB * jobs,
                .lock = PTHREAD_MUTEX_INITIALIZER,
                .room = PTHREAD_COND_INITIALIZER,
                .next_case = s->first};
    r.batch_room = ROWS_IN_HAND / r.ring_size;
    r.batch_room = r.batch_room > MOST_BATCH_ROWS ? MOST_BATCH_ROWS : r.batch_room;
    r.ring = allocate(r.ring_size, sizeof *r.ring);
    catch_interruptions();

    /* If the system grants fewer threads, those do all the work. */
    pthread_t threads[MOST_JOBS];
    size_t started = 0;
    while (started + 1 < jobs && pthread_create(&threads[started], NULL, work, &r) == 0)
        started++;
    work(&r);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    release(&r);
    return r.stopped ? caught_signal : 0;
}
