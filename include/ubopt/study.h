/* Studies: many cases of one problem, solved on several threads, with their summary and figure.
 *
 * Give the inputs and options, then call one of ubopt_study_run, ubopt_study_stream and
 * ubopt_study_write. The cases run in this order: each row (of the arrays, the table or the case
 * file), with each combination of the swept values, with each sample. The results are the same for
 * any number of threads, and in every locale.
 *
 * A function that returns false leaves its cause in ubopt_study_error. Once an input or option has
 * been refused, all later calls fail too, so checking the last one is enough. A study belongs to
 * one thread at a time, and makes every callback on that thread. It copies whatever it is given.
 *
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef UBOPT_STUDY_H
#define UBOPT_STUDY_H

#include <stdio.h>
#include <ubopt/ubopt.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ubopt_study ubopt_study;

/* NULL if either is NULL or memory runs out. Both must outlive the study. */
UBOPT_API ubopt_study *ubopt_study_new(const ubopt_context *context, const ubopt_problem *problem);
/* Accepts NULL. */
UBOPT_API void ubopt_study_free(ubopt_study *study);
/* One line on why a call returned false, or "". */
UBOPT_API const char *ubopt_study_error(const ubopt_study *study);

/* ---- Inputs ---- */

/* Gives an input as its flag would: a value ("20", "600psf", "davis"), a list ("20,25,30"), a range
 * ("0:40:5") or a distribution ("normal:30:2"). The last input given varies fastest. As on the
 * command line, the name "target" takes "OUTPUT=VALUES". */
UBOPT_API bool ubopt_study_set(ubopt_study *study, const char *name, const char *text);
/* Gives an input one value for all cases, with all its digits. */
UBOPT_API bool ubopt_study_set_number(ubopt_study *study, const char *name, double value);

/* Give an input a value for each row. All arrays have one length, and cannot go with a table or a
 * file. NaN or an unreadable text makes its row invalid; a NULL or empty text gives no value. */
UBOPT_API bool ubopt_study_set_numbers(ubopt_study *study, const char *name, const double *values,
                                       size_t rows);
UBOPT_API bool ubopt_study_set_texts(ubopt_study *study, const char *name, const char *const *texts,
                                     size_t rows);

/* Add a column to a table, which is read as a case file is: by its headings and their units, with
 * other columns passing through. NaN and NULL are blank cells. */
UBOPT_API bool ubopt_study_add_numbers(ubopt_study *study, const char *heading,
                                       const double *values, size_t rows);
UBOPT_API bool ubopt_study_add_texts(ubopt_study *study, const char *heading,
                                     const char *const *texts, size_t rows);

/* Sets an option, with the name and value that the command gives it:
 *
 *   cases      the path of a case file           samples    how many cases to draw
 *   sheet      its sheet, in a workbook          seed       the seed of those draws
 *   map        "INPUT=HEADING"; may be repeated  correlate  "A:B=RHO"; may be repeated
 *   columns    "A,B,...": only these results     summary    statistics for rows; no value (NULL)
 *   jobs       threads; by default, one a core   shard      "K/N": part K of N
 *   format     for ubopt_study_write: "table" (the default), "csv" or "json"
 *   show       for the figure of one case of a section: "failure" (the default), "pore-pressure",
 *              "utilisation", "strength" or "mesh" */
UBOPT_API bool ubopt_study_option(ubopt_study *study, const char *name, const char *value);

/* ---- Notes, warnings and progress ---- */

/* A note tells how the input was read, and a warning what may be wrong with it. */
typedef void ubopt_study_listener(void *data, bool warning, const char *line);
UBOPT_API void ubopt_study_listen(ubopt_study *study, ubopt_study_listener *listener, void *data);

/* The library owns this, and may add members at the end. */
typedef struct ubopt_study_progress {
    size_t done, total;         /* cases */
    const ubopt_bounds *bounds; /* of the case that the calling thread is solving, or NULL */
} ubopt_study_progress;

/* Called up to about twenty times a second during a run, within one long solve too. Returning false
 * cancels the run, which then returns false after the last whole row. */
typedef bool ubopt_study_watcher(void *data, const ubopt_study_progress *progress);
UBOPT_API void ubopt_study_watch(ubopt_study *study, ubopt_study_watcher *watcher, void *data);

