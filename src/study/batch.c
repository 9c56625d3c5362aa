#include "study/batch.h"

#include <stdlib.h>

/* A file's long rows end a batch early. */
enum { MOST_BATCH_BYTES = 1 << 16 };

static bool allocate_rows(batch *b, size_t field_count)
{
    b->rows = reallocarray(NULL, b->room, sizeof *b->rows);
    b->values = reallocarray(NULL, b->room, field_count * sizeof *b->values);
    b->records = calloc(b->room, sizeof *b->records);
    return b->rows && b->values && b->records;
}

/* Adds to `bytes` the length of any row that it copies. */
static bool attach_source(batch *b, case_cursor *cursor, case_row *row, size_t *bytes)
{
    size_t wanted = row->number / cursor->plan->cases_per_row + 1;
    if (b->count > 0 && wanted == cursor->rows_read) {
        row->source = row[-1].source;
        return true;
    }
    for (; cursor->rows_read < wanted; cursor->rows_read++)
        if (!sheet_next(&cursor->plan->file->sheet, &cursor->source))
            return false;
    record *copy = &b->records[b->count];
    record_free(copy);
    row->source = copy;
    *bytes += cursor->source.texts.length;
    return record_copy(copy, &cursor->source);
}

bool batch_fill(batch *b, case_cursor *cursor, size_t size)
{
    const study_plan *plan = cursor->plan;
    b->text.length = b->count = 0;
    if (!b->rows && !allocate_rows(b, plan->field_count))
        return false;
    for (size_t bytes = 0;
         b->count < size && bytes < MOST_BATCH_BYTES && cursor->next_case < plan->end; b->count++) {
        case_row *row = &b->rows[b->count];
        row->number = cursor->next_case++;
        row->values = b->values + b->count * plan->field_count;
        row->source = NULL;
        if (plan->file && !attach_source(b, cursor, row, &bytes))
            return false;
    }
    return true;
}

void batch_free(batch *b)
{
    for (size_t i = 0; b->records && i < b->room; i++)
        record_free(&b->records[i]);
    free(b->records);
    free(b->values);
    free(b->rows);
    free(b->text.text);
}

bool pose_case(const study_plan *plan, size_t number, ubopt_case *job)
{
    batch only = {.room = 1};
    case_cursor cursor = {plan, number};
    bool is_filled = batch_fill(&only, &cursor, 1);
    if (is_filled)
        case_row_pose(plan, job, only.rows);
    batch_free(&only);
    record_free(&cursor.source);
    return is_filled;
}

bool pose_central_case(const study_plan *plan, ubopt_case *job)
{
    size_t number = plan->rows / 2 * plan->cases_per_row;
    for (size_t i = 0; i < plan->axis_count; i++)
        number += plan->axes[i].values.count / 2 * plan->axes[i].stride;
    study_plan whole = *plan;
    whole.end = whole.total;
    whole.takes_medians = true;
    bool is_posed = pose_case(&whole, number, job);
    if (plan->file)
        sheet_rewind(&plan->file->sheet);
    return is_posed;
}
