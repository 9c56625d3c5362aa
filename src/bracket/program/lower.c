#include "bracket/program/lower.h"

#include "bracket/model/contact.h"
#include "bracket/program/bodies.h"
#include "bracket/program/structure.h"
#include "bracket/surface/unconfined.h"

#include <stdlib.h>
#include <string.h>

/* A fixed side takes any traction, and so has no equations. Twins share theirs. */
static void add_side(assembly *a, int side)
{
    const domain *d = a->domain;
    const contact_type *contact = contact_on(d, side);
    side_motion *outside = &a->outside[side];
    if (has_support(d, side, SUPPORT_FIXED))
        *outside = NO_MOTION;
    else if (contact || boundary_on(d, side) || side < d->mesh.twin[side])
        *outside = new_motion(a);
    else
        *outside = reversed_motion(a, a->outside[d->mesh.twin[side]]);
    if (contact)
        contact->add_lower(a, side, outside->pair[0]);
    else if (has_support(d, side, SUPPORT_FREE))
        load_side(a, side, outside);
}

static void act_on_side(const assembly *a, cone_block *block, int side, int k)
{
    if (a->outside[side].pair[k] != MESH_NONE)
        act_on_pair(block, a->outside[side].pair[k], traction_area(&a->domain->mesh, side));
}

/* The divergence at corner j is twice the sum, over the corners i, of the coefficient between i
 * and j times the gradient of coordinate i. A corner's equations cover a third of the area. */
static cone_block term_block(const assembly *a, int cell, int term, int corner_pairs)
{
    const mesh *m = &a->domain->mesh;
    int i = term % 3;
    int j = term < 3 ? i : (i + 1) % 3;
    int side = 3 * cell + i;
    cone_block block = {0};
    act_on_pair(&block, corner_pairs + i, vector_times(area_gradient(m, cell, j), -2.0 / 3));
    act_on_side(a, &block, side, term >= 3);
    if (term < 3)
        act_on_side(a, &block, side_before(side), 2);
    else
        act_on_pair(&block, corner_pairs + j, vector_times(area_gradient(m, cell, i), -2.0 / 3));
    return block;
}

/* The number that is kept for a triangle is that of its first block. */
static void add_cell(assembly *a, int cell)
{
    const domain *d = a->domain;
    int corner_pairs = program_add_pairs(&a->program, 3);
    for (int k = 0; k < 3 * LOAD_PARTS; k++)
        add_force(
            a, k / 3, corner_pairs + k % 3,
            vector_times(cell_zone(d, cell)->body_force[k / 3], cell_area(&d->mesh, cell) / 3));
    a->numbers[cell] = (int)a->program.block_count;
    for (int term = 0; term < QUADRATIC_TERMS; term++) {
        soil_point at = weakest_soil(d, cell, term);
        at.is_unconfined = is_unconfined(d, 3 * cell + term % 3, term >= 3);
        add_stress(a, term_block(a, cell, term, corner_pairs), at, 1);
    }
}

bool lower_assemble(assembly *a, const domain *d, const simplification *simplified)
{
    if (!assembly_start(a, d, simplified, NEED_UNKNOWNS))
        return false;
    memcpy(a->body, d->body, (size_t)d->mesh.cell_count * sizeof *a->body);
    a->body_count = d->body_count;
    if (!add_bodies(a) || !add_structure(a))
        return false;
    for (int side = 0; side < 3 * d->mesh.cell_count; side++)
        if (is_soil(d, side / 3) && !side_is_lined(&d->mesh, side))
            add_side(a, side);
    for (int cell = 0; cell < d->mesh.cell_count; cell++)
        if (is_soil(d, cell))
            add_cell(a, cell);
    return !a->program.lacks_memory;
}

bool lower_field(const assembly *a, const cone_solution *solution, stress_field *field)
{
    const domain *d = a->domain;
    *field = stress_field_new(d, solution->t);
    if (!field->cells)
        return false;
    read_member_forces(a, solution, field);
    for (int cell = 0; cell < d->mesh.cell_count; cell++)
        for (int term = 0; is_soil(d, cell) && term < QUADRATIC_TERMS; term++) {
            int block = a->numbers[cell] + term;
            const double *x = solution->x[block].v;
            const double *pore = weakest_soil(d, cell, term).pore;
            double mean = x[0] - (pore[LOAD_FIXED] + solution->t * pore[LOAD_LIVE]);
            field->cells[cell].at[term] = (tensor){mean + x[1], mean - x[1], x[2]};
            field->cells[cell].activity[term] = solution->activity[block];
        }
    return true;
}

stress_guess lower_guess(const assembly *a, const cone_solution *solution)
{
    int count = a->domain->mesh.cell_count;
    stress_guess guess = {NULL, solution->inner};
    guess.cells = guess.place.gap > 0 ? calloc((size_t)count, sizeof *guess.cells) : NULL;
    for (int cell = 0; guess.cells && cell < count; cell++)
        if (is_soil(a->domain, cell))
            memcpy(&guess.cells[cell], &solution->inner_x[a->numbers[cell]], sizeof *guess.cells);
    return guess;
}
