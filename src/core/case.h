/* One case: its inputs, its outputs, and what each mechanism made of it. A field is named here by
 * the address of its value in job->values, as in case_forbid(job, &v->psi, ...). */
#ifndef UBOPT_CORE_CASE_H
#define UBOPT_CORE_CASE_H

#include "core/problem.h"
#include "support/text.h"

#include <math.h>

/* A mechanism that takes part in a case. */
typedef struct {
    ubopt_attempt attempt;
    const double *inputs; /* the values of its own fields */
    bool is_outside;      /* it is a plugin's or a program's, so nothing vouches for its bound */
} candidate;

typedef enum { ALL_MECHANISMS, BUILT_IN_MECHANISMS, OUTSIDE_MECHANISMS } mechanism_set;

enum { MOST_KEPT_OUTPUTS = 6 };

enum { MOST_KEPT_MESHES = 64 };

/* A bracket's best bounds after each of its meshes. */
typedef struct {
    ubopt_bounds after[MOST_KEPT_MESHES];
    size_t count;
    bool has_skin; /* they are for the ground with a skin of cohesion */
} mesh_history;

struct ubopt_case {
    const ubopt_problem *problem;
    /* Each is the problem's struct of values, with NaN for what is absent. */
    void *given;  /* the inputs as they were set */
    void *values; /* the inputs with their defaults, and the outputs */
    void *work;   /* the problem's own, of work_size bytes */
    bool refused; /* an input could not be set; `message` says why */

    ubopt_watcher *watcher;
    void *watcher_data;
    size_t threads;
    /* In a study: whether it is one of many samples, and the solved case in the middle of them all,
     * or NULL. */
    bool is_sample;
    const ubopt_case *central;
    double started, deadline; /* on the monotonic clock; 0 and INFINITY with no time limit */
    bool cancelled, out_of_time;
    bool answered_in_time; /* the solver made an answer of what it had by then */
    mechanism_set set;     /* any but the first makes it a twin, which needs no bracket */

    const double *answer;
    bool upper_is_safe;  /* of a bracket, as it is on the force that holds the ground up */
    ubopt_status status; /* UBOPT_OK when `solve` starts */
    const char *kind, *governing;
    char message[MESSAGE_SIZE];
    const double *kept[MOST_KEPT_OUTPUTS]; /* the outputs that outlast a failure */
    size_t kept_count;

    candidate candidates[MOST_MECHANISMS];
    size_t candidate_count;
    bool has_outsider;   /* one from outside took part, even if it has been dismissed since */
    candidate *critical; /* the most critical one, or NULL unless a mechanism governs */

    mesh_history meshes, deep_meshes; /* of the answer's bracket, and of that behind fos_deep */
};

static inline bool has(double value)
{
    return !isnan(value);
}

/* The value of the field at a position, and that of the input as it was given. */
static inline double *case_value(const ubopt_case *job, size_t index)
{
    return (double *)job->values + job->problem->columns[index].offset / sizeof(double);
}

static inline double *case_given(const ubopt_case *job, size_t index)
{
    return (double *)job->given + job->problem->columns[index].offset / sizeof(double);
}

/* The values of a mechanism's own fields. */
static inline double *case_mechanism_fields(const ubopt_case *job, const registered_mechanism *m)
{
    return (double *)job->values + job->problem->own_size / sizeof(double) + m->first_field;
}

/* The value of the field with this meaning, or NULL if the problem has none. */
double *case_meant(const ubopt_case *job, ubopt_meaning meaning);
size_t case_position(const ubopt_case *job, const double *value);
const ubopt_field *case_field(const ubopt_case *job, const double *value);
/* The word of a choice, or NULL if it has no value or `value` is NULL. */
const char *case_word(const ubopt_case *job, const double *value);
/* The field that UBOPT_SOLVE_FOR or UBOPT_TARGET_OUTPUT names, or NULL if that is not set. */
double *case_named_by(const ubopt_case *job, ubopt_meaning choice);

/* Leaves the inputs as they were given, and the status and message as they are. */
void case_forget_results(ubopt_case *job);
/* Starts the case afresh from its given inputs, with `value` for the input `changed` if that is not
 * NULL. False, with the case refused, if they are not valid. */
bool case_prepare(ubopt_case *job, double *changed, double value);

/* Adds the built-in mechanisms to a case in which only others were chosen. */
void case_add_built_ins(ubopt_case *job);

/* These end a case as invalid or failed, and return false. */
bool case_refuse(ubopt_case *job, const char *format, ...) PRINTF_LIKE(2, 3);
bool case_fail(ubopt_case *job, const char *format, ...) PRINTF_LIKE(2, 3);
/* Keeps an output that has been proved, though the case has failed. Its message then stands too. */
void case_keep(ubopt_case *job, const double *output);
/* Refuses an input, if it has a value, because nothing would use it. */
bool case_forbid(ubopt_case *job, const double *input, const char *reason);
/* Adds a remark to the message. */
void case_note(ubopt_case *job, const char *format, ...) PRINTF_LIKE(2, 3);

/* Tells the watcher how a long solve stands; `so_far` may be NULL. False if the case is cancelled
 * or out of time: the solver then need only return. */
bool case_proceed(ubopt_case *job, const ubopt_bounds *so_far);
/* In `validate`: limits the whole of ubopt_solve to so many seconds. NaN or 0 sets no limit. */
void case_limit_time(ubopt_case *job, double seconds);
/* Why case_proceed was false. */
const char *case_stop_cause(const ubopt_case *job);

#endif
