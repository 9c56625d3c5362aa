/* The table of a section's members, in the report of a lone case. */
#ifndef UBOPT_STUDY_MEMBER_TABLE_H
#define UBOPT_STUDY_MEMBER_TABLE_H

#include "sheet/cell.h"

#include <stdio.h>
#include <ubopt/section.h>

enum { MEMBER_COLUMNS = 11, MEMBER_DIGITS = 4 };

/* The members that have a spacing have a table of their own. Returns what its forces are for. */
const char *member_fields(const ubopt_problem *problem, bool is_spaced, ubopt_field *fields);
void member_cells(const ubopt_member *m, cell *cells);
/* Writes what a reader of the table must know, to MESSAGE_SIZE bytes. It may be empty. */
void members_caution(const ubopt_members *members, char *text);

/* Prints nothing for a case that has no members, or no bracket. False if memory runs out. */
bool report_members(FILE *stream, const ubopt_problem *problem, const ubopt_case *job);

#endif
