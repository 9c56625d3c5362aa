#include "report/findings.h"

#include "sheet/number.h"

#include <ctype.h>
#include <stdlib.h>

/* Samples are summarised whether or not their rows were asked for. */
static bool start_summaries(findings *f)
{
    const study_plan *plan = &f->study->plan;
    bool pooled = study_pools_rows(f->study);
    if (!pooled && !plan_is_random(plan))
        return true;
    f->summary_count = pooled ? plan->cases_per_row : plan->total / plan->samples;
    size_t listed = f->summary_count < MOST_LISTED ? f->summary_count : MOST_LISTED;
    f->sets = calloc(listed + 1, sizeof *f->sets);
    f->set_count = f->sets ? listed : 0;
    if (!f->sets || !layout_make(&f->labels, plan, pooled ? LAYOUT_SWEPT : LAYOUT_LABELS))
        return false;
    layout_add_summary(&f->labels);
    return true;
}

bool findings_start(findings *f)
{
    const study_plan *plan = &f->study->plan;
    f->claims = claims_start(plan);
    f->listed = calloc(MOST_LISTED, sizeof *f->listed);
    f->differs = calloc(plan->field_count, sizeof *f->differs);
    f->other_notes = calloc(MOST_OTHER_NOTES + 1, sizeof *f->other_notes);
    return f->listed && f->differs && f->other_notes && dictionary_init(&f->note_forms) &&
           dictionary_init(&f->summary_notes) && start_summaries(f);
}

static bool keep(const findings *f, kept_row *kept, const case_row *row)
{
    size_t size = f->study->plan.field_count * sizeof *row->values;
    double *values = kept->row.values ? kept->row.values : malloc(size);
    if (!values)
        return false;
    kept->row = *row;
    kept->row.values = memcpy(values, row->values, size);
    kept->row.source = row->source ? &kept->source : NULL;
    return !row->source || record_copy(&kept->source, row->source);
}

static bool keep_if_first(const findings *f, kept_row *kept, const case_row *row)
{
    return kept->row.values || keep(f, kept, row);
}

/* `sign` is -1 to keep the least answer, and 1 the greatest. */
static bool keep_if_beyond(const findings *f, kept_row *kept, const case_row *row, double sign)
{
    const case_row *old = &kept->row;
    double answer = row->values[row->answer];
    bool is_beyond = !old->values || (old->answer == row->answer &&
                                      sign * answer > sign * old->values[old->answer]);
    return isnan(answer) || !is_beyond || keep(f, kept, row);
}

static bool add_valid(findings *f, const case_row *row)
{
    if (!keep_if_first(f, &f->first_valid, row))
        return false;
    double design = f->claims.design < 0 ? NAN : row->values[f->claims.design];
    bool kept = (!(design < MOST_DESIGNS) || keep_if_first(f, &f->designs[(size_t)design], row)) &&
                keep_if_beyond(f, &f->least, row, -1) && keep_if_beyond(f, &f->greatest, row, 1);
    const double *first = f->first_valid.row.values;
    for (size_t i = 0; i < f->study->plan.field_count; i++)
        f->differs[i] |= row->values[i] != first[i] && !(isnan(row->values[i]) && isnan(first[i]));
    return kept;
}

static bool add_other_note(findings *f, const case_row *row)
{
    char form[MESSAGE_SIZE];
    size_t length = 0;
    for (const char *at = row->message; *at; at++)
        if (!isdigit((unsigned char)*at) && !strchr(".-+", *at))
            form[length++] = *at;
    form[length] = '\0';
    size_t position = 0;
    while (position < f->note_forms.count && strcmp(f->note_forms.words[position], form) != 0)
        position++;
    if (position == MOST_OTHER_NOTES) {
        f->notes_left_out++;
        return true;
    }
    note_group *group = &f->other_notes[position];
    if (group->count++ > 0)
        return true;
    group->first_case = row->number;
    text_format(group->first, sizeof group->first, "%s", row->message);
    return dictionary_position(&f->note_forms, form, &position);
}

