/* What one file of a laboratory holds, and the steps that make tests of it. */
#ifndef UBOPT_LAB_TRIAXIAL_LOG_H
#define UBOPT_LAB_TRIAXIAL_LOG_H

#include "lab/triaxial_series.h"
#include "sheet/sheet.h"

/* The last two are labels. */
// clang-format off
typedef enum {
    LOG_SIGMA3, LOG_STRAIN, LOG_DEVIATOR, LOG_SIGMA3_EFFECTIVE, LOG_SIGMA1, LOG_SIGMA1_EFFECTIVE,
    LOG_MEAN, LOG_MEAN_EFFECTIVE, LOG_CONSOLIDATION, LOG_PORE, LOG_EXCESS_PORE, LOG_BACK,
    LOG_STAGE, LOG_TEST, LOG_COLUMNS
} log_column;
// clang-format on

typedef struct {
    double v[LOG_STAGE]; /* NaN where blank */
    size_t line;
    size_t stage;   /* it rises by one at each new stage */
    size_t test;    /* the same for rows with the same label */
    bool preparing; /* its stage is named as one before the shearing */
    bool left_out;
    bool lacks_strain; /* the one that it has is a neighbour's */
} log_row;

typedef struct {
    size_t count, first_line;
} gap_count;

typedef struct {
    sheet sheet;
    log_row *rows;
    size_t count;
    bool has[LOG_COLUMNS];
    bool is_plain;     /* it has the columns sigma3, axial_strain and deviator by those names */
    log_column fitted; /* LOG_SIGMA3 or LOG_SIGMA3_EFFECTIVE */
    gap_count blank_strains, blank_origins, blank_stresses;
} triaxial_log;

/* Adds the columns, in the order of log_column. */
void log_vocabulary(vocabulary *known);
/* Reads the rows of an open sheet, with compression positive. */
bool log_read(triaxial_log *log, diagnostics *d);
void log_free(triaxial_log *log);

/* Gives the logs that have no confining pressure these, in order. */
bool logs_give_pressures(triaxial_log *logs, size_t count, const double *pressures,
                         size_t pressure_count, diagnostics *d);
/* Works out the deviator and both confining pressures from whatever columns there are, and chooses
 * the one to fit. */
bool log_find_stresses(triaxial_log *log, bool total, diagnostics *d);

/* Deals with the blank cells in one specimen's rows, where that is safe. Returns how many rows are
 * left. */
size_t log_close_gaps(triaxial_log *log, log_row *rows, size_t count);
/* Once the preparation has been left out: counts the shearings whose zero of strain is a guess. */
void log_find_blank_origins(triaxial_log *log, const log_row *rows, size_t count);
void log_tell_gaps(const triaxial_log *log, diagnostics *d);

double greatest_deviator(const log_row *rows, size_t count);
/* Whether a row has no more than a seating load, in a test that reaches this deviator. */
bool is_at_rest(const log_row *row, double greatest);
/* Marks the rows of saturation and consolidation, and counts strain from the start of shearing.
 * Returns how many it has marked. */
size_t log_leave_out_preparation(const triaxial_log *log, log_row *rows, size_t count);

/* Adds a log's tests to a series. `alone` says that there is no other log. */
bool log_add_tests(triaxial_log *log, bool alone, triaxial_series *series, diagnostics *d);

#endif
