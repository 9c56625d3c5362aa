#include "sheet/columns.h"

#include "sheet/decimal.h"
#include "support/units.h"

#include <stdint.h>
#include <stdlib.h>

static bool is_label(const ubopt_field *input)
{
    return input->words && !*input->words;
}

/* ---- What the rows show ---- */

/* A row under the header with a unit, and no number, in the numeric columns. */
static bool holds_units(const sheet *s, const record *r)
{
    bool any = false;
    for (size_t i = 0; i < s->header.count; i++) {
        const ubopt_field *input = s->columns[i].match.input;
        char unit[WORD_SIZE];
        if (!input || input->words)
            continue;
        const char *text = record_cell(r, i);
        heading_unit_cell(text, unit);
        if (strspn(unit, "+,0123456789") && !strchr("([", *text))
            return false;
        any |= *unit && *text != '#' && *text != '=' && (units_known(unit) || strpbrk(text, "([/"));
    }
    return any;
}

static void read_units(sheet *s, const record *r)
{
    s->last_heading_line = r->line;
    for (size_t i = 0; i < s->header.count; i++) {
        char unit[WORD_SIZE];
        heading_unit_cell(record_cell(r, i), unit);
        if (*unit)
            memcpy(s->columns[i].match.unit, unit, sizeof unit);
    }
}

/* A formula that failed, such as #REF!, was meant to be a value. */
static bool is_value(const ubopt_field *input, const char *cell)
{
    char text[WORD_SIZE];
    double value = 0;
    if (is_label(input))
        return true;
    unicode_tidy(cell, text);
    return ubopt_field_parse(input, text, &value, NULL, 0) ||
           (!input->words && (strspn(text, "#=") || strchr(text, ':') || looks_numeric(text)));
}

static void tally(sheet *s, const record *row)
{
    s->rows++;
    for (size_t i = 0; i < s->header.count && i < row->count; i++) {
        sheet_column *column = &s->columns[i];
        const char *text = record_cell(row, i);
        if (!*text)
            continue;
        column->filled++;
        column->has_numbers = column->has_numbers || looks_numeric(text);
        if (!column->match.input)
            continue;
        column->has_values = column->has_values || is_value(column->match.input, text);
        if (!record_holds_number(row, i))
            column->decimal_marks |= decimal_evidence(text);
    }
}

static bool survey(sheet *s, diagnostics *d)
{
    record row = {0};
    sheet_rewind(s);
    for (bool first = true; sheet_next(s, &row); first = false) {
        if (first && holds_units(s, &row))
            read_units(s, &row);
        else
            tally(s, &row);
    }
    bool whole = !s->reader.flaw || diagnose_error(d, "%s, %s %zu: %s", s->name, s->line_word,
                                                   row.line, s->reader.flaw);
    record_free(&row);
    sheet_rewind(s);
    return whole && (s->rows > 0 || diagnose_error(d, "%s has a header but no rows", s->name));
}

/* ---- The choice ---- */

/* A usual name is not enough: H may head labels, or a force in kN. A density needs its unit, since
 * 1.9 and 1900 are both usual. */
static bool is_candidate(const sheet_column *column)
{
    const heading_match *m = &column->match;
    if (!m->input || column->left_alone)
        return false;
    if (m->grade != MATCH_MAPPED && (m->input->flags & NEEDS_VALUES) && column->filled &&
        (!column->has_values || (!m->input->words && units_factor(m->unit, m->input->unit) == 0)))
        return false;
    if (m->grade > MATCH_USUAL)
        return true;
    bool other_quantity = (m->is_symbol || m->is_deformation) &&
                          units_factor(m->unit, m->input->unit) == 0 &&
                          (units_known(m->unit) || !strchr(m->unit, '/'));
    return column->has_values && !other_quantity && !(m->is_density && !*m->unit);
}

/* A deformation gives way to any other name of the same grade. */
static int sureness(const sheet_column *column)
{
    return 2 * (int)column->match.grade - column->match.is_deformation;
}

static bool choose(sheet *s, const ubopt_field *input, diagnostics *d)
{
    size_t best = SIZE_MAX;
    size_t twin = SIZE_MAX;
    for (size_t i = 0; i < s->header.count; i++) {
        const sheet_column *column = &s->columns[i];
        if (column->match.input != input || !is_candidate(column))
            continue;
        if (best == SIZE_MAX || sureness(column) > sureness(&s->columns[best])) {
            best = i;
            twin = SIZE_MAX;
        } else if (sureness(column) == sureness(&s->columns[best]) && !is_label(input)) {
            twin = i;
        }
    }
    if (twin != SIZE_MAX)
        return diagnose_error(d,
                              "%s, %s %zu: columns '%s' and '%s' could both give %s; choose with "
                              "--map %s=%zu or --map %s=%zu",
                              s->name, s->line_word, s->header.line, record_cell(&s->header, best),
                              record_cell(&s->header, twin), input->name, input->name, best + 1,
                              input->name, twin + 1);
    if (best != SIZE_MAX)
        s->columns[best].field = input;
    return true;
}

static bool set_unit(sheet *s, size_t index, const mapping *maps, diagnostics *d)
{
    sheet_column *column = &s->columns[index];
    const ubopt_field *field = column->field;
    char *unit = column->match.unit;
    bool stated = false;
    for (const map_entry *entry = maps->entries; entry < maps->entries + maps->count; entry++) {
        if (entry->input == field && *entry->unit) {
            memcpy(unit, entry->unit, sizeof entry->unit);
            stated = true;
        }
    }
    column->factor = field->words ? 1 : units_factor(unit, field->unit);
    if (column->factor != 0)
        return true;
    const char *text = record_cell(&s->header, index);
    const char *own = *field->unit ? field->unit : "a pure number";
    /* In another language, a word in brackets may be anything. */
    if (column->match.grade == MATCH_MAPPED && !stated && !units_known(unit) &&
        !strpbrk(unit, "/:23")) {
        diagnose_warning(d, "%s: '%s' is no unit that ubopt knows, so column '%s' is read as %s",
                         s->name, unit, text, own);
        column->factor = 1;
        return true;
    }
    return diagnose_error(
        d,
        "%s, %s %zu: column '%s' is in '%s', which cannot be converted to %s; "
        "state its unit with --map '%s (%s)=%zu', or leave it alone with --map %s=",
        s->name, s->line_word, s->last_heading_line, text, unit, own, field->name,
        *field->unit ? field->unit : "1", index + 1, field->name);
}

/* Every cell up to the last heading must be there. Only a text can lose one. */
static size_t least_cells(const sheet *s)
{
    size_t count = s->reader.text ? s->header.count : 0;
    while (count > 0 && !*record_cell(&s->header, count - 1) && !s->columns[count - 1].field)
        count--;
    return count;
}

bool columns_settle(sheet *s, const mapping *maps, diagnostics *d)
{
    s->columns = calloc(s->header.count, sizeof *s->columns);
    if (!s->columns)
        return diagnose_no_memory(d);
    for (size_t i = 0; i < s->header.count; i++)
        s->columns[i].match = vocabulary_match(s->known, record_cell(&s->header, i));
    bool valid = mapping_apply(maps, s, d) && survey(s, d);
    for (size_t i = 0; valid && i < s->known->count; i++)
        valid = choose(s, &s->known->inputs[i], d);
    for (size_t i = 0; valid && i < s->header.count; i++) {
        const sheet_column *column = &s->columns[i];
        valid = !column->field || set_unit(s, i, maps, d);
        if (column->field && !column->field->words)
            s->decimal_marks |= column->decimal_marks;
    }
    s->least_cells = least_cells(s);
    return valid;
}
