/* Where the entries of a sparse Cholesky factor lie. Rows and columns come in pairs, and
 * neighbouring columns with nearly the same rows are kept together as one dense panel. */
#ifndef UBOPT_CONE_PANELS_H
#define UBOPT_CONE_PANELS_H

#include <stdbool.h>
#include <stddef.h>

/* A symmetric graph: the neighbours of node i are neighbour[start[i]] to neighbour[start[i + 1] -
 * 1]. Repeats are allowed. */
typedef struct {
    int count;
    int *start, *neighbour;
} pair_graph;

/* Two threads may each work on one half of the tree. The trunk above them comes after both. The
 * parts are the same for one thread, and so is the order of every sum. */
enum { TRUNK = 2, PARTS, STACKS = 2 * PARTS };

/* Counts are in pairs, and offsets in numbers. */
typedef struct {
    int first, width; /* the panel's own columns */
    int below;        /* its rows below those */
    int own_below;    /* the first so many of them are in its own part */
    int part;
    int parent, first_child, next_sibling;
    int stack;     /* one of its part's two: where its update waits for the parent */
    size_t rows;   /* the start of its rows below in `row` and `row_in_parent` */
    size_t values; /* the start of its entries in the factor */
    size_t update; /* the start of its update in the stack */
} supernode;

typedef struct {
    int pair_count, supernode_count;
    int *position;         /* of each of the graph's nodes in the order of elimination */
    int *supernode_at;     /* for each position */
    supernode *supernodes; /* each after its children */
    int *row, *row_in_parent;
    size_t value_count, stack_size[STACKS];
    int tallest; /* the most rows in a panel */
} factor_pattern;

/* Columns are padded to whole groups of four numbers, for the dense kernels. */
static inline size_t padded_rows(int pairs)
{
    return (size_t)(pairs + (pairs & 1)) * 2;
}

static inline int part_at(const factor_pattern *pattern, int position)
{
    return pattern->supernodes[pattern->supernode_at[position]].part;
}

static inline size_t panel_stride(const supernode *node)
{
    return padded_rows(node->width + node->below);
}

/* The time that a panel takes in one iteration, in products of two-by-two entries. Each stored
 * entry is also cleared and read by the solves, and each entry of the update is moved. */
static inline double panel_cost(double width, double below)
{
    const double per_panel = 200;
    const double per_stored = 10;
    const double per_moved = 3;
    double products = width * (width * width / 6 + width * below / 2 + below * below / 2);
    return per_panel + products + per_stored * width * (width / 2 + below) +
           per_moved * below * below / 2;
}

#endif
