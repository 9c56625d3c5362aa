#include "bracket/program/motion.h"

#include "bracket/program/bodies.h"
#include "bracket/surface/unconfined.h"

/* The mean of a quadratic under each polynomial of the slip, in fifteenths of its coefficients. */
static const double SLIP_MEAN[SIDE_TERMS][QUADRATIC_TERMS] = {
    {10, 1, 0, 4}, {6, 3, 0, 6}, {3, 6, 0, 6}, {1, 10, 0, 4}};

side_motion new_motion(assembly *a)
{
    side_motion motion = NO_MOTION;
    int first = program_add_pairs(&a->program, side_terms(a));
    for (int k = 0; k < side_terms(a); k++)
        motion.pair[k] = first + k;
    return motion;
}

side_motion motion_of_body(int body)
{
    side_motion motion = NO_MOTION;
    motion.body = body;
    return motion;
}

side_motion reversed_motion(const assembly *a, side_motion motion)
{
    side_motion reversed = motion;
    for (int k = 0; k < side_terms(a); k++)
        reversed.pair[k] = motion.pair[side_terms(a) - 1 - k];
    return reversed;
}

static void act_on_motion(const assembly *a, cone_block *block, const side_motion *motion, int side,
                          int k, vector area)
{
    vector p = side_point(&a->domain->mesh, side, pair_place(a, k));
    if (motion->body != MESH_NONE)
        act_on_body(a, block, motion->body, p, area);
    else if (motion->pair[k] != MESH_NONE)
        act_on_pair(block, motion->pair[k], area);
}

cone_block block_between(const assembly *a, int side, const side_motion *from,
                         const side_motion *to, int k)
{
    vector area = vector_times(side_normal(&a->domain->mesh, side), 1.0 / side_terms(a));
    cone_block block = {0};
    if (from->body == to->body && from->pair[k] == to->pair[k])
        return block;
    act_on_motion(a, &block, from, side, k, vector_times(area, -1));
    act_on_motion(a, &block, to, side, k, area);
    return block;
}

void load_side(assembly *a, int side, const side_motion *motion)
{
    const mesh *m = &a->domain->mesh;
    for (int k = 0; k < side_terms(a); k++)
        for (int part = 0; part < LOAD_PARTS; part++) {
            vector force = boundary_force(boundary_on(a->domain, side), part,
                                          side_point(m, side, load_place(a, k)),
                                          side_length(m, side) / side_terms(a));
            if (motion->body == MESH_NONE)
                add_force(a, part, motion->pair[k], force);
            else
                load_body(a, motion->body, part, side_point(m, side, pair_place(a, k)), force);
        }
}

vector motion_term(const assembly *a, const double *y, const side_motion *motion, int side, int k)
{
    if (motion->body == MESH_NONE)
        return pair_velocity(y, motion->pair[k]);
    return motion_at(body_motion(a, motion->body, y), side_point(&a->domain->mesh, side, k / 3.0));
}

soil_point weakest_soil(const domain *d, int cell, int term)
{
    const cell_fields *f = &d->fields[cell];
    soil_point at = {
        cell, f->c.under[term], {f->pore[LOAD_FIXED].over[term], f->pore[LOAD_LIVE].over[term]}};
    at.weights[term] = 1;
    return at;
}

/* Soil that dilates draws power from its pore pressure, so the least pressure is the safe one. */
soil_point strongest_soil(const domain *d, int side, const double *fifteenths)
{
    const cell_fields *f = &d->fields[side / 3];
    soil_point mean = {side / 3};
    for (int k = 0; k < QUADRATIC_TERMS; k++) {
        int term = k / 3 * 3 + (side + k) % 3;
        mean.weights[term] = fifteenths[k] / 15;
        mean.c += fifteenths[k] / 15 * f->c.over[term];
        for (int part = 0; part < LOAD_PARTS; part++)
            mean.pore[part] += fifteenths[k] / 15 * f->pore[part].under[term];
    }
    return mean;
}

soil_point soil_along(const assembly *a, int side, int k)
{
    if (is_upper(a))
        return strongest_soil(a->domain, side, SLIP_MEAN[k]);
    soil_point at = weakest_soil(a->domain, side / 3, quadratic_term(side, k));
    at.is_unconfined = is_unconfined(a->domain, side, k);
    return at;
}
