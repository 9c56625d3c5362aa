/* Cross-sections. A section file defines a problem at run time: its parameters, its materials'
 * numbers and its settings are that problem's inputs, and <ubopt/ubopt.h> solves its cases.
 * Everything here is in the file's own coordinates and units.
 *
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef UBOPT_SECTION_H
#define UBOPT_SECTION_H

#include <ubopt/ubopt.h>

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Opening a section ---- */

/* The problem that a file defines, named "section". It has the mechanisms for sections that the
 * context has now, and the context must outlive it. On failure it is NULL, and `error`, which holds
 * `size` bytes, gets one line with the place and the cause. */
UBOPT_API ubopt_problem *ubopt_section_open(const ubopt_context *context, const char *path,
                                            char *error, size_t size);
/* The same, from the `length` bytes of such a file. They are not kept. */
UBOPT_API ubopt_problem *ubopt_section_parse(const ubopt_context *context, const char *text,
                                             size_t length, char *error, size_t size);
/* Frees such a problem, after all its cases. Accepts NULL. */
UBOPT_API void ubopt_section_free(ubopt_problem *section);
/* The file's title, which may be empty. NULL if the problem is not a section. */
UBOPT_API const char *ubopt_section_title(const ubopt_problem *section);
/* Likewise, the remarks on the whole file. They may have several lines. */
UBOPT_API const char *ubopt_section_remarks(const ubopt_problem *section);
/* The names of the materials, in the file's order. */
UBOPT_API const char *ubopt_section_material_at(const ubopt_problem *section, size_t index);

/* ---- The section of another problem's case ---- */

/* Whether the problem's cases can be written as sections, as those of "slope" and "wall" can. */
UBOPT_API bool ubopt_problem_has_section(const ubopt_problem *problem);
/* The text of the section file that `method` = "bracket" solves, for a case that has been solved by
 * any method. Free it with free(). On failure it is NULL, with the cause in `error`. */
UBOPT_API char *ubopt_section_text(const ubopt_case *job, char *error, size_t size);

/* ---- Drawing a case, solved or not ---- */

typedef struct ubopt_drawing ubopt_drawing;

