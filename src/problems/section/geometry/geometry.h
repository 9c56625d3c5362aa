/* Turns the description of a section into the model that the methods solve. */
#ifndef UBOPT_SECTION_GEOMETRY_H
#define UBOPT_SECTION_GEOMETRY_H

#include "bracket/fields/column_weight.h"
#include "problems/section/geometry/polygons.h"
#include "seepage/flow.h"

/* What tells one zone from another. */
typedef struct {
    int material;
    int strip;   /* how many of the verticals that its pore pressure has lie to its left */
    int bed;     /* how many of the lines along its bedding lie below it */
    int tile;    /* of its random fields */
    bool is_wet; /* by its own pore pressure */
    bool is_under_table, is_below_datum, is_shallow;
} zone_key;

/* The verticals along which a field's kinks are meshed, from left to right. */
typedef struct {
    double *x;
    size_t count;
} kink_list;

/* Why a part of the boundary is held or free, where that is not plain. */
typedef enum {
    PART_PLAIN,
    PART_GIVEN,         /* the file's supports say how it is held */
    PART_LEANING_SIDE,  /* held, as part of an end side that is nearly plumb */
    PART_STEEP_END,     /* held, since the section would float */
    PART_UNDERSIDE,     /* held, for that reason or as a base that is nearly level */
    PART_FREE_END,      /* free, though it is steep and the section ends there */
    PART_FREE_UNDERSIDE /* free, though nothing lies below it */
} part_role;

static inline bool role_is_held(part_role role)
{
    return role == PART_LEANING_SIDE || role == PART_STEEP_END || role == PART_UNDERSIDE;
}

/* A straight part of the boundary. The material is on the left, going from `from` to `to`. */
typedef struct {
    vector from, to;
    int zone;
    bool on_crack, is_lined;
    bool on_side; /* it is fixed only because the section ends there, at its least or greatest x */
    part_role role;
    linear_field water; /* the pressure of the water outside it, if it is free */
} boundary_part;

static inline vector part_middle(const boundary_part *place)
{
    return vector_between(place->from, place->to, 0.5);
}

/* A crack that has been placed. */
typedef struct {
    double x, top, bottom;
    double water_level, table_level; /* of its own water, and of that from the table */
} open_crack;

/* What keeps a beam in its place. */
typedef enum { HELD_BY_NOTHING, HELD_BY_FACE, HELD_WELL } beam_hold;

/* All coordinates are measured from the description's origin. */
typedef struct {
    bracket_model model;
    section_description *section;
    planar_graph graph; /* the borders of the zones, and the cracks */
    cell_list triangles;
    bracket_zone *zones;
    zone_key *keys;
    size_t zone_count, zone_room, key_room;
    weight_steps steps;
    weight_steps overburden; /* the same with the ponds, if a soil has an su_ratio */
    kink_list table_kinks, weight_kinks;
    polyline toes;              /* the points through which lines are drawn along any bedding */
    struct random_tiles *tiles; /* one for each material, or NULL if no sample is drawn */
    double variance_kept;       /* the least share that they keep of a field's, or NaN */
    open_crack *cracks;
    size_t crack_count;
    boundary_part *places; /* one for each boundary condition */
    flow_problem flow;     /* of a seepage that has not been solved */
    beam_hold *holds;      /* one for each member */
    size_t leg_room, node_room;
    bracket_leg spare_leg;
    double size; /* the greater of the section's width and height */
    char *error;
    size_t error_size;
} section_geometry;

/* Moves the description's origin, and keeps a pointer to it. Cracks that have no x are left out.
 * On failure it writes the place and the cause to `error`. Free the geometry in either case. */
bool section_build(section_description *section, section_geometry *out, char *error, size_t size);
void section_geometry_free(section_geometry *geometry);

/* Gives the description the rings around all that lies within this depth of the free surface, for
 * when it is next built. */
bool outline_shallow_ground(section_geometry *geometry, double depth);

/* Whether the pore pressure tears off a part of the boundary at p, which is one of its ends. */
bool is_torn_at(const section_geometry *g, size_t index, vector p);

/* ---- The steps of section_build ---- */

/* Moves a step of the table onto a face that it misses by round-off, to leave no sliver. */
void settle_steps(section_description *s, double size);
/* Draws the borders of the materials and the water table, within a frame. */
void draw_materials(section_geometry *g);
/* Draws the part of a segment that is near the materials. */
void draw_within_frame(section_geometry *g, vector a, vector b);
/* Chooses the kinks in the pore pressure that are worth a line. */
bool find_kinks(section_geometry *g);
/* Adds a point to the boundary under each bend of a pond, whose pressure is linear between them. */
void mark_pond_kinks(section_geometry *g);
/* Draws the lines that part the zones within one material. Returns whether there were any. */
bool draw_kinks(section_geometry *g);

