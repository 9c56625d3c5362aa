/* Notes on a section whose answer may not be that of the problem that was meant. */
#ifndef UBOPT_SECTION_DOUBTS_H
#define UBOPT_SECTION_DOUBTS_H

#include "problems/section/problem.h"

/* Notes what the published bounds and their failure show, such as a section that is too narrow. */
void note_doubts(ubopt_case *job, const section_solution *solution);
/* Notes what holds the boundary, or fails to, where the file may have meant otherwise. */
void note_boundary(ubopt_case *job, const section_geometry *g);
/* These note a failure of the free face at an end of the section: the mesh's, or a mechanism's. */
void note_moving_end(ubopt_case *job, const section_solution *solution);
void note_exit_at_end(ubopt_case *job, const section_geometry *g, double exit_x);
/* Notes a free face that the pore pressure tears off. If there is one, no stress field exists. */
bool note_torn_face(ubopt_case *job, const section_geometry *g);
/* Notes what the answer means once partial factors have been applied, if they have. */
void note_design(ubopt_case *job, const section_description *s);
/* Whether the notes would need the mesh's velocities, even if the mechanism closed the bracket. */
bool mechanism_leaves_doubt(const ubopt_case *job, const section_geometry *g);
/* Says where random fields vary less than the file suggests. */
void note_random_fields(ubopt_case *job, const section_geometry *g);

#endif
