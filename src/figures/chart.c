#include "figures/chart.h"

#include "figures/labels.h"
#include "support/memory.h"

enum { MOST_POINTS = 200000 };

/* The flag with the most numbers; of equals, the last. Failing that, the file's first numeric
 * input, and failing that a list of words. */
static bool choose_x(chart *c)
{
    const study_plan *plan = c->plan;
    const axis *words = NULL;
    for (size_t i = 0; i < plan->axis_count; i++) {
        const axis *a = &plan->axes[i];
        const axis **best = ubopt_field_at(plan->problem, a->field)->words ? &words : &c->swept;
        if (a->values.count > 1 && (!*best || a->values.count >= (*best)->values.count))
            *best = a;
    }
    size_t column = SIZE_MAX;
    const ubopt_field *field = NULL;
    for (size_t i = 0; !c->swept && (field = ubopt_field_at(plan->problem, i)); i++) {
        if (!field->words && plan_row_position(plan, i) < column) {
            column = plan_row_position(plan, i);
            c->x = i;
        }
    }
    if (!c->swept && column == SIZE_MAX)
        c->swept = words;
    c->x = c->swept ? c->swept->field : c->x;
    return c->swept || column != SIZE_MAX;
}

static void list_splits(chart *c)
{
    const study_plan *plan = c->plan;
    if (c->swept && plan->rows > 1)
        c->splits[c->split_count++] = (chart_split){NULL, plan->rows, plan->cases_per_row};
    for (size_t i = 0; i < plan->axis_count; i++) {
        const axis *a = &plan->axes[i];
        if (a != c->swept && a->values.count > 1 && c->split_count < MOST_SPLITS)
            c->splits[c->split_count++] = (chart_split){a, a->values.count, a->stride};
    }
}

/* Colours are easier to tell apart, so the dashes go to the splits with the fewest values, and of
 * equals to the last. One split always keeps the colours. */
static void assign_dashes(chart *c)
{
    c->dash_count = 1;
    for (size_t left = c->split_count; left > 1; left--) {
        chart_split *fewest = NULL;
        for (chart_split *s = c->splits; s < c->splits + c->split_count; s++)
            if (!s->dashed && (!fewest || s->count <= fewest->count))
                fewest = s;
        if (!fewest || c->dash_count * fewest->count > DASH_PATTERNS)
            return;
        fewest->dashed = true;
        c->dash_count *= fewest->count;
    }
}

static bool plan_curves(chart *c, diagnostics *d)
{
    const study_plan *plan = c->plan;
    if (!choose_x(c))
        return diagnose_error(d, "--plot needs a numeric input that varies");
    c->is_sampled = plan_is_random(plan);
    size_t points = plan->total / plan->samples;
    size_t curves =
        c->swept ? points / c->swept->values.count : plan->cases_per_row / plan->samples;
    if (curves > MOST_CURVES || (curves > 0 && points > MOST_POINTS))
        return diagnose_error(d,
                              "--plot would draw %zu curves of %zu points; a chart holds up to %d "
                              "curves and %d points in all",
                              curves, points / curves, MOST_CURVES, MOST_POINTS);
    c->curve_count = curves;
    c->answer = SIZE_MAX;
    list_splits(c);
    assign_dashes(c);
    return layout_make(&c->labels, plan, LAYOUT_LABELS) || diagnose_no_memory(d);
}

chart *chart_new(const study_plan *plan, diagnostics *d)
{
    chart *c = calloc(1, sizeof *c);
    if (!c) {
        diagnose_no_memory(d);
        return NULL;
    }
    c->plan = plan;
    if (plan_curves(c, d))
        return c;
    chart_free(c);
    return NULL;
}

void chart_clear(chart *c)
{
    for (chart_curve *curve = c->curves; curve < c->curves + c->curve_count; curve++) {
        free(curve->points);
        free(curve->name.text);
        free(curve->colour_name.text);
        free(curve->dash_name.text);
        *curve = (chart_curve){0};
    }
    c->answer = SIZE_MAX;
    c->left_out = c->lost_samples = 0;
    samples_clear(&c->samples);
    c->kind[0] = '\0';
}

static void name_input(const chart *c, const case_row *row, size_t field, buffer *name)
{
    const ubopt_field *f = ubopt_field_at(c->plan->problem, field);
    double value = row->values[field];
    if (!isnan(value) && (!f->words || ubopt_field_allows(f, value, NULL, 0)))
        label_value(name, c->plan, field, value);
}

