/* The figures of a case or a study. Each complains on failure. */
#ifndef UBOPT_FIGURES_FIGURES_H
#define UBOPT_FIGURES_FIGURES_H

#include "study/layout.h"
#include "study/summary.h"

/* The mechanism or net to scale or, for a problem that has neither, its profile. */
bool plot_case(const char *file, const study *s, const ubopt_case *job);
bool plot_profile(const char *file, const study *s, const ubopt_case *job);
bool plot_histogram(const char *path, const study *s, sample_set *samples);

/* The answer and the next headline, what they prove, and below them the inputs. */
void plot_case_title(FILE *script, const study *s, const ubopt_case *job);

/* The answer against one input, with a curve for each combination of the others. */
typedef struct chart chart;

/* NULL if the study makes no legible chart. */
chart *chart_new(const study *s);
void chart_add(chart *c, const case_row *row);
bool chart_plot(const chart *c, const char *path);
/* Accepts NULL. */
void chart_free(chart *c);

#endif
