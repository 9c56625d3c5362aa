/* Text for people: cards of one value a line, and wrapped paragraphs. */
#ifndef UBOPT_SHEET_PROSE_H
#define UBOPT_SHEET_PROSE_H

#include "sheet/cell.h"

#include <stdio.h>

/* Prints a name, value, unit and meaning, unless the cell is empty. */
void card_line(FILE *stream, const ubopt_field *field, cell value, int digits);
/* Prints a heading and a line for each cell, with the message last. */
void card_print(FILE *stream, const char *heading, const ubopt_field *fields, const cell *cells,
                size_t count);

/* Wraps a text whose first line starts at `column`; later lines start there too. */
void print_wrapped(FILE *stream, size_t column, const char *text);
/* Prints a message as a paragraph, unless it is empty. */
void print_note(FILE *stream, const char *message);
/* Prints a user's own text under a heading, line by line, unless it is NULL or empty. False if
 * memory runs out. */
bool print_remarks(FILE *stream, const char *remarks);

#endif
