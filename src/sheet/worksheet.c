#include "sheet/worksheet.h"

#include "support/memory.h"

#include <math.h>
#include <stdint.h>
#include <time.h>

enum { LAST_ROW = 1 << 20, LAST_COLUMN = 1 << 14, MOST_CELLS = 10000000 };

static const char TOO_LARGE[] = "it is past the limit of 10 million cells or 256 MiB of values";

/* A carriage return is saved in this form, before each line feed. */
static void add_lines(buffer *out, const char *text)
{
    for (const char *at = NULL; (at = strstr(text, "_x000D_")); text = at + strlen("_x000D_"))
        buffer_add(out, text, (size_t)(at - text));
    buffer_add_text(out, text);
}

void rich_text_begin(rich_text *r, const char *element)
{
    r->phonetic |= strcmp(element, "rPh") == 0;
}

void rich_text_end(rich_text *r, const char *element, const char *text)
{
    r->phonetic &= strcmp(element, "rPh") != 0;
    if (!r->phonetic && strcmp(element, "t") == 0)
        add_lines(&r->text, text);
}

/* Counted from 1. */
typedef struct {
    uint32_t row, column;
} place;

typedef struct {
    place at;
    uint32_t value; /* its position among the sheet's values */
    bool merged;    /* it repeats the cell above, with which it is merged */
} filled_cell;

typedef struct {
    const shared_parts *shared;
    filled_cell *cells;
    size_t count, own_count;
    record values;
    size_t formulas, zeros;

    /* The cell in hand. */
    place at;
    char type[16];
    number_style style;
    bool has_formula;
    buffer stored; /* its <v> */
    rich_text own; /* its inline text */
} sheet_reader;

/* Reads a reference such as "AB12", and returns its end. */
static const char *scan_place(const char *text, place *at)
{
    char *end = NULL;
    at->column = 0;
    for (; *text >= 'A' && *text <= 'Z' && at->column <= LAST_COLUMN; text++)
        at->column = 26 * at->column + (uint32_t)(*text - 'A' + 1);
    unsigned long row = strtoul(text, &end, 10);
    at->row = row <= LAST_ROW ? (uint32_t)row : 0;
    return end;
}

static int by_place(const void *a, const void *b)
{
    const place *p = a;
    const place *q = b;
    if (p->row != q->row)
        return p->row < q->row ? -1 : 1;
    return (p->column > q->column) - (p->column < q->column);
}

static const char *add_cell(sheet_reader *r, filled_cell added)
{
    if (r->count == MOST_CELLS || r->values.texts.length > MOST_UNPACKED)
        return TOO_LARGE;
    if (r->values.texts.failed || !MAKE_ROOM(r->cells, r->count))
        return "out of memory";
    r->cells[r->count++] = added;
    return NULL;
}

/* ---- A cell's value ---- */

/* A date is text, so that a number which a spreadsheet has turned into one is refused. */
static void add_date(sheet_reader *r, double days)
{
    const double days_to_1970 = r->shared->dates_from_1904 ? 24107 : 25569;
    time_t seconds = (time_t)llround((days - days_to_1970) * 86400);
    struct tm date = {0};
    char text[32] = "";
    gmtime_r(&seconds, &date);
    if (days >= 1)
        strftime(text, sizeof text, "%Y-%m-%d ", &date);
    size_t length = strlen(text);
    if (days < 1 || days != floor(days))
        strftime(text + length, sizeof text - length, "%H:%M:%S", &date);
    else
        text[length - 1] = '\0';
    record_add(&r->values, text);
}

static void add_number(sheet_reader *r, double number)
{
    char rounded[32];
    r->zeros += r->has_formula && number == 0;
    if (r->style == SHOWN_DATE && number >= 0 && number < 2e6) {
        add_date(r, number);
        return;
    }
    if (r->style == SHOWN_PER_CENT) {
        /* 0.07 is 7%, though 0.07 times 100 is not quite 7. */
        text_format(rounded, sizeof rounded, "%.15g", 100 * number);
        text_to_number(rounded, &number);
    }
    bool per_cent = r->style == SHOWN_PER_CENT || r->style == SHOWN_PER_CENT_SIGN;
    record_add_number(&r->values, number, per_cent ? "%" : "");
}

/* A cell may have both a value and an inline text, and its type then says which counts. */
static const char *end_cell(sheet_reader *r)
{
    bool is_inline = r->own.text.length && (!r->stored.length || strcmp(r->type, "inlineStr") == 0);
    const char *text = is_inline ? r->own.text.text : r->stored.length ? r->stored.text : "";
    double number = 0;
    bool numeric = text_to_number(text, &number);
    r->formulas += r->has_formula;
    if (r->own.text.failed || r->stored.failed)
        return "out of memory";
    if (strcmp(r->type, "s") == 0 && r->stored.length) {
        if (!numeric || number < 0 || number >= (double)r->shared->strings.count)
            return "a cell refers to a string that is not there";
        record_add(&r->values, record_cell(&r->shared->strings, (size_t)number));
    } else if (!*text) {
        /* A formula without its result must not pass for an empty cell. */
        if (!r->has_formula || strcmp(r->type, "str") == 0)
            return NULL;
        record_add(&r->values, "#FORMULA without a saved result");
    } else if (strcmp(r->type, "b") == 0) {
        record_add(&r->values, number != 0 ? "TRUE" : "FALSE");
    } else if (numeric && (!*r->type || strcmp(r->type, "n") == 0)) {
        add_number(r, number);
    } else {
        record_add(&r->values, text);
    }
    if (r->count > 0 && by_place(&r->cells[r->count - 1], &r->at) >= 0)
        return "its cells are out of order";
    r->own_count++;
    return add_cell(r, (filled_cell){r->at, (uint32_t)r->values.count - 1, false});
}

