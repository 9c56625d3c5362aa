/* What lies behind <ubopt/study.h>. */
#ifndef UBOPT_STUDY_STATE_H
#define UBOPT_STUDY_STATE_H

#include "sheet/rows.h"
#include "study/advice.h"
#include "study/layout.h"

#include <ubopt/study.h>

// clang-format off
typedef enum {
    STUDY_CASES, STUDY_SHEET, STUDY_MAP, STUDY_COLUMNS, STUDY_JOBS, STUDY_SAMPLES, STUDY_SEED,
    STUDY_CORRELATE, STUDY_SUMMARY, STUDY_SHARD, STUDY_FORMAT, STUDY_SHOW, STUDY_OPTION_COUNT
} study_option;
// clang-format on

/* What one option was given, in order. */
typedef struct {
    char **texts;
    size_t count;
} option_texts;

/* Sees every case of a run, in order. A figure and a report collect their data so. */
typedef struct {
    void (*restart)(void *data);
    bool (*add)(void *data, const case_row *row); /* false if memory runs out */
    void (*release)(void *data);
    void *data;
    bool has_seen_all; /* of the last run */
} row_observer;

enum { FIGURE_OBSERVER, REPORT_OBSERVER, OBSERVER_COUNT };

/* How the cases of the last run ended. */
typedef struct {
    size_t done;
    size_t statuses[UBOPT_FAILED + 1];
    bool mixed; /* some summary has no statistics */
    char first_error[MESSAGE_SIZE];
    design_advice advice;
} run_tally;

typedef struct kept_results kept_results;

struct ubopt_study {
    const ubopt_context *context;
    study_plan plan;
    table_column *table;
    size_t table_count, table_rows;
    option_texts options[STUDY_OPTION_COUNT];

    diagnostics diagnostics;
    buffer notes; /* the notes and warnings of preparing it, a line each */
    bool refused, prepared;
    ubopt_study_listener *listener;
    ubopt_study_watcher *watcher;
    void *listener_data, *watcher_data;
    locale_t caller_locale;
    double watch_due;

    /* These come from preparing. */
    size_t jobs;
    row_format format;
    bool continues; /* a shard after the first */
    layout columns;
    ubopt_case *lone;

    row_observer observers[OBSERVER_COUNT];
    run_tally tally;
    kept_results *kept;
};

/* Each public function that can fail does its work between these two, in the C locale. The first is
 * false if the study cannot go on. The second returns `succeeded`. */
bool study_enter(ubopt_study *study);
bool study_leave(ubopt_study *study, bool succeeded);
/* The same, for a function that adds an input or option. Its failure is final. */
bool study_enter_setup(ubopt_study *study);
bool study_leave_setup(ubopt_study *study, bool succeeded);

/* Asks the watcher whether to go on, unless it was asked a moment ago. */
bool study_proceed(ubopt_study *study, const ubopt_bounds *so_far);

/* An option's text, or NULL if it was not given. */
const char *study_option_text(const ubopt_study *study, study_option which);
/* Whether each summary is over the rows of a file, and not over samples. */
bool study_pools_rows(const ubopt_study *study);

void study_free_table(ubopt_study *study);
/* Accepts NULL. */
void kept_results_free(kept_results *kept);

#endif
