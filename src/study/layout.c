#include "study/layout.h"

#include "sheet/number.h"
#include "sheet/selection.h"
#include "study/summary.h"

#include <stdlib.h>

static void add(layout *l, ubopt_field field, origin from, size_t index)
{
    l->fields[l->count] = field;
    l->sources[l->count++] = (column_source){from, index};
}

static void add_text(layout *l, const char *name, origin from, size_t index)
{
    add(l, (ubopt_field){.name = name, .unit = "", .help = ""}, from, index);
}

static bool shows_input(const study_plan *plan, size_t index, layout_extent extent)
{
    const axis *a = plan_axis(plan, index);
    bool drawn =
        a ? a->values.kind != VALUES_LISTED : plan->draws_fields && (int)index == plan->sample;
    if (extent == LAYOUT_SWEPT)
        return a && a->values.count > 1;
    if (extent == LAYOUT_LABELS)
        return !drawn && plan_varies(plan, index);
    return extent == LAYOUT_ALL || drawn || plan_varies(plan, index) || plan_may_seek(plan, index);
}

static void add_inputs(layout *l, layout_extent extent)
{
    const study_plan *plan = l->plan;
    for (size_t i = 0; i < plan->field_count; i++) {
        ubopt_field field = *ubopt_field_at(plan->problem, i);
        if ((field.flags & UBOPT_OUTPUT) || !shows_input(plan, i, extent))
            continue;
        if (ubopt_field_meaning(plan->problem, i) == UBOPT_MECHANISM_CHOICE)
            field.name = REQUESTED_MECHANISM;
        if (extent == LAYOUT_HEADLINES && !plan_axis(plan, i) && !plan_varies(plan, i))
            field.flags |= UBOPT_OUTPUT; /* sought, so rounded like a result */
        add(l, field, FROM_FIELD, i);
    }
}

static void add_results(layout *l, unsigned wanted)
{
    const ubopt_field *field = NULL;
    for (size_t i = 0; (field = ubopt_field_at(l->plan->problem, i)); i++)
        if ((field->flags & wanted) == wanted)
            add(l, *field, FROM_FIELD, i);
    add_text(l, "mechanism", FROM_GOVERNING, 0);
    for (size_t i = 0; i < LENGTH(VERDICTS); i++)
        add_text(l, VERDICTS[i], (origin)(FROM_KIND + i), 0);
}

bool layout_make(layout *l, const study_plan *plan, layout_extent extent)
{
    size_t passed = plan->file && extent != LAYOUT_SWEPT ? plan->file->passed_count : 0;
    size_t room = passed + plan->field_count + 1 + LENGTH(VERDICTS) + SUMMARY_COLUMNS;
    *l = (layout){plan, calloc(room, sizeof *l->fields), calloc(room, sizeof *l->sources)};
    if (!l->fields || !l->sources)
        return false;
    for (size_t i = 0; i < passed; i++)
        add_text(l, plan->file->passed[i].name, FROM_FILE, plan->file->passed[i].column);
    add_inputs(l, extent);
    if (extent == LAYOUT_ALL || extent == LAYOUT_HEADLINES)
        add_results(l, extent == LAYOUT_ALL ? UBOPT_OUTPUT : UBOPT_OUTPUT | UBOPT_HEADLINE);
    return true;
}

void layout_add_summary(layout *l)
{
    for (size_t i = 0; i < SUMMARY_COLUMNS; i++)
        add(l, SUMMARY_FIELDS[i], FROM_SUMMARY, i);
}

bool layout_select(layout *l, const char *list, diagnostics *d)
{
    layout kept = {l->plan, calloc(l->count, sizeof *l->fields),
                   calloc(l->count, sizeof *l->sources)};
    size_t *picked = calloc(l->count, sizeof *picked);
    size_t count = kept.fields && kept.sources && picked
                       ? select_columns(l->fields, l->count, list, picked, d)
                       : diagnose_no_memory(d);
    for (size_t i = 0; i < count; i++)
        add(&kept, l->fields[picked[i]], l->sources[picked[i]].from, l->sources[picked[i]].index);
    free(picked);
    layout_free(l);
    *l = kept;
    return count > 0;
}