/* ---- The sheet's elements ---- */

static const char *begin_cell(sheet_reader *r, const char **attributes)
{
    const char *reference = xml_attribute(attributes, "r");
    const char *type = xml_attribute(attributes, "t");
    size_t style = strtoul(xml_attribute(attributes, "s"), NULL, 10);
    r->at.column++;
    if (*reference)
        scan_place(reference, &r->at);
    r->type[0] = '\0';
    strncat(r->type, type, sizeof r->type - 1);
    r->style = style < r->shared->style_count ? r->shared->styles[style] : SHOWN_PLAIN;
    r->has_formula = false;
    r->own.text.length = r->stored.length = 0;
    bool inside =
        r->at.row >= 1 && r->at.row <= LAST_ROW && r->at.column >= 1 && r->at.column <= LAST_COLUMN;
    return inside ? NULL : "a cell lies outside the sheet";
}

/* Cells merged down a column show one value for several rows, but only the first holds it. */
static const char *merge(sheet_reader *r, const char *range)
{
    place first;
    place last = {0};
    const char *end = scan_place(range, &first);
    if (*end == ':')
        scan_place(end + 1, &last);
    const filled_cell *top =
        r->own_count ? bsearch(&first, r->cells, r->own_count, sizeof *r->cells, by_place) : NULL;
    if (!top)
        return NULL;
    const char *flaw = NULL;
    for (filled_cell copy = {first, top->value, true}; !flaw && copy.at.row++ < last.row;)
        flaw = add_cell(r, copy);
    return flaw;
}

static const char *on_begin(void *data, const char *element, const char **attributes)
{
    sheet_reader *r = data;
    if (strcmp(element, "c") == 0)
        return begin_cell(r, attributes);
    if (strcmp(element, "mergeCell") == 0)
        return merge(r, xml_attribute(attributes, "ref"));
    if (strcmp(element, "row") == 0) {
        r->at = (place){r->at.row + 1, 0};
        if (*xml_attribute(attributes, "r"))
            scan_place(xml_attribute(attributes, "r"), &r->at);
    }
    r->has_formula |= strcmp(element, "f") == 0;
    rich_text_begin(&r->own, element);
    return NULL;
}

static const char *on_end(void *data, const char *element, const char *text)
{
    sheet_reader *r = data;
    if (strcmp(element, "c") == 0)
        return r->count == r->own_count ? end_cell(r) : "its cells are out of order";
    if (strcmp(element, "v") == 0) {
        r->stored.length = 0;
        add_lines(&r->stored, text);
    }
    rich_text_end(&r->own, element, text);
    return NULL;
}

/* ---- From cells to rows ---- */

/* A merged heading must not reach into the row of units, so only a row of numbers takes copies. */
static void gather_row(const sheet_reader *r, size_t first, size_t end, record *row)
{
    bool has_numbers = false;
    for (const filled_cell *c = r->cells + first; c < r->cells + end; c++)
        has_numbers |= !c->merged && record_holds_number(&r->values, c->value);
    record_clear(row, r->cells[first].at.row);
    for (const filled_cell *c = r->cells + first; c < r->cells + end; c++) {
        if ((c->merged && !has_numbers) || row->count >= c->at.column)
            continue;
        while (row->count + 1 < c->at.column && !row->texts.failed)
            record_add(row, "");
        if (row->texts.length <= MOST_UNPACKED)
            record_add_from(row, &r->values, c->value);
        else
            return;
    }
}

static const char *store_rows(sheet_reader *r, record_reader *rows)
{
    if (r->count > r->own_count)
        qsort(r->cells, r->count, sizeof *r->cells, by_place);
    record row = {0};
    const char *flaw = NULL;
    for (size_t first = 0, end = 0; !flaw && first < r->count; first = end) {
        while (end < r->count && r->cells[end].at.row == r->cells[first].at.row)
            end++;
        gather_row(r, first, end, &row);
        if (rows->stored.length + row.texts.length > MOST_UNPACKED)
            flaw = TOO_LARGE;
        else if (!records_store(rows, &row))
            flaw = "out of memory";
    }
    record_free(&row);
    return flaw;
}

bool worksheet_read(const archive *a, const char *part, const shared_parts *shared,
                    record_reader *rows, bool *only_zeros, diagnostics *d)
{
    sheet_reader r = {.shared = shared};
    bool parsed = archive_parse(a, part, (xml_handlers){on_begin, on_end}, &r, d);
    const char *flaw = parsed ? store_rows(&r, rows) : NULL;
    *only_zeros = r.formulas > 0 && r.zeros == r.formulas;
    free(r.cells);
    free(r.stored.text);
    free(r.own.text.text);
    record_free(&r.values);
    return parsed && (!flaw || diagnose_error(d, "cannot read the workbook %s, at %s: %s", a->name,
                                              part, flaw));
}