/* ---- Running ---- */

/* Reads the cases and checks the whole, after which no input or option can be added. Each way of
 * running does this first, if it has not been done. */
UBOPT_API bool ubopt_study_prepare(ubopt_study *study);
/* How many cases a prepared study, or its shard, has to solve. */
UBOPT_API size_t ubopt_study_size(const ubopt_study *study);
/* The columns of a prepared study's results, as in the command's CSV. NULL past the end. */
UBOPT_API const ubopt_field *ubopt_study_column_at(const ubopt_study *study, size_t index);

/* Each of these three solves the cases, and returns true even if some are invalid or fail. */

/* Keeps the results as columns. */
UBOPT_API bool ubopt_study_run(ubopt_study *study);

/* A cell is texts[i], or numbers[i] where that is NULL; NaN and "" are empty. Both arrays last
 * until the call returns. Returning false cancels the run. */
typedef bool ubopt_study_row(void *data, const double *numbers, const char *const *texts);
/* Hands over each row in order, in memory that does not grow with their number. */
UBOPT_API bool ubopt_study_stream(ubopt_study *study, ubopt_study_row *row, void *data);

/* Writes the results as the command does. After a failed write, errno has the cause. */
UBOPT_API bool ubopt_study_write(ubopt_study *study, FILE *stream);

/* ---- Results, which last until the next run ---- */

/* The rows that ubopt_study_run kept: a case each, or a summary each. */
UBOPT_API size_t ubopt_study_row_count(const ubopt_study *study);
/* A column's value in each of those rows, with NaN where it is empty. In a column of text, the
 * value is a position among the column's words. */
UBOPT_API const double *ubopt_study_values(const ubopt_study *study, size_t column);
/* The same, but the caller takes them over, and frees them with free(). The study then has none. */
UBOPT_API double *ubopt_study_take_values(ubopt_study *study, size_t column);
/* The different texts in a column, ending in NULL. NULL for a column of numbers. */
UBOPT_API const char *const *ubopt_study_words(const ubopt_study *study, size_t column);

/* How many cases ended with this status. */
UBOPT_API size_t ubopt_study_count(const ubopt_study *study, ubopt_status status);
/* UBOPT_FAILED if any case failed. Otherwise UBOPT_INVALID if any case, or summary, is invalid, and
 * otherwise UBOPT_OK. */
UBOPT_API ubopt_status ubopt_study_status(const ubopt_study *study);
/* The message of the first case that was invalid or failed, or "". */
UBOPT_API const char *ubopt_study_message(const ubopt_study *study);
/* Sentences for people, on which of the last run's numbers to design with; or "". */
UBOPT_API const char *ubopt_study_advice(const ubopt_study *study);

/* The case of a prepared study that has only one, and no arrays, samples or shards; otherwise NULL.
 * It has its inputs at once, and after a run its results, profile and figure. */
UBOPT_API const ubopt_case *ubopt_study_case(const ubopt_study *study);

/* ---- The figure: a lone case's mechanism, a sweep's chart, or the samples' histogram ---- */

/* Call this before the run. It prepares the study, and checks that the figure can be made. The path
 * ends in .svg, .png or .pdf, or in .gp for a script that needs no gnuplot to save. */
UBOPT_API bool ubopt_study_plot(ubopt_study *study, const char *path);
/* Saves that figure after the run. The watcher can cancel it. */
UBOPT_API bool ubopt_study_draw(ubopt_study *study);

/* ---- The report: one page of HTML, with the input, the results and what they prove ---- */

/* Call this once, before the run. It prepares the study, and checks that the report can be saved at
 * `path`, which ends in .html. `source` names a section's file, and `command` is the text by which
 * a reader can repeat the run. Either may be NULL. */
UBOPT_API bool ubopt_study_report(ubopt_study *study, const char *path, const char *source,
                                  const char *command);
/* Saves that report after the run. The watcher can cancel it. If no case has an answer, a file that
 * exists stays as it is, and the report goes beside it, with the ending ".partial". */
UBOPT_API bool ubopt_study_save_report(ubopt_study *study);

#ifdef __cplusplus
}
#endif
#endif
