/* What the figure of a section may show, which is the value of --show. */
#ifndef UBOPT_SECTION_SUBJECT_H
#define UBOPT_SECTION_SUBJECT_H

#include <ubopt/ubopt.h>

typedef enum {
    SHOW_FAILURE,
    SHOW_PORE_PRESSURE,
    SHOW_UTILISATION,
    SHOW_STRENGTH,
    SHOW_MESH,
    MAP_SUBJECTS
} map_subject;

enum { MOST_MAPS = 2 };

/* NULL stands for the failure. If the word is unknown, `error` lists those that are known. */
bool subject_named(const char *word, map_subject *subject, char *error, size_t size);

/* The names that ubopt_drawing_map has for its maps, ending in NULL. */
const char *const *subject_maps(map_subject subject);

/* Whether a section's case has anything of this kind to show. */
bool section_can_show(const ubopt_case *job, map_subject subject);

#endif
