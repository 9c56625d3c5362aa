/* A table that is filled a cell at a time, and then laid out for the width of a page. A column that
 * stays empty is left out. Columns that do not fit go into further tables, which repeat the first.
 */
#ifndef UBOPT_REPORT_GRID_H
#define UBOPT_REPORT_GRID_H

#include "sheet/cell.h"
#include "support/buffer.h"

/* Start from {0}. It copies its texts. */
typedef struct {
    struct grid_column *columns;
    struct grid_cell *cells;
    size_t column_count, cell_count, row_count;
    buffer texts;
    const char *caption; /* with one, it is a small table of points that stands beside others */
} grid;

/* The position of the column with this heading and unit, which is added if there is none. */
size_t grid_column(grid *g, const char *heading, const char *unit);
/* Adds a column even if there is one like it. */
size_t grid_add_column(grid *g, const char *heading, const char *unit);

void grid_next_row(grid *g);
/* These fill a cell of the present row, unless there is nothing to show. `aside` goes under the
 * text in small print, and may be "". */
void grid_put(grid *g, size_t column, const char *text, const char *aside, bool is_number);
void grid_put_cell(grid *g, size_t column, const ubopt_field *field, cell value, int digits);
/* The same, in the column of this heading that has no unit. */
void grid_put_text(grid *g, const char *heading, const char *text);
void grid_put_count(grid *g, const char *heading, size_t count);
/* Adds a row of a name, a value, a unit and a meaning, unless the value is empty. */
void grid_add_line(grid *g, const ubopt_field *field, cell value, int digits);

/* Both leave it as {0}. */
void grid_write(grid *g, buffer *page);
void grid_free(grid *g);

#endif
