/* What a section file says, once its expressions have been evaluated for one case. */
#ifndef UBOPT_SECTION_DESCRIPTION_H
#define UBOPT_SECTION_DESCRIPTION_H

#include "bracket/model/member.h"
#include "mesh/patches.h"
#include "mesh/polyline.h"
#include "problems/section/reading/pool.h"

#include <stdint.h>

enum { NO_MATERIAL = -1, CONTACT_KEYS = 4, MOST_PROPERTIES = 28, PLACE_SIZE = 32 };

typedef enum {
    SECTION_FOS,
    SECTION_LOAD,
    SECTION_SUPPORT,
    SECTION_GRAVITY,
    SECTION_KH,
    SECTION_FLOW
} section_quantity;

enum { RANDOM_C, RANDOM_PHI, RANDOM_SU_RATIO, RANDOM_FIELDS };
/* Their keys, then that of the correlation between two, and NULL. */
extern const char *const RANDOM_KEYS[];

typedef struct {
    bool is_given;
    double cov;
    vector lengths;
} random_field;

/* Angles are in degrees. An option that the file leaves out is NaN. */
typedef struct {
    const char *name;
    bool rigid;
    double c, c_gradient, c_datum;
    double su_ratio, su_exponent, ocr, pop;
    double bedding_dip, bedding_c, bedding_phi;
    int above_water; /* the material that replaces it there, or NO_MATERIAL */
    double gamma, gamma_sat, ru;
    double k, k_ratio, k_angle;
    polyline piezometric[2]; /* none, one, or those of its top and its bottom */
    patch_set between_lines; /* the heads of pressure that two give, once it has been built */
    soil_strength strength;  /* of a soil */
    double criterion_keys[CRITERION_PARAMETERS]; /* the values of its criterion's keys */
    double contact_keys[CONTACT_KEYS]; /* and of all the contacts' keys, for a rigid material */
    double envelope_divisor; /* of a curve's or a table's shear strength by a design; or else 0 */
    random_field random[RANDOM_FIELDS];
    double correlation; /* between the logarithms of two of them */
} section_material;

static inline bool changes_when_wet(const section_material *m)
{
    return (!isnan(m->gamma_sat) && m->gamma_sat != m->gamma) || m->above_water != NO_MATERIAL;
}

/* Whether its pore pressure or its strength depends on the weight above. */
static inline bool follows_weight(const section_material *m)
{
    return m->ru > 0 || m->su_ratio > 0;
}

/* The value of any of its keys, by name, or NaN. */
double material_value(const section_material *material, const char *key);

/* Whether one of its random fields has a spread, and a mean that is not zero everywhere. */
bool field_varies(const section_material *m, int which);

/* A layer with its top, or a region with its polygon, whose first point is not repeated. */
typedef struct {
    int material; /* NO_MATERIAL for a void */
    polyline line;
} section_shape;

/* What a load bears on. A structure is a beam or a rigid body. */
enum { LOAD_ON_GROUND, LOAD_ON_STRUCTURE, LOAD_BEARERS };

/* Its sizes are the file's. They act times `factor`, which is 1 where there is no design. */
typedef struct {
    polyline along;
    double pressure[2], shear[2]; /* at the line's two ends */
    bool vertical, live, variable, favourable;
    double factor[LOAD_BEARERS];
    bool bears_on[LOAD_BEARERS]; /* once it has been built; a line may pass over both */
    /* A load at a point has no line, unless it has a width. It is then given one when it is built.
     */
    bool is_point;
    vector at, force;
    double moment, width;
} section_load;

static inline bool load_is_on_node(const section_load *load)
{
    return load->is_point && load->width == 0;
}

typedef struct {
    double x; /* NaN if the mechanisms are to place it */
    double depth, water_depth;
} section_crack;

typedef struct {
    polyline along;
    support_kind kind;
    node_support at_node; /* unless this is NODE_FREE, it has a point and no line */
    vector at;
} section_support;

typedef struct {
    const member_type *type;
    char place[PLACE_SIZE]; /* such as "beams[0]" */
    const char *name;       /* the file's, or else its place */
    polyline along;         /* a prop's has one point */
    member_properties properties;
} section_member;

/* A head with its level, an inflow with its rate, or a drain. */
typedef struct {
    polyline along;
    double value;
} water_line;

typedef struct {
    bool is_given;
    water_line *heads, *drains, *inflows;
    size_t head_count, drain_count, inflow_count;
} section_seepage;

typedef struct {
    bool has_fields;
    uint64_t sample, seed; /* with no sample, which is 0, each field has its mean everywhere */
    double divisions;
} section_sampling;

/* Those of loads multiply, and those of strengths divide. */
typedef struct {
    double permanent[LOAD_BEARERS], variable[LOAD_BEARERS];
    double friction, cohesion, undrained;
} partial_factors;

/* The design value of an angle of friction, in degrees. */
double design_angle(const partial_factors *f, double degrees);

/* A description's own materials and joints have their design strengths. */
typedef struct {
    const char *name; /* such as "ec7-da3" or "custom"; NULL if there is no design */
    partial_factors factors;
    /* The same lists with their characteristic strengths. Only those are of use here, since
     * building the section moves the places of its own lists alone. */
    const section_material *materials;
    const section_member *members;
} section_design;

typedef struct {
    memory_pool pool;
    bool us_units;
    section_material *materials;
    section_shape *layers, *regions;
    section_load *loads;
    section_crack *cracks;
    section_support *supports;
    size_t material_count, layer_count, region_count, load_count, crack_count, support_count;
    section_member *members; /* list after list, in the order of MEMBER_TYPES */
    size_t member_count;
    double base;    /* NaN if there are no layers */
    polyline table; /* it has no points in dry ground */
    double water_gamma;
    section_seepage seepage;
    polyline pressure_points;
    double *point_pressures;
    /* Those of the points once it has been built, or the seepage's as heads once that is solved. */
    patch_set pressures;
    double kh, kv;
    double towards; /* -1 for left, +1 for right, 0 if not given */
    section_quantity find;
    section_design design;
    section_sampling sampling;
    /* Failures wholly within this depth of the surface do not count; 0 for none. A point within an
     * odd number of the rings lies within it. There are no rings until they are needed. */
    double min_depth;
    polyline *shallow;
    size_t shallow_count;
    /* No file sets this. With it, the gravity factor multiplies the pore pressure of ru too. */
    bool ru_follows_gravity;
    /* The file's coordinates of the point from which all those above are measured. */
    vector origin;
    bool origin_is_set;
    vector least, greatest; /* the corners of a box around all the materials */
} section_description;

static inline bool awaits_flow(const section_description *s)
{
    return s->seepage.is_given && s->pressures.count == 0;
}

/* LOAD_LIVE or LOAD_FIXED. */
static inline int load_part(const section_description *s, const section_load *load)
{
    return load->live && (s->find == SECTION_LOAD || s->find == SECTION_SUPPORT) ? LOAD_LIVE
                                                                                 : LOAD_FIXED;
}

#endif
