/* What a bracket is asked for, and what it gives. */
#ifndef UBOPT_BRACKET_OUTCOME_H
#define UBOPT_BRACKET_OUTCOME_H

#include <stdbool.h>
#include <stddef.h>

/* A bound that is not known is NaN. */
typedef struct {
    double lower, upper;
    double gap; /* their difference over their mean */
    size_t triangles;
    double residual; /* the greater of the two fields' relative leftovers */
} bracket_bounds;

enum { MOST_RECORDED_MESHES = 64 };

/* The best bounds after each mesh, with any skin's share still in them. If there are more meshes
 * than places, the last place has the last mesh. */
typedef struct {
    bracket_bounds after[MOST_RECORDED_MESHES];
    size_t count;
} bracket_history;

typedef struct {
    double tolerance;
    size_t max_triangles;
    /* A bound that a mechanism has proved, or NaN. It serves until the mesh gives a better one. */
    double known_kinematic;
    bool two_threads; /* it does not change the result */
    /* Optional. Called on the caller's thread, about once an iteration. False cancels. */
    bool (*progress)(void *data, const bracket_bounds *so_far);
    void *data;
    /* If this is positive, failures that lie wholly within it of the surface are not wanted. The
     * model's shallow zones are then given a skin of cohesion. If it has none, such a failure ends
     * the search as BRACKET_SHALLOW. */
    double min_depth;
    /* The mesh is refined beyond the tolerance while a factor of safety may be on either side of 1.
     */
    bool decides_failure;
    /* Optional. The evidence of a like case. If that has the same shape, its last mesh is the
     * first. */
    const struct bracket_evidence *like;
    bool needs_motion; /* then velocities are sought on that mesh, even if they add no bound */
} bracket_settings;

typedef enum {
    BRACKET_CLOSED,    /* the gap is within the tolerance */
    BRACKET_OPEN,      /* both bounds hold, but the gap is wider */
    BRACKET_UNBOUNDED, /* it stands at any factor */
    BRACKET_COLLAPSES, /* it fails at any factor, or under the fixed loads alone */
    BRACKET_CANCELLED, /* the bounds so far hold */
    BRACKET_FAILED,    /* so does either bound that is known */
    BRACKET_SHALLOW
} bracket_outcome;

typedef struct {
    bracket_outcome outcome;
    const char *remark; /* a constant text that the user should see, or "" */
    bracket_bounds bounds;
    bool known_governs; /* the kinematic bound is `known_kinematic` */
    bool has_borrowed;  /* it started on the mesh of the like case */
    bool is_thin;       /* what fails first has no thickness */
    /* The cohesion that drove the failure below the minimum depth, and the static bound that is
     * proved with it. `bounds` is without the share that it gave. */
    double skin, bound_with_skin;
    struct bracket_evidence *evidence; /* or NULL; the caller frees it */
    bracket_history history;
} bracket_result;

#endif
