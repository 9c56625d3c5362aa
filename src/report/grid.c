#include "report/grid.h"

#include "report/html.h"
#include "sheet/number.h"
#include "support/memory.h"
#include "support/printable.h"

/* Widths are in digits of the page's font. A column that wraps is allowed for as being as
 * wide as the longest text that does not. */
enum { PAGE_WIDTH = 110, PADDING = 2, LONGEST_UNBROKEN = 22, LONGEST_UNBROKEN_HEADING = 16 };

enum { MOST_UNBROKEN_ROWS = 12 }; /* such a table stays on one page */

/* The texts are places in the grid's own buffer. */
struct grid_column {
    size_t heading, unit;
    size_t width; /* of its cells; 0 if it has none */
    bool has_numbers;
};

struct grid_cell {
    size_t row, column, text, aside;
};

static size_t keep(grid *g, const char *text)
{
    size_t place = g->texts.length;
    buffer_add(&g->texts, text, strlen(text) + 1);
    return place;
}

static const char *text_at(const grid *g, size_t place)
{
    return g->texts.text + place;
}

static size_t greater(size_t a, size_t b)
{
    return a > b ? a : b;
}

size_t grid_add_column(grid *g, const char *heading, const char *unit)
{
    g->texts.failed |= !MAKE_ROOM(g->columns, g->column_count);
    if (g->texts.failed)
        return 0;
    g->columns[g->column_count] = (struct grid_column){keep(g, heading)};
    g->columns[g->column_count].unit = keep(g, unit);
    return g->column_count++;
}

size_t grid_column(grid *g, const char *heading, const char *unit)
{
    for (size_t i = 0; i < g->column_count && !g->texts.failed; i++)
        if (strcmp(text_at(g, g->columns[i].heading), heading) == 0 &&
            strcmp(text_at(g, g->columns[i].unit), unit) == 0)
            return i;
    return grid_add_column(g, heading, unit);
}

void grid_next_row(grid *g)
{
    g->row_count++;
}

void grid_put(grid *g, size_t column, const char *text, const char *aside, bool is_number)
{
    g->texts.failed |= !MAKE_ROOM(g->cells, g->cell_count);
    if (g->texts.failed || !*text)
        return;
    g->cells[g->cell_count] = (struct grid_cell){g->row_count, column, keep(g, text)};
    g->cells[g->cell_count++].aside = keep(g, aside);
    struct grid_column *c = &g->columns[column];
    c->width = greater(greater(c->width, 1), greater(display_width(text), display_width(aside)));
    c->has_numbers |= is_number;
}

void grid_put_cell(grid *g, size_t column, const ubopt_field *field, cell value, int digits)
{
    char number[NUMBER_SIZE] = "";
    if (!value.text && !isnan(value.number))
        number_readable(field, cell_rounded(value, digits), digits, number);
    grid_put(g, column, value.text ? value.text : number, "", !value.text);
}

void grid_put_text(grid *g, const char *heading, const char *text)
{
    grid_put(g, grid_column(g, heading, ""), text, "", false);
}

void grid_put_count(grid *g, const char *heading, size_t count)
{
    char number[NUMBER_SIZE];
    text_format(number, sizeof number, "%zu", count);
    grid_put(g, grid_column(g, heading, ""), number, "", true);
}

void grid_add_line(grid *g, const ubopt_field *field, cell value, int digits)
{
    if (cell_is_empty(value))
        return;
    grid_next_row(g);
    grid_put_text(g, "name", field->name);
    grid_put_cell(g, grid_column(g, "value", ""), field, value, digits);
    grid_put_text(g, "unit", field->unit);
    grid_put_text(g, "meaning", field->help);
}

/* ---- Layout ---- */

static size_t heading_width(const grid *g, const struct grid_column *c)
{
    return greater(display_width(text_at(g, c->heading)), display_width(text_at(g, c->unit)));
}

