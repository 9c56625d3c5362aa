#include "bracket/evidence.h"

#include "bracket/adapt/gap_shares.h"
#include "bracket/check/stress_check.h"

#include <stdlib.h>

static void replace_domain(domain **kept, domain *d)
{
    domain_hold(d);
    domain_release(*kept);
    *kept = d;
}

void evidence_keep_stress(bracket_evidence *e, domain *d, stress_field *field)
{
    replace_domain(&e->stress_domain, d);
    stress_field_free(&e->stress);
    e->stress = *field;
    *field = (stress_field){0};
}

void evidence_keep_velocity(bracket_evidence *e, domain *d, velocity_field *field, double bound)
{
    e->velocity_bound = bound;
    replace_domain(&e->velocity_domain, d);
    velocity_field_free(&e->velocity);
    e->velocity = *field;
    *field = (velocity_field){0};
}

bool evidence_finish(bracket_evidence *e, domain *last)
{
    if (!e->velocity.cells)
        e->velocity_bound = NAN;
    if (!e->velocity_domain)
        replace_domain(&e->velocity_domain, e->stress_domain ? e->stress_domain : last);
    if (!e->stress_domain)
        replace_domain(&e->stress_domain, e->velocity_domain);
    const domain *d = e->velocity_domain;
    e->shear = d ? soil_shear_integrals(d, &e->velocity) : NULL;
    for (int side = 0; e->shear && e->velocity.cells && side < 3 * d->mesh.cell_count; side++) {
        const double corner[3] = {side % 3 == 0, side % 3 == 1, side % 3 == 2};
        e->fastest =
            fmax(e->fastest, vector_length(field_velocity(d, &e->velocity, side / 3, corner)));
    }
    return e->shear != NULL;
}

void evidence_free(bracket_evidence *e)
{
    if (!e)
        return;
    stress_field_free(&e->stress);
    velocity_field_free(&e->velocity);
    domain_release(e->stress_domain);
    domain_release(e->velocity_domain);
    domain_release(e->last.domain);
    guess_free(&e->last.guess);
    free(e->last.is_idle);
    scaled_model_free(&e->model);
    free(e->shear);
    free(e);
}

static const stress_sample NO_STRESS = {{NAN, NAN, NAN}, NAN, NAN, NAN};

static bool has_stress(const bracket_evidence *e, int cell)
{
    return e->stress.cells && is_soil(e->stress_domain, cell);
}

/* At the apex, soil that carries nothing is at yield. */
static stress_sample sample_of(const bracket_evidence *e, tensor total, double pore,
                               point_strength point)
{
    double unit = e->model.stress[LOAD_FIXED];
    double radius = yield_radius(&point, effective_stress(total, pore));
    return (stress_sample){tensor_add((tensor){0, 0, 0}, unit, total), unit * pore, unit * point.c,
                           radius > mohr_radius(total) ? mohr_radius(total) / radius : 1};
}

stress_sample evidence_stress(const bracket_evidence *e, int cell, const double *weights)
{
    const domain *d = e->stress_domain;
    if (!has_stress(e, cell))
        return NO_STRESS;
    return sample_of(e, stress_at(&e->stress.cells[cell], weights),
                     interpolated_pore(d, cell, weights, e->stress.t),
                     strength_in(d, cell, interpolated(&d->fields[cell].c, weights), e->stress.t));
}

stress_sample evidence_stress_term(const bracket_evidence *e, int cell, int term)
{
    const domain *d = e->stress_domain;
    if (!has_stress(e, cell))
        return NO_STRESS;
    return sample_of(e, e->stress.cells[cell].at[term], term_pore(d, cell, term, e->stress.t),
                     term_strength(d, cell, term, e->stress.t));
}

vector evidence_velocity(const bracket_evidence *e, int cell, const double *weights)
{
    if (!(e->fastest > 0))
        return (vector){NAN, NAN};
    return vector_times(field_velocity(e->velocity_domain, &e->velocity, cell, weights),
                        1 / e->fastest);
}

static vector own_term(const bracket_evidence *e, int cell, int term)
{
    const domain *d = e->velocity_domain;
    if (is_soil(d, cell))
        return e->velocity.cells[cell].at[term];
    return motion_at(e->velocity.bodies[d->body[cell]], cubic_place(&d->mesh, cell, term));
}

cell_velocity evidence_velocity_terms(const bracket_evidence *e, int cell)
{
    const vector unknown = {NAN, NAN};
    bool is_known = e->fastest > 0;
    bool slips = is_known && is_soil(e->velocity_domain, cell);
    cell_velocity terms;
    for (int k = 0; k < CUBIC_TERMS; k++)
        terms.at[k] = is_known ? vector_times(own_term(e, cell, k), 1 / e->fastest) : unknown;
    for (int i = 0; i < 3; i++)
        for (int k = 0; k < SIDE_TERMS; k++)
            terms.outside[i][k] =
                slips ? vector_times(e->velocity.cells[cell].outside[i][k], 1 / e->fastest)
                      : terms.at[cubic_term(i, k)];
    return terms;
}

double evidence_shear_rate(const bracket_evidence *e, int cell)
{
    if (!(e->fastest > 0))
        return NAN;
    return e->shear[cell] / cell_area(&e->velocity_domain->mesh, cell) /
           (e->fastest * e->model.length);
}