void layout_free(layout *l)
{
    free(l->fields);
    free(l->sources);
}

bool layout_is_text(const layout *l, size_t column)
{
    column_source source = l->sources[column];
    if (source.from == FROM_SUMMARY)
        return summary_is_text(source.index);
    return source.from != FROM_FIELD || l->fields[column].words;
}

int layout_field_digits(const study_plan *plan, const case_row *row, size_t field)
{
    const char *unit = ubopt_field_at(plan->problem, field)->unit;
    double size = fabs(row->values[field]);
    bool is_far = strcmp(unit, ubopt_figure_unit(plan->problem)) == 0 && size >= 1e3;
    return is_far ? (int)fmin(log10(size) + 3, 10) : layout_digits(plan, row);
}

cell layout_number(const study_plan *plan, const case_row *row, size_t field)
{
    cell c = NUMBER_CELL(row->values[field] + 0.0);
    if ((int)field == plan->deep)
        c.rounding = ROUND_DOWN;
    /* After a back-analysis, the output that repeats a bound is no longer the answer. */
    bool bound = field == row->answer || (int)field == plan->lower || (int)field == plan->upper ||
                 (ubopt_field_at(plan->problem, field)->flags & UBOPT_HEADLINE);
    if (!bound || plan->lower < 0 || plan->upper < 0)
        return c;
    bool is_lower = (int)field != plan->upper && c.number == row->values[plan->lower];
    bool is_upper = (int)field != plan->lower && c.number == row->values[plan->upper];
    if (is_lower != is_upper)
        c.rounding = is_lower ? ROUND_DOWN : ROUND_UP;
    return c;
}

static cell field_cell(const layout *l, size_t column, const case_row *row)
{
    size_t index = l->sources[column].index;
    const ubopt_field *field = &l->fields[column];
    double value = row->values[index];
    bool invalid = row->status == UBOPT_INVALID;
    /* What could not be read is written back as it came. */
    if (isnan(value) && invalid && row->source)
        return TEXT_CELL(record_cell(row->source, l->plan->file->column_of[index]));
    if (isnan(value) || (!field->words && l->plan->lower < 0))
        return NUMBER_CELL(value + 0.0);
    if (!field->words)
        return layout_number(l->plan, row, index);
    return TEXT_CELL(
        invalid && !ubopt_field_allows(field, value, NULL, 0) ? "" : field->words[(size_t)value]);
}

void layout_cells(const layout *l, const case_row *row, const cell *summary, cell *cells)
{
    const char *const texts[] = {[FROM_GOVERNING] = row->governing,
                                 [FROM_KIND] = row->kind,
                                 [FROM_STATUS] = ubopt_status_name(row->status),
                                 [FROM_MESSAGE] = row->message};
    for (size_t i = 0; i < l->count; i++) {
        column_source source = l->sources[i];
        if (source.from == FROM_FIELD)
            cells[i] = field_cell(l, i, row);
        else if (source.from == FROM_FILE)
            cells[i] = TEXT_CELL(record_cell(row->source, source.index));
        else if (source.from == FROM_SUMMARY)
            cells[i] = summary[source.index];
        else
            cells[i] = TEXT_CELL(texts[source.from]);
    }
}

int layout_digits(const study_plan *plan, const case_row *row)
{
    double error = 0;
    for (size_t i = 0; i < plan->field_count; i++)
        if ((ubopt_field_at(plan->problem, i)->flags & UBOPT_ERROR) &&
            ubopt_field_meaning(plan->problem, i) != UBOPT_SEEPAGE)
            error = fmax(error, row->values[i]);
    return error > 1e-5 ? (int)fmax(floor(-log10(error)), 2) : READABLE_DIGITS;
}