void put_results(grid *g, const layout *l, const cell *cells, int digits, dictionary *notes)
{
    /* The first column is the caller's. */
    for (size_t i = g->column_count - 1; i < l->count; i++)
        grid_add_column(g, is_message(&l->fields[i]) ? "note" : l->fields[i].name,
                        l->fields[i].unit);
    for (size_t i = 0; i < l->count; i++) {
        size_t position = 0;
        char mark[NUMBER_SIZE];
        cell value = cells[i];
        if (is_message(&l->fields[i]) && !cell_is_empty(value)) {
            g->texts.failed |= !dictionary_position(notes, value.text, &position);
            text_format(mark, sizeof mark, "%zu", position + 1);
            value.text = mark;
        }
        grid_put_cell(g, i + 1, &l->fields[i], value, digits);
    }
}

/* A lone summary has room for the meaning of each statistic. */
static bool put_summary(findings *f, size_t number, const cell *cells)
{
    const layout *l = &f->labels;
    if (f->summary_count > 1) {
        grid_next_row(&f->summaries);
        grid_put_count(&f->summaries, "set", number + 1);
        put_results(&f->summaries, l, cells, READABLE_DIGITS, &f->summary_notes);
        return true;
    }
    size_t position = 0;
    for (size_t i = 0; i < l->count; i++) {
        if (!is_message(&l->fields[i]))
            grid_add_line(&f->summaries, &l->fields[i], cells[i], READABLE_DIGITS);
        else if (!cell_is_empty(cells[i]) &&
                 !dictionary_position(&f->summary_notes, cells[i].text, &position))
            return false;
    }
    return true;
}

static bool summarise(findings *f, size_t number, const case_row *labels)
{
    cell summary[SUMMARY_COLUMNS];
    char message[SUMMARY_MESSAGE_SIZE];
    cell *cells = calloc(f->labels.count, sizeof *cells);
    if (!cells)
        return false;
    samples_summarise(&f->sets[number], summary, message);
    layout_cells(&f->labels, labels, summary, cells);
    bool put = put_summary(f, number, cells);
    samples_clear(&f->sets[number]);
    free(cells);
    return put;
}

static bool add_sample(findings *f, const case_row *row)
{
    const study_plan *plan = &f->study->plan;
    bool pooled = study_pools_rows(f->study);
    size_t number = pooled ? row->number % plan->cases_per_row : row->number / plan->samples;
    bool is_last = pooled ? row->number + plan->cases_per_row >= plan->total
                          : (row->number + 1) % plan->samples == 0;
    return number >= f->set_count || (samples_add(&f->sets[number], plan->problem, row) &&
                                      (!is_last || summarise(f, number, row)));
}

bool findings_add(findings *f, const case_row *row)
{
    size_t most = plan_is_random(&f->study->plan) ? MOST_LISTED_SAMPLES : MOST_LISTED;
    claims_add(&f->claims, row);
    bool kept = f->listed_count < most ? keep(f, &f->listed[f->listed_count++], row)
                                       : !row->message[0] || add_other_note(f, row);
    return kept && (row->status >= UBOPT_INVALID || add_valid(f, row)) && add_sample(f, row);
}

bool findings_vary(const findings *f, size_t field)
{
    const study_plan *plan = &f->study->plan;
    const axis *a = plan_axis(plan, field);
    bool is_drawn = a && a->values.kind != VALUES_LISTED;
    return is_drawn || f->differs[field] ||
           (plan->total > 1 && (plan_varies(plan, field) || plan_may_seek(plan, field)));
}

static void free_kept(kept_row *kept, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        free(kept[i].row.values);
        record_free(&kept[i].source);
    }
}

void findings_free(findings *f)
{
    free_kept(f->listed, f->listed_count);
    free_kept(f->designs, MOST_DESIGNS);
    free_kept(&f->first_valid, 1);
    free_kept(&f->least, 1);
    free_kept(&f->greatest, 1);
    for (size_t i = 0; i < f->set_count; i++)
        samples_clear(&f->sets[i]);
    free(f->sets);
    free(f->listed);
    free(f->differs);
    free(f->other_notes);
    dictionary_free(&f->note_forms);
    dictionary_free(&f->summary_notes);
    layout_free(&f->labels);
    grid_free(&f->summaries);
    *f = (findings){f->study};
}
