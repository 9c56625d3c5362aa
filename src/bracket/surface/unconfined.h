/* Soil with no cohesion carries no effective stress at all where one plane through it carries none.
 * That is so along an unloaded surface, and so from triangle to triangle around its vertices. */
#ifndef UBOPT_BRACKET_UNCONFINED_H
#define UBOPT_BRACKET_UNCONFINED_H

#include "bracket/model/domain.h"

/* Whether a side is a free surface with neither load nor cohesion. */
bool is_bare(const domain *d, int side);
/* Whether a side's triangle can carry no stress at the side's start (0), middle (1) or end (2). */
bool is_unconfined(const domain *d, int side, int place);

/* A side that bears a load at such a vertex, or MESH_NONE. No stress field on any mesh can then
 * carry that load, since bearing capacity is in proportion to the surcharge beside it. A
 * curved envelope does carry it, but not by any field of finitely many pieces. */
int unconfined_load(const domain *d);
/* Whether this side does so, at its start or its end. */
bool is_unconfined_load(const domain *d, int side, bool at_end);

#endif
