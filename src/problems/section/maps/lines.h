/* Lines with no more points than a figure can show. */
#ifndef UBOPT_SECTION_LINES_H
#define UBOPT_SECTION_LINES_H

#include "mesh/polyline.h"

/* Drops the points from `first` on that lie within a tolerance of the line without them. The first
 * and the last stay. */
void line_simplify(polyline *line, size_t first, double tolerance);

#endif