/* Later releases may add kinds: skip those you do not know. */
typedef enum ubopt_shape_kind {
    UBOPT_SHAPE_SOIL,        /* a polygon of one soil */
    UBOPT_SHAPE_RIGID,       /* a polygon of one rigid material */
    UBOPT_SHAPE_HOLE,        /* a polygon to clear again, within an earlier one */
    UBOPT_SHAPE_POND,        /* a polygon of free water */
    UBOPT_SHAPE_WATER_TABLE, /* a line from left to right, across the section */
    UBOPT_SHAPE_FIXED,       /* a straight part of the boundary, with the material on its left */
    UBOPT_SHAPE_ROLLER,      /* likewise */
    UBOPT_SHAPE_CRACK,       /* its top and its bottom */
    UBOPT_SHAPE_CRACK_WATER, /* the top and the bottom of the water in a crack */
    /* Four points: the ends of a straight part of a load, then the traction's x and y at each. */
    UBOPT_SHAPE_LOAD,
    UBOPT_SHAPE_LIVE_LOAD,   /* likewise, at a factor of 1 */
    UBOPT_SHAPE_SEISMIC,     /* one point, which is no place: the seismic force over the weight */
    UBOPT_SHAPE_SHEET,       /* a line, from its head or the end of its free length to its tail */
    UBOPT_SHAPE_NAIL,        /* likewise, of a nail or an anchor */
    UBOPT_SHAPE_FREE_LENGTH, /* the line of a reinforcement that has no bond */
    UBOPT_SHAPE_PLATE,       /* a straight part of the face on which a head bears */
    UBOPT_SHAPE_BEAM,        /* a line */
    UBOPT_SHAPE_PILES,       /* a line */
    UBOPT_SHAPE_PROP,  /* two points: its place, then a unit vector along it to the open side */
    UBOPT_SHAPE_JOINT, /* a straight part of one */
    UBOPT_SHAPE_FORCE, /* two points: a place, then the force's x and y */
    UBOPT_SHAPE_LIVE_FORCE,  /* likewise, at a factor of 1 */
    UBOPT_SHAPE_MOMENT,      /* two points: a place, then the anticlockwise moment and 0 */
    UBOPT_SHAPE_LIVE_MOMENT, /* likewise, at a factor of 1 */
    UBOPT_SHAPE_PIN,         /* the point of a pinned support */
    UBOPT_SHAPE_CLAMP,       /* the point of a fixed one */

    UBOPT_SHAPE_PIEZOMETRIC,    /* a material's line from left to right, across that material */
    UBOPT_SHAPE_PRESSURE_POINT, /* a point, whose value is its pore pressure */
    UBOPT_SHAPE_HEAD,           /* a line on the boundary, whose value is its level */
    UBOPT_SHAPE_DRAIN,          /* a line */
    UBOPT_SHAPE_INFLOW,         /* a line on the boundary, whose value is its rate */
    /* Only a case whose seepage has been solved has these two. */
    UBOPT_SHAPE_FREE_SURFACE, /* a line, with the saturated ground on its left */
    UBOPT_SHAPE_SEEPAGE_FACE, /* a straight part of one, with the material on its left */
    /* And only one that sought the flow has these. */
    UBOPT_SHAPE_EQUIPOTENTIAL, /* a line, whose value is its head; the lowest come first */
    UBOPT_SHAPE_FLOW_LINE,     /* a line downstream, whose value is the discharge between two */

    /* Only a map has the rest. A band is a polygon round a piece of the ground in which a quantity
     * reaches its value. Those of one value come together, and one that no ground reaches has a
     * band with no points. Its index is a colour, as 0xRRGGBB. */
    UBOPT_SHAPE_BAND,
    UBOPT_SHAPE_LEVEL,           /* a band of a quantity that takes only its bands' values */
    UBOPT_SHAPE_MESH_LINE,       /* a line along triangles' sides */
    UBOPT_SHAPE_SLIP,            /* a line of slip along a contact, a joint or a thin layer */
    UBOPT_SHAPE_SURFACE_FAILURE, /* the point or line of a failure that has no thickness */
    UBOPT_SHAPE_MOVING_GROUND,   /* the least and the greatest corner of a box round it */
    /* An arrow's tail and tip. The index is 0 in a view of the section, and 1 in one of that box.
     */
    UBOPT_SHAPE_VELOCITY
} ubopt_shape_kind;

/* The library owns these, and may add members at the end. */
typedef struct ubopt_shape {
    ubopt_shape_kind kind;
    size_t index;              /* in its list, as of materials or loads; otherwise 0 */
    const ubopt_point *points; /* a polygon's first point is not repeated */
    size_t count;
    double value; /* where its kind has one; otherwise 0 */
} ubopt_shape;

/* Checks the inputs that a case of a section has been given, and builds its geometry without
 * solving it. On failure it is NULL, with the cause in `error`. The drawing outlives the case. */
UBOPT_API ubopt_drawing *ubopt_drawing_new(const ubopt_case *job, char *error, size_t size);
/* The shapes to paint over that drawing's materials, for the map of "failure", "pore-pressure",
 * "utilisation", "cohesion", "friction" or "mesh". The bands of the failure are of the shear rate
 * over the greatest speed, and those of friction are in degrees. Where there is a `fos_deep`, the
 * fields and the mesh are its bracket's. It fails likewise, and if the case has no such map. */
UBOPT_API ubopt_drawing *ubopt_drawing_map(const ubopt_case *job, const char *name, char *error,
                                           size_t size);
/* A line for each material, with what follows its name in a legend, as in ": c = 5 kPa, r_u = 0.2".
 * It is for people, and '_' starts a subscript. Free it with free(). It fails likewise. */
UBOPT_API char *ubopt_drawing_legend(const ubopt_case *job, char *error, size_t size);
/* Accepts NULL. */
UBOPT_API void ubopt_drawing_free(ubopt_drawing *drawing);
/* The shapes come in the order to paint them in. A mechanism's outline comes from ubopt_figure. */
UBOPT_API const ubopt_shape *ubopt_shape_at(const ubopt_drawing *drawing, size_t index);

/* ---- The members of a bracketed case ----
 *
 * The forces are the lower bound's: one set that is in equilibrium at failure. They are not the
 * forces in service. What gave way is the upper bound's. Forces, moments and capacities are per
 * unit length out of the plane; times `spacing`, they are those of one nail, pile or prop. */

