/* The columns that a study writes, and where each one's value comes from. */
#ifndef UBOPT_STUDY_LAYOUT_H
#define UBOPT_STUDY_LAYOUT_H

#include "sheet/cell.h"
#include "study/case_row.h"

// clang-format off
typedef enum {
    FROM_FILE, FROM_FIELD, FROM_SUMMARY, FROM_GOVERNING, FROM_KIND, FROM_STATUS, FROM_MESSAGE
} origin;
// clang-format on

typedef struct {
    origin from;
    size_t index; /* of the file's column, the problem's field or the summary's */
} column_source;

typedef struct {
    const study_plan *plan;
    ubopt_field *fields;
    column_source *sources;
    size_t count;
} layout;

typedef enum {
    LAYOUT_ALL,
    LAYOUT_HEADLINES, /* what varies, the main outputs, and the verdict */
    LAYOUT_LABELS,    /* what tells one row, and one combination of a sweep, from another */
    LAYOUT_SWEPT      /* what tells one combination from another */
} layout_extent;

/* False if memory runs out. Free it either way. */
bool layout_make(layout *l, const study_plan *plan, layout_extent extent);
void layout_add_summary(layout *l);
/* Keeps only the columns that a list names, in its order. */
bool layout_select(layout *l, const char *list, diagnostics *d);
void layout_free(layout *l);

bool layout_is_text(const layout *l, size_t column);
/* `summary` has a cell for each of SUMMARY_FIELDS, if the layout has any of them. */
void layout_cells(const layout *l, const case_row *row, const cell *summary, cell *cells);
/* A field's number. An end of a bracket, or an answer that is one, rounds away from the other. */
cell layout_number(const study_plan *plan, const case_row *row, size_t field);
/* The significant digits that a row's error estimates leave for a table. A seepage's do not
 * count, since the bounds are exact for the pressures that it gave. */
int layout_digits(const study_plan *plan, const case_row *row);
/* The same for one field. A place in a survey's coordinates needs more. */
int layout_field_digits(const study_plan *plan, const case_row *row, size_t field);

#endif
