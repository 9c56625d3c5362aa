/* The ground as the bracket is given it: a coarse triangulation, what each triangle is made of, and
 * what acts on each of its sides. Any consistent units serve. Keep the origin near the section. */
#ifndef UBOPT_BRACKET_MODEL_H
#define UBOPT_BRACKET_MODEL_H

#include "bracket/model/field.h"
#include "bracket/model/structure.h"

/* A part of one material that has one unit weight. Rigid zones that share a side are one body,
 * unless it is lined. */
typedef struct {
    size_t material;
    int tile; /* of a material whose strength varies at random, or 0 */
    bool rigid;
    bool is_shallow;  /* it lies within the minimum depth */
    double roughness; /* of a rigid zone: its contact's share of the soil's strength */
    soil_strength strength;
    scalar_field c;
    scalar_field pore[LOAD_PARTS]; /* compression positive */
    vector body_force[LOAD_PARTS]; /* per volume: the total weight and any seismic force */
} bracket_zone;

/* Whether two zones have one strength, which is continuous between them. */
static inline bool is_one_soil(const bracket_zone *a, const bracket_zone *b)
{
    return a->material == b->material && a->tile == b->tile;
}

typedef enum { SUPPORT_FREE, SUPPORT_FIXED, SUPPORT_ROLLER } support_kind;

/* What acts on a straight part of the boundary, or on one wall of a crack. */
typedef struct {
    support_kind support;
    /* The total force per length where it is free, as its x and y components. */
    linear_field traction[LOAD_PARTS][2];
} bracket_boundary;

typedef enum {
    FIND_SAFETY,        /* the divisor of the strength; no load is live */
    FIND_GREATEST_LOAD, /* the greatest factor on the live loads that the ground carries */
    FIND_LEAST_LOAD     /* the least factor on them that holds it up */
} bracket_goal;

/* Every outer side has a boundary condition. A crack is a line of inner sides that have one on both
 * hands. No other side has one. */
typedef struct {
    bracket_goal goal;
    const vector *vertices;
    size_t vertex_count;
    const mesh_cell *cells; /* conforming: no vertex lies within another triangle's side */
    size_t cell_count;
    const bracket_zone *zones;
    size_t zone_count;
    const bracket_boundary *boundaries;
    size_t boundary_count;
    double resolution; /* points that are nearer than this were taken to be one */
    bracket_structure structure;
} bracket_model;

#endif
