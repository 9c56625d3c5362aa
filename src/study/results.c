/* A study's results for a program: kept as columns, or handed over a row at a time. */
#include "study/dictionary.h"
#include "study/run.h"

#include <stdlib.h>

typedef struct {
    double *values;
    dictionary texts; /* has no words in a column of numbers */
} kept_column;

struct kept_results {
    size_t rows, count;
    kept_column columns[];
};

void kept_results_free(kept_results *kept)
{
    for (size_t i = 0; kept && i < kept->count; i++) {
        free(kept->columns[i].values);
        dictionary_free(&kept->columns[i].texts);
    }
    free(kept);
}

static bool allocate_columns(ubopt_study *study)
{
    const layout *l = &study->columns;
    size_t rows = study_result_rows(study);
    kept_results_free(study->kept);
    kept_results *kept = calloc(1, sizeof *kept + l->count * sizeof *kept->columns);
    study->kept = kept;
    bool allocated = kept;
    while (allocated && kept->count < l->count) {
        size_t i = kept->count++;
        kept_column *column = &kept->columns[i];
        column->values = reallocarray(NULL, rows ? rows : 1, sizeof *column->values);
        allocated = column->values && (!layout_is_text(l, i) || dictionary_init(&column->texts));
    }
    return allocated || diagnose_no_memory(&study->diagnostics);
}

static bool keep_row(void *data, const cell *cells, const case_row *row)
{
    (void)row;
    ubopt_study *study = data;
    kept_results *kept = study->kept;
    for (size_t i = 0; i < kept->count; i++) {
        kept_column *column = &kept->columns[i];
        bool worded = column->texts.words && cells[i].text && *cells[i].text;
        size_t position = 0;
        if (worded && !dictionary_position(&column->texts, cells[i].text, &position))
            return diagnose_no_memory(&study->diagnostics);
        column->values[kept->rows] = worded ? (double)position : cells[i].number;
    }
    kept->rows++;
    return true;
}

bool ubopt_study_run(ubopt_study *study)
{
    if (!ubopt_study_prepare(study) || !study_enter(study))
        return false;
    row_sink sink = {&study->columns, keep_row, .data = study};
    return study_leave(study, allocate_columns(study) && study_run_into(study, &sink));
}

size_t ubopt_study_row_count(const ubopt_study *study)
{
    return study && study->kept ? study->kept->rows : 0;
}

static const kept_column *find_kept(const ubopt_study *study, size_t column)
{
    return study && study->kept && column < study->kept->count ? &study->kept->columns[column]
                                                               : NULL;
}

const double *ubopt_study_values(const ubopt_study *study, size_t column)
{
    const kept_column *kept = find_kept(study, column);
    return kept ? kept->values : NULL;
}

double *ubopt_study_take_values(ubopt_study *study, size_t column)
{
    if (!find_kept(study, column))
        return NULL;
    double *values = study->kept->columns[column].values;
    study->kept->columns[column].values = NULL;
    return values;
}

const char *const *ubopt_study_words(const ubopt_study *study, size_t column)
{
    const kept_column *kept = find_kept(study, column);
    return kept ? (const char *const *)kept->texts.words : NULL;
}

/* ---- A row at a time ---- */

typedef struct {
    ubopt_study *study;
    ubopt_study_row *receiver;
    void *data;
    double *numbers;
    const char **texts;
} row_stream;

static bool hand_over(void *data, const cell *cells, const case_row *row)
{
    (void)row;
    const row_stream *stream = data;
    ubopt_study *study = stream->study;
    for (size_t i = 0; i < study->columns.count; i++) {
        stream->numbers[i] = cells[i].number;
        stream->texts[i] = cells[i].text;
    }
    locale_t own = uselocale(study->caller_locale);
    bool proceed = stream->receiver(stream->data, stream->numbers, stream->texts);
    uselocale(own);
    return proceed || diagnose_error(&study->diagnostics, "the run was cancelled");
}

bool ubopt_study_stream(ubopt_study *study, ubopt_study_row *row, void *data)
{
    if (!ubopt_study_prepare(study) || !study_enter(study))
        return false;
    size_t count = study->columns.count;
    row_stream stream = {study, row, data, calloc(count, sizeof(double)),
                         calloc(count, sizeof(const char *))};
    bool finished =
        stream.numbers && stream.texts
            ? study_run_into(study, &(row_sink){&study->columns, hand_over, .data = &stream})
            : diagnose_no_memory(&study->diagnostics);
    free(stream.numbers);
    free(stream.texts);
    return study_leave(study, finished);
}
