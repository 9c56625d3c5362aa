/* The two fields that gave the bounds, whole, each on its own mesh. */
#ifndef UBOPT_BRACKET_EVIDENCE_H
#define UBOPT_BRACKET_EVIDENCE_H

#include "bracket/model/polynomials.h"
#include "bracket/program/guess.h"

/* Where a bracket that closed had got to, and so where a like one may start. */
typedef struct {
    domain *domain; /* NULL if there is no such place */
    stress_guess guess;
    bool *is_idle;
    int inert_triangles;
    double tolerance, known_kinematic;
} last_mesh;

/* A field that has no cells was not found. Once the bracket is done, each has a domain all the
 * same. Everything is in the scaled model's units. */
typedef struct bracket_evidence {
    scaled_model model;
    domain *stress_domain, *velocity_domain;
    stress_field stress;
    velocity_field velocity;
    double velocity_bound; /* on t, which the velocities prove; NaN if they are only a sketch */
    double *shear; /* each triangle's integral of the shear rate, with its share of the slip */
    double fastest;
    last_mesh last;
} bracket_evidence;

/* These take the field over, and leave it empty. */
void evidence_keep_stress(bracket_evidence *e, domain *d, stress_field *field);
void evidence_keep_velocity(bracket_evidence *e, domain *d, velocity_field *field, double bound);
/* Fills in the rest; a field that was not found gets the other's domain, or else `last`. False if
 * memory runs out. */
bool evidence_finish(bracket_evidence *e, domain *last);
/* Accepts NULL. */
void evidence_free(bracket_evidence *e);

/* These are in the model's own units. What a field lacks, such as a rigid zone's stress, is NaN. */

static inline vector evidence_point(const bracket_evidence *e, vector p)
{
    return vector_times(p, e->model.length);
}

typedef struct {
    tensor total;       /* tension positive */
    double pore;        /* compression positive */
    double c;           /* before it is divided by the factor of safety */
    double utilisation; /* Mohr's radius over that at yield: at most 1 */
} stress_sample;

/* At the point of a triangle that has these three barycentric coordinates. */
stress_sample evidence_stress(const bracket_evidence *e, int cell, const double *weights);
/* One of a triangle's Bernstein coefficients, with the pore pressure and the cohesion that the
 * proof took there. */
stress_sample evidence_stress_term(const bracket_evidence *e, int cell, int term);
/* The greatest is about 1. */
vector evidence_velocity(const bracket_evidence *e, int cell, const double *weights);
/* A triangle's coefficients, to the same scale. */
cell_velocity evidence_velocity_terms(const bracket_evidence *e, int cell);
/* A triangle's mean, with its share of the slip along its sides. */
double evidence_shear_rate(const bracket_evidence *e, int cell);

#endif
