/* What the cone programs of the two bounds have in common. A block is the effective stress at a
 * point, as (m, a, b): xx = m + a, yy = m - a and xy = b. A pair of equations balances a force. */
#ifndef UBOPT_BRACKET_ASSEMBLY_H
#define UBOPT_BRACKET_ASSEMBLY_H

#include "bracket/model/polynomials.h"
#include "bracket/program/guess.h"
#include "cone/cone.h"

/* A free surface lies exactly on a cut-off of zero, which leaves that cone no room inside. The
 * lower bound lends it this share of the stresses, and the checker counts what is used as a
 * leftover. */
static const double LEAST_ROOM = 2e-9;

/* The first shape is that of a limit which the factor of safety divides. One for each member
 * follows, and then the laws'. */
enum { REDUCED_SHAPE };

/* The polygons that stand for curved envelopes. Each is fine only near the stresses of the
 * triangles that have it, since the solver's work grows with its sides. */
typedef struct {
    struct zone_polygon {
        int zone;
        polygon_corners corners;
    } * polygons;
    size_t count, room;
    int *of_cell; /* MESH_NONE for a soil that is not curved; it is NULL if there are none */
} polygon_plan;

/* What may be simplified in a program. Each choice can only make its bound safer. */
typedef struct {
    /* Strength far beyond the stresses would cost the optimiser its digits. Where there is more
     * than this, the lower bound counts only this much, and the upper bound takes the soil as
     * rigid. */
    double strength_cap;
    /* Optional: for each triangle, whether the upper bound takes it as rigid in any case. */
    const bool *is_idle;
    const double *stress; /* for each triangle, about how large its effective stresses are */
    polygon_plan curves;
    const cell_guess *guess; /* optional: for each triangle */
} simplification;

/* A strength as the program takes it, with a polygon in place of a curve. It has no criterion if it
 * is a rigid zone's or a curved one's own. */
typedef struct {
    soil_strength strength;
    tangent_line sides[MOST_SIDES];
} program_soil;

/* A soil's strength, or the share of it that a contact has. */
typedef struct {
    int soil;
    double roughness;
    int first_shape;
} strength_law;

typedef struct {
    vector pivot; /* about which its moments are taken */
    int pair; /* that of its forces, which that of its moment follows; MESH_NONE if it is held */
} rigid_body;

/* What a side's tractions act on: a body, pairs, or else the fixed world. */
typedef struct side_motion {
    int body;
    int pair[SIDE_TERMS];
} side_motion;

/* These are in the order of the lining's first side. */
typedef struct {
    side_motion core, behind[2];
    size_t first_block;
} lining_pairs;

typedef struct assembly {
    const domain *domain;
    simplification simplified;
    cone_need need;
    cone_program program;
    double safety;       /* the divisor of the strength, unless t is that */
    program_soil *soils; /* one for each zone, and then one for each polygon */
    strength_law *laws;  /* the soils' own come first */
    size_t law_count;
    int *body; /* of each triangle that moves as a whole, or MESH_NONE */
    rigid_body *bodies;
    int body_count;
    int *numbers;         /* what each bound needs to find its field in the solution */
    side_motion *outside; /* of each side of soil */
    lining_pairs *linings;
    struct rod_link *links;
    double *member_stress; /* about how large the stresses beside each member are, or 0 */
} assembly;

/* The strength and the pore pressure that a block stands for. */
typedef struct {
    int cell;
    double c, pore[LOAD_PARTS];
    double weights[QUADRATIC_TERMS]; /* of the triangle's coefficients in it */
    bool is_unconfined;              /* its effective stress can only be zero */
} soil_point;

/* Leaves the bodies to be numbered. False if memory runs out. Free the assembly either way. */
bool assembly_start(assembly *a, const domain *d, const simplification *simplified, cone_need need);
void assembly_free(assembly *a);
/* In place of the factor of safety, which becomes `safety`, makes t a factor on all the loads. */
void assembly_scale_all_loads(assembly *a);
/* Or else makes t the rise in that factor, to first order about a solution at `found`. False if
 * memory runs out. */
bool assembly_linearise_safety(assembly *a, const triple *x, double found);

/* Whether all of a soil's strength, or of this share of it, lies beyond the cap. */
bool exceeds_cap(const assembly *a, int cell, double roughness);

/* Adds the stress's traction on `area`, a normal as long as its surface, to a pair. */
void act_on_pair(cone_block *block, int pair, vector area);
/* Complete a block and add it. The second is a stress that nothing limits; if `smooth`, it is a
 * pressure alone. */
void add_stress(assembly *a, cone_block block, soil_point at, double roughness);
void add_reaction(assembly *a, cone_block block, int cell, bool smooth);
/* Likewise with these cones, for a block whose first unknown is an effective normal stress. */
void add_effective_block(assembly *a, cone_block block, soil_point at, const block_cone *cones,
                         int cone_count);

static inline double least_room(const assembly *a, int cell)
{
    return a->need == NEED_UNKNOWNS ? LEAST_ROOM * a->simplified.stress[cell] : 0;
}

static inline int joint_shape(const assembly *a, const bracket_member *joint)
{
    return REDUCED_SHAPE + 1 + (int)(joint - structure_of(a->domain)->members);
}

void add_force(assembly *a, int part, int pair, vector force);
/* The force that one part of a boundary's traction at p gives on a length. */
vector boundary_force(const bracket_boundary *boundary, int part, vector p, double length);

/* The triangle's area times the gradient of a barycentric coordinate. */
static inline vector area_gradient(const mesh *m, int cell, int corner)
{
    return vector_times(side_normal(m, 3 * cell + (corner + 1) % 3), -0.5);
}

#endif
