/* One value in a row of results. */
#ifndef UBOPT_SHEET_CELL_H
#define UBOPT_SHEET_CELL_H

#include "support/round_number.h"

#include <math.h>
#include <string.h>
#include <ubopt/ubopt.h>

typedef enum { ROUND_NEAREST, ROUND_DOWN, ROUND_UP } rounding;

/* A text, or else a number; NaN and "" are empty. */
typedef struct {
    const char *text;
    double number;
    rounding rounding; /* for people: a bound must still be one when it is cut short */
} cell;

#define TEXT_CELL(words) ((cell){words, NAN})
#define NUMBER_CELL(value) ((cell){NULL, value})
#define RESULT_FIELD(name, unit, flags, help)                                                      \
    {                                                                                              \
        name, unit, help, UBOPT_OUTPUT | (flags), 0, 0, 0, NULL                                    \
    }

static inline bool cell_is_empty(cell c)
{
    return c.text ? c.text[0] == '\0' : isnan(c.number);
}

/* The number to show with so many significant digits. */
static inline double cell_rounded(cell c, int digits)
{
    if (c.rounding == ROUND_NEAREST)
        return c.number;
    return (c.rounding == ROUND_DOWN ? rounded_down : rounded_up)(c.number, digits);
}

/* Text for people shows this column as notes, below the rest. */
static inline bool is_message(const ubopt_field *field)
{
    return strcmp(field->name, "message") == 0;
}

#endif
