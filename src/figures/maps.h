/* Draws the shapes of ubopt_drawing_map. Each function accepts a map that is NULL. */
#ifndef UBOPT_FIGURES_MAPS_H
#define UBOPT_FIGURES_MAPS_H

#include "figures/frame.h"

#include <ubopt/section.h>

/* The box round the ground that moves. It is empty if the map has none. */
box map_extent(const ubopt_drawing *map);
/* Adds its lines, arrows and marks to the legend. */
void map_explain(const ubopt_drawing *map, plot_legend *legend);
/* Adds a line with its colours, if it has any. */
void map_explain_scale(const ubopt_drawing *map, const char *quantity, plot_legend *legend);

/* The colours and the mesh go under the section's own lines, and the rest over them. */
void map_draw_ground(const ubopt_drawing *map, plot_page *page, const char *name);
void map_draw_slip(const ubopt_drawing *map, plot_page *page);
void map_draw_arrows(const ubopt_drawing *map, plot_page *page, bool is_closer);
void map_draw_surface_failure(const ubopt_drawing *map, plot_page *page);

#endif