/* A row of the file is known by its first text column, or else by its inputs. */
static void name_row(const chart *c, const case_row *row, buffer *name)
{
    const layout *l = &c->labels;
    size_t length = name->length;
    if (l->count > 0 && l->sources[0].from == FROM_FILE)
        label_add(name, record_cell(row->source, l->sources[0].index));
    if (name->length > length)
        return;
    for (size_t i = 0; i < c->plan->field_count; i++)
        if (i != c->x && plan_row_position(c->plan, i) != SIZE_MAX)
            name_input(c, row, i, name);
}

static bool start_curve(const chart *c, const case_row *row, chart_curve *curve)
{
    /* The only row of a file tells no curves apart, but it still says what they are of. */
    if (c->swept && c->plan->rows == 1 && plan_has_rows(c->plan)) {
        name_row(c, row, &curve->name);
        name_row(c, row, &curve->colour_name);
    }
    for (const chart_split *s = c->splits; s < c->splits + c->split_count; s++) {
        size_t *index = s->dashed ? &curve->dash : &curve->colour;
        *index = *index * s->count + row->number / s->stride % s->count;
        buffer *names[] = {&curve->name, s->dashed ? &curve->dash_name : &curve->colour_name};
        for (size_t i = 0; i < LENGTH(names); i++) {
            if (s->flag)
                name_input(c, row, s->flag->field, names[i]);
            else
                name_row(c, row, names[i]);
        }
    }
    return !curve->name.failed && !curve->colour_name.failed && !curve->dash_name.failed;
}

/* A chart shows one output, which is the first that a case answers with. */
static bool admit_answer(chart *c, size_t answer, const char *kind)
{
    c->answer = c->answer == SIZE_MAX ? answer : c->answer;
    if (answer != c->answer) {
        c->other_answer = answer;
        c->left_out += c->plan->samples;
        return false;
    }
    if (strcmp(c->kind, kind) != 0)
        text_format(c->kind, sizeof c->kind, "%s", *c->kind ? "mixed kinds" : kind);
    return true;
}

static chart_point point_of(chart *c, const case_row *row)
{
    const study_plan *plan = c->plan;
    chart_point p = {row->values[c->x], NAN, NAN, NAN};
    if (row->status >= UBOPT_INVALID || !isfinite(row->values[row->answer]) || isnan(p.x) ||
        !admit_answer(c, row->answer, row->kind))
        return p;
    p.y = row->values[row->answer];
    /* In a back-analysis the bracket is on the target, and the answer is an input. */
    bool is_output = ubopt_field_at(plan->problem, row->answer)->flags & UBOPT_OUTPUT;
    if (is_output && plan->lower >= 0 && plan->upper >= 0 &&
        isfinite(row->values[plan->lower] + row->values[plan->upper])) {
        p.lower = row->values[plan->lower];
        p.upper = row->values[plan->upper];
    }
    return p;
}

/* `row` is the last of the samples. */
static chart_point point_of_samples(chart *c, const case_row *row)
{
    sample_set *set = &c->samples;
    chart_point blank = {row->values[c->x], NAN, NAN, NAN};
    chart_point p = blank;
    samples_chart_point(set, &p.y, &p.lower, &p.upper);
    if (isnan(p.x + p.y) ||
        !admit_answer(c, (size_t)ubopt_field_find(c->plan->problem, set->answer->name), set->kind))
        return blank;
    if (isnan(p.lower + p.upper))
        p.lower = p.upper = NAN;
    c->lost_samples += c->plan->samples - set->count;
    return p;
}

static ubopt_status commonest_status(const sample_set *set)
{
    ubopt_status most = UBOPT_OK;
    for (ubopt_status status = UBOPT_OK; status <= UBOPT_FAILED; status++)
        most = set->statuses[status] > set->statuses[most] ? status : most;
    return most;
}

bool chart_add(chart *c, const case_row *row)
{
    if (c->is_sampled && !samples_add(&c->samples, c->plan->problem, row))
        return false;
    if ((row->number + 1) % c->plan->samples != 0)
        return true;
    size_t number = 0;
    for (const chart_split *s = c->splits; s < c->splits + c->split_count; s++)
        number = number * s->count + row->number / s->stride % s->count;
    chart_curve *curve = &c->curves[number];
    if ((curve->count == 0 && !start_curve(c, row, curve)) ||
        !MAKE_ROOM(curve->points, curve->count))
        return false;
    chart_point p = c->is_sampled ? point_of_samples(c, row) : point_of(c, row);
    curve->blanks[c->is_sampled ? commonest_status(&c->samples) : row->status] +=
        isnan(p.y) ? 1 : 0;
    samples_clear(&c->samples);
    curve->points[curve->count++] = p;
    return true;
}

void chart_free(chart *c)
{
    if (!c)
        return;
    chart_clear(c);
    layout_free(&c->labels);
    free(c);
}
