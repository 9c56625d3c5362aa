#include "study/study.h"

#include "support/random.h"

#include <math.h>

bool study_add_flag(study *s, size_t field, const char *text)
{
    char error[MESSAGE_SIZE];
    const ubopt_field *input = ubopt_field_at(s->problem, field);
    axis *added = &s->axes[s->axis_count++];
    added->field = field;
    if (!values_parse(&added->values, input, text, error))
        return complain("%s", error);
    /* One bad value in a sweep spoils its own rows. A fixed one would spoil them all. */
    bool fixed = added->values.kind == VALUES_LISTED && added->values.count == 1;
    return !fixed || ubopt_field_allows(input, values_at(&added->values, 0), error, sizeof error) ||
           complain("%s", error);
}

const axis *study_axis(const study *s, size_t field)
{
    for (const axis *a = s->axes; a < s->axes + s->axis_count; a++)
        if (a->field == field)
            return a;
    return NULL;
}

bool study_is_random(const study *s)
{
    for (const axis *a = s->axes; a < s->axes + s->axis_count; a++)
        if (a->values.kind != VALUES_LISTED)
            return true;
    return false;
}

static bool in_file(const study *s, size_t field)
{
    return s->file && case_file_filled(s->file, field) > 0;
}

bool study_varies(const study *s, size_t field)
{
    const axis *a = study_axis(s, field);
    return (a && a->values.count > 1) || in_file(s, field);
}

bool study_may_seek(const study *s, const char *name)
{
    int question = ubopt_field_find(s->problem, "solve_for");
    const axis *asked = question < 0 ? NULL : study_axis(s, (size_t)question);
    for (size_t i = 0; asked && i < asked->values.count; i++) {
        const char *const *words = ubopt_field_at(s->problem, asked->field)->words;
        if (strcmp(words[(size_t)values_at(&asked->values, i)], name) == 0)
            return true;
    }
    return question >= 0 && in_file(s, (size_t)question);
}

/* A flag for the input that every case seeks would be ignored, and one that is sought needs no
 * flag. */
static bool check_given(const study *s)
{
    int question = ubopt_field_find(s->problem, "solve_for");
    bool one_question = question >= 0 && !study_varies(s, (size_t)question);
    const ubopt_field *field = NULL;
    for (size_t i = 0; (field = ubopt_field_at(s->problem, i)); i++) {
        bool sought = study_may_seek(s, field->name);
        if (sought && one_question && study_axis(s, i))
            return complain("%s would be ignored, because --solve-for %s finds it", field->name,
                            field->name);
        bool in_header = s->file && s->file->column_of[i] != SIZE_MAX;
        bool required = (field->flags & UBOPT_REQUIRED) && !(field->flags & UBOPT_OUTPUT);
        /* A plugin's input is needed only where its mechanism takes part. */
        bool own = (int)i < ubopt_field_find(s->problem, "mechanism") ||
                   !ubopt_mechanism_at(s->problem, 0);
        if (required && own && !sought && !study_axis(s, i) && !in_header)
            return complain("%s is missing: give the %s as --%s%s", field->name, field->help,
                            field->name, s->file ? " or in a column" : "");
    }
    return true;
}

bool study_finish(study *s)
{
    size_t rows = s->file ? s->file->sheet.rows : 1;
    double total = (double)s->samples * (double)rows;
    s->cases_per_row = s->samples;
    for (size_t i = s->axis_count; i-- > 0;) {
        axis *a = &s->axes[i];
        a->stride = s->cases_per_row;
        s->cases_per_row *= a->values.count;
        total *= (double)a->values.count;
        if (s->file && case_file_filled(s->file, a->field) == rows)
            caution("the flag for %s has no effect: every row of %s gives its own",
                    ubopt_field_at(s->problem, a->field)->name, s->file->sheet.name);
    }
    if (total > MOST_CASES)
        return complain("%.3g cases are past the limit of %d", total, MOST_CASES);
    s->end = s->total = rows * s->cases_per_row;
    return check_given(s);
}

void study_free(study *s)
{
    for (size_t i = 0; i < s->axis_count; i++)
        values_free(&s->axes[i].values);
    case_file_close(s->file);
}

void study_shard(study *s, size_t k, size_t n)
{
    s->first = s->total * (k - 1) / n;
    s->end = s->total * k / n;
}

/* Draws depend on the input's name and not on the flags' order. Each combination of a sweep gets
 * the same ones, so that their differences are not noise. */
static double axis_value(const study *s, const axis *a, size_t number)
{
    if (a->values.kind == VALUES_LISTED)
        return values_at(&a->values, number / a->stride % a->values.count);
    uint64_t stream = random_mix(s->seed, 0);
    for (const char *letter = ubopt_field_at(s->problem, a->field)->name; *letter; letter++)
        stream = random_mix(stream, (unsigned char)*letter);
    return values_quantile(&a->values, random_at(stream, number % s->samples));
}

static void collect(const study *s, const ubopt_case *job, case_row *row)
{
    for (size_t i = 0; ubopt_field_at(s->problem, i); i++)
        row->values[i] = ubopt_get_at(job, i);
    row->answer = ubopt_answer(job);
    row->governing = ubopt_governing(job);
    row->kind = ubopt_kind(job);
    if (row->source && row->status >= UBOPT_INVALID)
        text_format(row->message, MESSAGE_SIZE, "line %zu: %s", row->source->line,
                    ubopt_message(job));
    else
        memcpy(row->message, ubopt_message(job), strlen(ubopt_message(job)) + 1);
}

void study_solve(const study *s, ubopt_case *job, case_row *row)
{
    size_t count = 0;
    for (; ubopt_field_at(s->problem, count); count++)
        row->values[count] = NAN;
    for (const axis *a = s->axes; a < s->axes + s->axis_count; a++)
        row->values[a->field] = axis_value(s, a, row->number);
    row->status = UBOPT_INVALID;
    row->answer = 0;
    row->governing = row->kind = "";
    if (!s->file || case_file_apply(s->file, row->source, row->values, row->message)) {
        ubopt_case_clear(job);
        for (size_t i = 0; i < count; i++)
            if (!isnan(row->values[i]))
                ubopt_set_at(job, i, row->values[i]);
        row->status = ubopt_solve(job);
        collect(s, job, row);
    }
    if (row->status >= UBOPT_INVALID)
        make_printable(row->message);
}
