/* The parts of a section's evaluated file, as the cells of tables. */
#ifndef UBOPT_REPORT_FILE_PARTS_H
#define UBOPT_REPORT_FILE_PARTS_H

#include "problems/section/problem.h"
#include "problems/section/reading/reader.h"
#include "report/chapters.h"

/* A list of points, or of lines. */
bool is_line(const json_t *part);
/* A line that is too long for a cell, which then only refers to it. */
bool has_own_table(const json_t *part);
/* An object of the file, such as a material. */
bool is_group(const json_t *part);
bool is_remark(const char *key, const json_t *part);

/* A parameter's formula may vary with the others, though only in cases that have no answer. */
void note_varying_parameters(report_draft *r, const json_t *evaluated);

/* `other_unit` serves if the reader knows none. */
void put_part(const report_draft *r, grid *g, const char *heading, const json_t *part,
              const char *other_unit);
/* Puts each key of an entry under its own name, after `lead`. Those of an object within it are
 * headed with that object's key too, or left out. */
void put_keys(const report_draft *r, grid *g, const char *lead, json_t *entry, bool with_groups);

/* Returns whether to go on into the part. */
typedef bool part_visitor(report_draft *r, void *data, const char *place, const char *key,
                          json_t *part);

/* Calls `visitor` for a part and for all within it, each with its place, as in "loads[0].along". */
void visit_parts(report_draft *r, part_visitor *visitor, void *data, const char *place,
                 const char *key, json_t *part);

#endif