typedef struct ubopt_members ubopt_members;

/* Later releases may add to these two lists. */
typedef enum ubopt_member_kind {
    UBOPT_MEMBER_SHEET,
    UBOPT_MEMBER_NAIL,
    UBOPT_MEMBER_ANCHOR, /* a nail that has a free length */
    UBOPT_MEMBER_BEAM,
    UBOPT_MEMBER_PILES,
    UBOPT_MEMBER_PROP,
    UBOPT_MEMBER_JOINT
} ubopt_member_kind;

typedef enum ubopt_fate {
    UBOPT_FATE_UNKNOWN, /* the bracket has no velocities to tell by */
    UBOPT_FATE_NO_PART, /* the failure passes it by, or carries it along with the ground */
    UBOPT_FATE_HELD,    /* the ground fails around it, or around what it holds */
    UBOPT_FATE_MOVED,   /* a beam turns or slides with no hinge, so it is the ground that fails */
    UBOPT_FATE_BROKE,   /* in tension */
    UBOPT_FATE_YIELDED, /* a prop in either sense, or a beam in compression */
    UBOPT_FATE_SHEARED,
    UBOPT_FATE_HINGED,
    UBOPT_FATE_PULLED_OUT, /* of the ground behind the failure, or of the ground that moves */
    UBOPT_FATE_PASSED,     /* the soil flows between the piles */
    UBOPT_FATE_SLID        /* the ground slides along a joint, a sheet or piles */
} ubopt_fate;

/* The forces at one point of a member. Left and right are those of one who faces along `heading`.
 * This layout is final. */
typedef struct ubopt_station {
    double distance; /* from the member's first point */
    ubopt_point at, heading;
    double axial;   /* tension is positive */
    double shear;   /* positive if the part ahead pushes the part behind to the left */
    double moment;  /* positive if it stretches the right side */
    double bond;    /* the ground's force on it per length, along `heading` */
    double lateral; /* and to the left */
} ubopt_station;

/* A hinge, the place where a member broke, yielded or sheared, or the end that pulled out or that
 * the soil passed. This layout is final. */
typedef struct ubopt_yield_point {
    ubopt_fate fate;
    ubopt_point at;
} ubopt_yield_point;

/* The library owns these, and may add fields at the end. */
typedef struct ubopt_member {
    const char *name; /* the file's, or else its place, such as "beams[0]" */
    ubopt_member_kind kind;
    ubopt_fate fate; /* of several ways of giving way, the one that dissipates most */
    bool is_reduced; /* the factor of safety divides its capacities, and has done so below */
    double spacing;  /* 1 if the file gives none */
    /* The greatest in size, with its sign. NaN if it carries none of that kind, or the bracket has
     * no stresses. */
    double axial, shear, moment;
    /* INFINITY where there is no limit, and NaN if it carries none of that kind. */
    double axial_capacity, shear_capacity, moment_capacity;
    /* From its first point on. Where a force may step, two have one place. A prop has one station,
     * and a joint has none. */
    const ubopt_station *stations;
    size_t station_count;
    const ubopt_yield_point *yield_points;
    size_t yield_point_count;
} ubopt_member;

/* What the members of a solved section did, in the bracket behind `fos_deep` if there is one, and
 * otherwise in that of the answer. NULL if the case has no members or no bracket, if its status is
 * not UBOPT_OK, or if memory runs out. The result outlives the case. ubopt_profile gives the same
 * stations as rows. */
UBOPT_API ubopt_members *ubopt_members_new(const ubopt_case *job);
/* Accepts NULL. */
UBOPT_API void ubopt_members_free(ubopt_members *members);
/* Whether they are those of the bracket behind `fos_deep`. */
UBOPT_API bool ubopt_members_are_deep(const ubopt_members *members);
/* The reinforcement, then the beams, the props and the joints, each in the file's order. */
UBOPT_API const ubopt_member *ubopt_member_at(const ubopt_members *members, size_t index);
/* Words such as "nail" and "pulled out". They are "" for what is unknown. */
UBOPT_API const char *ubopt_member_kind_name(ubopt_member_kind kind);
UBOPT_API const char *ubopt_fate_name(ubopt_fate fate);