/* Chooses the toes, and draws the bedding through them. Returns whether it drew any line. */
bool draw_bedding(section_geometry *g);
int bed_at(const section_geometry *g, int material, vector p);
/* The cohesion of a soil with an su_ratio, in a zone that has its pore pressure. It is not valid
 * until the overburden has been listed, which needs the boundaries. */
scalar_field undrained_strength(section_geometry *g, const section_material *m,
                                const bracket_zone *zone);
bool list_overburden(section_geometry *g);

/* NO_MATERIAL in a void, and outside the section. */
int material_at(const section_description *s, vector p);
/* Whether a point lies in a material or on its edge. */
bool touches_ground(const section_geometry *g, vector p);
/* Sets the fixed and the live force that come of a weight, with any earthquake. */
void set_weight_force(vector *force, const section_description *s, double weight);
/* Writes the key of the region or layer at a point, such as "regions[2]". */
void name_shape_at(const section_description *s, vector p, char *out, size_t size);
/* Zone finders, whose data is the geometry. The first tells only material and weight apart. */
int find_material(void *data, vector p);
int find_zone(void *data, vector p);
double zone_weight(const section_geometry *g, int zone);
/* The plane that a field follows just inside a part of the boundary; and the water table's. */
linear_field field_within(const section_geometry *g, const scalar_field *field,
                          const boundary_part *part);
linear_field table_within(const section_geometry *g, const boundary_part *part);
/* Lists the steps in weight, from a graph that has been filled. */
bool list_weight_steps(section_geometry *geometry);

/* Adds the cracks, and the points at which loads and supports begin, bend and end. */
bool mark_surface(section_geometry *geometry);
/* Moves a line's points onto the surface, and leads it along that by the shorter way between them.
 */
bool follow_surface(section_geometry *g, polyline *line, const char *list, size_t index);
/* The stretch of the surface that has this length and is centred on p. `place` is for the error. */
bool surface_around(section_geometry *g, vector p, double length, const char *place, polyline *out);
/* Gives the triangles their boundary conditions. */
bool make_boundaries(section_geometry *geometry);
/* Holds what lies at the least and greatest x and at the least y. */
void hold_sides_and_base(section_geometry *geometry, bracket_boundary *boundaries);
/* After the file's supports: holds the sides and the base that were drawn less exactly. */
void hold_uneven_ends(section_geometry *geometry, bracket_boundary *boundaries);
/* Adds the x and y of the traction that a load puts on a part. False if it is not on that part. */
bool add_load_on_part(const section_geometry *geometry, const section_load *load,
                      const boundary_part *place, linear_field *traction);
/* Refuses floating pieces, hairline gaps and negative cohesion. */
bool check_model(section_geometry *geometry);

/* Refuses members that cannot work, and finds what holds each beam. */
bool check_structure(section_geometry *g);
bool leg_is_on_part(const section_geometry *g, const bracket_leg *leg, const boundary_part *part);
/* The beam that lies along a part of the boundary, or NULL. */
const section_member *beam_on_part(const section_geometry *g, const boundary_part *part);

/* The tangent to a soil's whole strength at a point, where it bears no pressure. */
static inline tangent_line surface_strength(const bracket_zone *zone, vector p)
{
    return tangent_at(&(point_strength){&zone->strength, field_at(&zone->c, p), 1, 1}, 0);
}

static inline bool has_straight_envelope(const bracket_zone *zone)
{
    return !zone->rigid && !is_curved(&zone->strength) && zone->strength.side_count <= 1;
}

/* The c and tan phi that the bounds take at a point. An envelope that bends has no one pair. */
static inline tangent_line straight_strength(const bracket_zone *zone, vector p)
{
    return has_straight_envelope(zone) ? surface_strength(zone, p) : (tangent_line){NAN, NAN};
}

/* Room that lasts as long as the description, or NULL with the error written. */
void *geometry_take(section_geometry *geometry, size_t count, size_t size);
/* A point in the file's coordinates. */
static inline vector in_file(const section_geometry *geometry, vector p)
{
    return vector_plus(p, geometry->section->origin);
}

/* How far a load or a support may lie from the surface, as a share of the section's size. */
#define SURFACE_REACH 1e-4

#endif
