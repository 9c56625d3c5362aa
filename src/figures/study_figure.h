/* The figure of a study: a lone case's own, a chart or a histogram. */
#ifndef UBOPT_FIGURES_STUDY_FIGURE_H
#define UBOPT_FIGURES_STUDY_FIGURE_H

#include "figures/target.h"
#include "study/state.h"

typedef struct study_figure study_figure;

/* NULL, with the cause in `d`, if the study makes no legible figure. */
study_figure *study_figure_new(const ubopt_study *study, diagnostics *d);
/* It gathers the figure's points, and owns the figure. */
row_observer study_figure_observer(study_figure *figure);
bool study_figure_draw(study_figure *figure, const plot_target *target);

#endif
