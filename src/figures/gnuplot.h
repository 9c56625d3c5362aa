/* Writes a self-contained gnuplot script, and has gnuplot draw it. No file name enters the script,
 * no shell runs, and other people's text enters only through plot_quote. */
#ifndef UBOPT_FIGURES_GNUPLOT_H
#define UBOPT_FIGURES_GNUPLOT_H

#include <stdio.h>
#include <ubopt/ubopt.h>

/* Complains unless the path has a known ending and can be written, and any gnuplot is at hand. */
bool plot_possible(const char *path);

/* Starts a script for a picture of this size in pixels. Complains and returns NULL on failure. */
FILE *plot_begin(const char *path, int width, int height);
/* Makes the file and closes the script. Complains on failure. */
bool plot_finish(FILE *script, const char *path);

/* Writes a text as a string that gnuplot takes literally. */
void plot_quote(FILE *script, const char *text);
/* Writes "set WHAT 'text'". */
void plot_set(FILE *script, const char *what, const char *text);
/* Labels an axis, "x" or "y", with a field's symbol and unit. */
void plot_label_axis(FILE *script, const char *axis, const ubopt_field *field);
/* Appends "symbol = value unit" to a list in `out`, which holds MESSAGE_SIZE bytes. */
void plot_describe(char *out, const ubopt_field *field, double value);
/* Writes the line style of the curve with this number. */
void plot_style(FILE *script, size_t curve);

#endif
