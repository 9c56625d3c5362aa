/* gnuplot draws PNG and PDF through Pango. Where no installed font has a character, Pango draws a
 * box for it and loses its scale, so that the whole line covers the picture in giant letters. */
#ifndef UBOPT_FIGURES_FONTS_H
#define UBOPT_FIGURES_FONTS_H

#include "figures/target.h"

/* Replaces each such character of a script by a question mark, with a warning. The script gets no
 * longer, and its new length is returned. It stays as it is if the fonts cannot be listed. */
size_t fonts_replace_missing(char *script, size_t length, const plot_target *target);

#endif
