/* A bracket in progress. */
#ifndef UBOPT_BRACKET_RUN_H
#define UBOPT_BRACKET_RUN_H

#include "bracket/adapt/schedule.h"
#include "bracket/best_bounds.h"
#include "bracket/both_bounds.h"
#include "bracket/evidence.h"

typedef struct {
    const bracket_settings *settings;
    bracket_evidence *evidence;
    crew *crew; /* or NULL */
    best_bounds best;
    mesh_schedule schedule;
    domain *domain;      /* the present mesh */
    double *stress;      /* about how large the stresses in its triangles are */
    polygon_plan curves; /* for its triangles */
    bool *is_idle;       /* which of them the upper bound leaves out, or NULL */
    stress_guess guess;  /* on it */
    double headroom;     /* the cap on strength, over the stresses that the bounds so far suggest */
    double lower_change, upper_change; /* from the mesh before, on the last that gave that bound */
    bool is_borrowed;                  /* the present mesh is that of a like case */
    int failed_meshes;                 /* in a row, that did not give both bounds */
} bracket_run;

/* Makes this the present mesh, with this skin. False if memory runs out. */
bool run_move_to(bracket_run *run, const mesh *m, double skin);
/* Fills `stress` and `curves`, by the bounds so far. False if memory runs out. */
bool run_judge_stresses(bracket_run *run);
/* Whether the next mesh should serve the lower bound alone. */
bool upper_has_settled(const bracket_run *run);
/* What both bounds on the present mesh have in common. */
bound_task run_task(bracket_run *run);
/* Moves on to a mesh that is finer where these fields call for it. The outcome is CONE_SOLVED
 * unless that is cut short. */
cone_status run_refine(bracket_run *run, const both_bounds *found);
void run_free(bracket_run *run);

#endif
