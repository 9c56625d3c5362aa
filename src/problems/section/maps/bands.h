/* Filled contours. Each level is one polygon round all the ground that reaches it, so a figure
 * grows with the contours' length and not with the mesh. */
#ifndef UBOPT_SECTION_BANDS_H
#define UBOPT_SECTION_BANDS_H

#include "problems/section/maps/map.h"

enum { MOST_LEVELS = 12, PALETTE_COLOURS = 5 };

/* Colours as 0xRRGGBB, from light to dark. A scale's own are interpolated between them. */
typedef unsigned map_palette[PALETTE_COLOURS];

typedef struct {
    const unsigned *palette;
    double levels[MOST_LEVELS]; /* rising */
    size_t count;
    bool is_exact; /* the quantity takes no values between them */
} map_scale;

/* Round-off must not part equal values, or put one below the level that stands for it. */
static inline double without_round_off(double value)
{
    return round(value * 1e6) / 1e6;
}

/* Even steps, from zero to the greatest value. */
map_scale scale_from_zero(const field_samples *s, const unsigned *palette);
/* Each value, if there are few. Otherwise even steps over the ground in which it varies, so that a
 * uniform rock does not take the whole scale. */
map_scale scale_of_values(const field_samples *s, const unsigned *palette);

void map_bands(const section_map *map, const field_samples *samples, const map_scale *scale,
               double pixel);

#endif