/* ---- The mesh and fields of a bracketed case ---- */

typedef struct ubopt_mesh ubopt_mesh;

/* A copy of the mesh that gave the lower bound's stresses. NULL if the case has none, or memory
 * runs out. */
UBOPT_API ubopt_mesh *ubopt_mesh_new(const ubopt_case *job);
/* Likewise for the bracket behind `fos_deep`. */
UBOPT_API ubopt_mesh *ubopt_mesh_deep(const ubopt_case *job);
/* A copy of the mesh on which the case's seepage was solved, by any method and for any `find`. NULL
 * if it has none, or memory runs out. */
UBOPT_API ubopt_mesh *ubopt_mesh_flow(const ubopt_case *job);
/* The mesh that gave the best velocities. It may be `solved` itself, and is freed with that. */
UBOPT_API const ubopt_mesh *ubopt_mesh_of_velocities(const ubopt_mesh *solved);
/* Accepts NULL. */
UBOPT_API void ubopt_mesh_free(ubopt_mesh *solved);

/* An array by its name, row after row, or NULL. With V vertices and T triangles:
 *
 *     name           rows  columns
 *     vertices       V     2   x, y
 *     triangles      T     3   the rows of its vertices, anticlockwise
 *     material       T     1   as in ubopt_section_material_at
 *     cohesion       T     1   at its centre, as the bounds take it; NaN if the envelope bends
 *     friction_angle T     1   likewise, in degrees
 *     shear_rate     T     1   its mean, with its share of the slip along its sides
 *     points         3 T   2   the corners of each triangle in turn, since the fields may jump
 *     stress         3 T   3   the lower bound's total xx, yy and xy there; tension is positive
 *     pore_pressure  3 T   1
 *     utilisation    3 T   1   Mohr's radius over that at yield
 *     velocity       3 T   2   the upper bound's; the greatest is about 1
 *
 * The rest are the two proofs. Each has rows only on its field's own mesh. Coefficients are those
 * of Bernstein's polynomials: for the corners, then along the sides 01, 12 and 20, then for the
 * middle.
 *
 *     stress_factor          1     1   the factor at which the stresses hold
 *     stress_coefficients    6 T   3   total xx, yy and xy
 *     pore_coefficients      6 T   1   nowhere below the pore pressure
 *     cohesion_coefficients  6 T   1   nowhere above the cohesion
 *     body_force             T     2   per volume, at that factor
 *     velocity_factor        1     1   that at which the velocities fail; NaN if they are a sketch
 *     velocity_coefficients  10 T  2
 *     outside_coefficients   12 T  2   along each side: the velocity to which the soil slips
 *
 * The members' forces are part of the stresses' proof. They lie on S straight segments, with the
 * signs and units of ubopt_station, and their coefficients run from each segment's start.
 *
 *     member_segments        S     5   its member as in ubopt_member_at; x, y at its start and end
 *     member_coefficients    S     13  four of the axial force, four of shear, and five of moment
 *
 * A seepage's mesh leaves out rigid materials. It has `vertices`, `triangles`, `material`,
 * `points`, `pore_pressure` and these. A bracket's mesh has samples of `head` and `flux`, if there
 * is a seepage, and its head is NaN at every dry corner.
 *
 *     head     3 T   1   the total head; NaN in a dry triangle, and below y at a dry corner
 *     stream   3 T   1   the stream function, which rises to the left of the flow
 *     flux     T     2   Darcy's velocity; in dry ground, a trickle that is right only on average
 *     seeping  T     3   1 for each of the sides 01, 12 and 20 that water leaves at zero pressure
 *
 * What does not apply, such as the stress in a rigid material, is NaN. */
UBOPT_API const double *ubopt_mesh_array(const ubopt_mesh *solved, const char *name, size_t *rows,
                                         size_t *columns);
/* The arrays' names. Later releases may add some. */
UBOPT_API const char *ubopt_mesh_name_at(size_t index);
/* Writes the mesh and its fields for ParaView. A bracket's file has any seepage's mesh as field
 * data. False if the stream reports an error. */
UBOPT_API bool ubopt_mesh_write_vtu(const ubopt_mesh *solved, FILE *stream);

#ifdef __cplusplus
}
#endif
#endif
