/* What a section's drawing does not say: its materials' numbers, and its earthquake. */
#ifndef UBOPT_FIGURES_MATERIALS_H
#define UBOPT_FIGURES_MATERIALS_H

#include "figures/legend.h"
#include "study/plan.h"

enum { RIGID_COLOUR = 0xa8a8a8, PLAIN_SOIL_COLOUR = 0xf0efec };

typedef struct {
    bool
        is_plain; /* set it if a map has the colours: the soils are then one grey, and not listed */
    unsigned *colours; /* of each material; the caller frees them */
    ubopt_point
        seismic; /* its force over the weight. Only the direction is known if it is sought. */
    buffer seismic_label; /* the caller frees it */
} section_notes;

/* Adds each material to the legend, with its strength and weight. */
bool materials_explain(const ubopt_case *job, plot_legend *legend, section_notes *notes,
                       diagnostics *d);

#endif