static bool wraps(const grid *g, const struct grid_column *c)
{
    return c->width > LONGEST_UNBROKEN ||
           heading_width(g, c) > greater(c->width, LONGEST_UNBROKEN_HEADING);
}

static size_t width_of(const grid *g, const struct grid_column *c)
{
    if (c->width == 0)
        return 0;
    size_t heading = wraps(g, c) ? LONGEST_UNBROKEN_HEADING : heading_width(g, c);
    return PADDING + (c->width > LONGEST_UNBROKEN ? LONGEST_UNBROKEN : greater(c->width, heading));
}

static void write_cell(const grid *g, const char *tag, const struct grid_column *c,
                       const char *text, const char *aside, buffer *page)
{
    static const char *const classes[] = {"", " class=n", " class=w", " class=\"n w\""};
    buffer_format(page, "<%s%s>", tag, classes[c->has_numbers + 2 * wraps(g, c)]);
    html_text(page, text);
    if (*aside)
        html_element(page, "small", "%s", aside);
    buffer_format(page, "</%s>", tag);
}

/* A part has the first column, and those from `first` up to `end`. */
typedef struct {
    size_t first, end;
} grid_part;

static bool is_in(const grid *g, grid_part part, size_t column)
{
    return g->columns[column].width > 0 && (column == 0 || column >= part.first);
}

static void write_row(const grid *g, grid_part part, const struct grid_cell *cells, size_t count,
                      buffer *page)
{
    buffer_add_text(page, "<tr>");
    for (size_t i = 0; i < part.end; i++) {
        if (!is_in(g, part, i))
            continue;
        size_t k = 0;
        while (k < count && cells[k].column != i)
            k++;
        write_cell(g, "td", &g->columns[i], k < count ? text_at(g, cells[k].text) : "",
                   k < count ? text_at(g, cells[k].aside) : "", page);
    }
    buffer_add_text(page, "</tr>\n");
}

/* A later part leaves out the rows that have nothing in it. */
static void write_rows(const grid *g, grid_part part, buffer *page)
{
    for (size_t start = 0, end = 0; start < g->cell_count; start = end) {
        bool is_wanted = part.first == 1;
        for (; end < g->cell_count && g->cells[end].row == g->cells[start].row; end++)
            is_wanted |= g->cells[end].column >= part.first && g->cells[end].column < part.end;
        if (is_wanted)
            write_row(g, part, g->cells + start, end - start, page);
    }
}

static void write_part(const grid *g, grid_part part, buffer *page)
{
    buffer_format(page, "<table%s>\n",
                  g->caption                           ? " class=points"
                  : g->row_count <= MOST_UNBROKEN_ROWS ? " class=whole"
                                                       : "");
    if (g->caption)
        html_element(page, "caption", "%s", g->caption);
    buffer_add_text(page, "<thead><tr>");
    for (size_t i = 0; i < part.end; i++)
        if (is_in(g, part, i))
            write_cell(g, "th", &g->columns[i], text_at(g, g->columns[i].heading),
                       text_at(g, g->columns[i].unit), page);
    buffer_add_text(page, "</tr></thead>\n<tbody>\n");
    write_rows(g, part, page);
    buffer_add_text(page, "</tbody></table>\n");
}

static size_t end_of_part(const grid *g, size_t first)
{
    size_t width = width_of(g, g->columns);
    size_t end = first;
    for (; end < g->column_count; end++) {
        width += width_of(g, &g->columns[end]);
        if (width > PAGE_WIDTH)
            break;
    }
    return end;
}

void grid_write(grid *g, buffer *page)
{
    page->failed |= g->texts.failed;
    for (grid_part part = {1}; g->cell_count > 0 && !page->failed; part.first = part.end) {
        part.end = end_of_part(g, part.first);
        write_part(g, part, page);
        if (part.end == g->column_count)
            break;
    }
    grid_free(g);
}

void grid_free(grid *g)
{
    free(g->columns);
    free(g->cells);
    free(g->texts.text);
    *g = (grid){0};
}
