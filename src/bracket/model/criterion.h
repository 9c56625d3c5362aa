/* A yield criterion: a convex set of effective stresses, which more pressure or more cohesion never
 * leaves. A new one is one file in criteria/. */
#ifndef UBOPT_BRACKET_CRITERION_H
#define UBOPT_BRACKET_CRITERION_H

#include "bracket/model/key.h"
#include "bracket/model/tensor.h"
#include "cone/program.h"

/* Beside its envelope's sides, a soil may have a cut-off and a cone for its bedding. */
enum { CRITERION_PARAMETERS = 8, MOST_SIDES = 64, CRITERION_CONES = MOST_SIDES + 2 };

typedef struct yield_criterion yield_criterion;

/* The line tau = c + pressure tan phi, and the cut-off on tension, or INFINITY. */
typedef struct {
    double c, tan_phi, tension;
} tangent_line;

/* Planes of weakness that lie everywhere. There are none if the normal is zero. */
typedef struct {
    vector normal;
    double c, tan_phi;
    cone_axes axes; /* of the normal stress and the shear on them */
} bedding_planes;

/* All of a soil's strength but its cohesion, which is a field. */
typedef struct {
    const yield_criterion *criterion;
    double parameter[CRITERION_PARAMETERS];
    bool is_associated;        /* if not, the criterion stands for a weaker soil that is */
    const tangent_line *sides; /* of an envelope that is a polygon, from the steepest on */
    int side_count;
    bedding_planes bedding;
} soil_strength;

/* Where the polygons that stand for a curve meet it: normal stresses above its apex, rising. */
typedef struct {
    int count;
    double rise[MOST_SIDES - 1];
} polygon_corners;

/* The strength at one point. */
typedef struct {
    const soil_strength *soil;
    double c;
    double roughness; /* the share of the shear strength that counts: 1 within the soil */
    double safety;    /* the divisor of the strength */
} point_strength;

typedef struct {
    double power;    /* of the effective stress */
    double leftover; /* the straining that the flow rule forbids */
} dissipation;

struct yield_criterion {
    const char *name;

    /* ---- For the reader ---- */
    const char *key; /* the object that holds its keys, or its list; NULL for the first criterion */
    const material_key *keys;
    size_t key_count;
    /* Takes a value for each key, or NaN. If they do not go together, it says why in `error`. */
    bool (*read)(const double *values, soil_strength *soil, char *error, size_t size);
    /* Or else takes points of the envelope. `sides` has room for them, and must outlive the soil.
     */
    bool (*read_points)(const vector *points, size_t count, tangent_line *sides,
                        soil_strength *soil, char *error, size_t size);
    /* Changes to units in which this stress is 1. */
    void (*rescale)(soil_strength *soil, double stress);
    /* Divides the envelope's tau at every normal stress, and leaves the field's cohesion as it is.
     * `sides` is room for the soil's, and must outlive it. The first criterion has no need of this.
     */
    void (*weaken)(soil_strength *soil, double divisor, tangent_line *sides);

    /* ---- For the programs, whose unknowns are (xx + yy) / 2, (xx - yy) / 2 and xy ---- */
    /* A curve has no cones. It gives a soil that has, whose envelope is a polygon just inside or
     * outside its own. `sides` has room for MOST_SIDES. */
    soil_strength (*polygon)(const soil_strength *soil, const polygon_corners *corners,
                             bool is_inside, tangent_line *sides);
    int shape_count; /* and one more for each of the soil's sides */
    /* The scale and slope of each shape, which do not depend on c. */
    void (*shapes)(const point_strength *point, cone_shape *shapes);
    /* Lists the cones, with their shapes counted from 0, and returns how many there are. They do
     * not depend on the factor of safety. */
    int (*cones)(const point_strength *point, block_cone *cones);

    /* ---- For the checker. These must share no formula with those above. ---- */
    /* By how much Mohr's radius exceeds that at yield. */
    double (*excess)(const point_strength *point, tensor effective);
    /* Likewise for the shear on a plane that has this effective normal stress. */
    double (*plane_excess)(const point_strength *point, double normal, double shear);
    /* The greatest power of a stress within yield. Straining that only a stress beyond `limit`
     * could resist is charged at that limit, and is left over. */
    dissipation (*dissipation)(const point_strength *point, tensor rate, double limit);

    /* ---- For mechanisms and closed forms ---- */
    /* The line that touches the envelope at this effective pressure, and so lies outside it. */
    tangent_line (*tangent)(const point_strength *point, double pressure);
    /* The least c of a line of this slope that lies outside it, or INFINITY if there is none. It is
     * NULL for a criterion that is one straight line. */
    double (*intercept)(const point_strength *point, double tan_phi);
};

/* The list ends in NULL. A soil that selects no other criterion has the first. */
extern const yield_criterion *const CRITERIA[];

static inline tangent_line tangent_at(const point_strength *point, double pressure)
{
    return point->soil->criterion->tangent(point, pressure);
}

/* The cohesion that a soil has at no pressure, apart from that of its field. */
static inline double own_cohesion(const soil_strength *soil)
{
    return tangent_at(&(point_strength){soil, 0, 1, 1}, 0).c;
}

static inline bool is_curved(const soil_strength *soil)
{
    return soil->criterion->polygon != NULL;
}

#endif
