/* The trunk is the supernodes whose subtrees are heavier than a limit. The subtrees that hang from
 * it are dealt out, from the heaviest on, to whichever half is lighter so far. */
#include "cone/halves.h"

#include <math.h>
#include <stdlib.h>

/* The limits that are tried, as shares of the whole. */
static const double LIMITS[] = {0.55, 0.45, 0.35, 0.25, 0.15, 0.08};
/* The work on the blocks of one pair, in the units of panel_cost. */
static const double PAIR_COST = 250;

typedef struct {
    double weight;
    int root;
} subtree;

static int compare_subtrees(const void *first, const void *second)
{
    const subtree *a = first;
    const subtree *b = second;
    return a->weight != b->weight ? (a->weight < b->weight) - (a->weight > b->weight)
                                  : a->root - b->root;
}

/* Returns the work that two threads leave in turn. It sets the parts of the subtrees' roots alone.
 */
static double deal(factor_pattern *pattern, const subtree *sorted, const double *weights,
                   double whole, double limit)
{
    double load[2] = {0, 0};
    for (const subtree *s = sorted; s < sorted + pattern->supernode_count; s++) {
        supernode *node = &pattern->supernodes[s->root];
        node->part = TRUNK;
        if (s->weight > limit || (node->parent >= 0 && weights[node->parent] <= limit))
            continue;
        node->part = load[1] < load[0];
        load[node->part] += s->weight;
    }
    return whole - fmin(load[0], load[1]);
}

static void choose_limit(factor_pattern *pattern, const subtree *sorted, const double *weights,
                         double whole)
{
    double best = LIMITS[0];
    double least = INFINITY;
    for (size_t k = 0; k < sizeof LIMITS / sizeof *LIMITS; k++) {
        double work = deal(pattern, sorted, weights, whole, LIMITS[k] * whole);
        best = work < least ? LIMITS[k] : best;
        least = fmin(least, work);
    }
    deal(pattern, sorted, weights, whole, best * whole);
    for (int s = pattern->supernode_count - 1; s >= 0; s--) {
        supernode *node = &pattern->supernodes[s];
        if (node->parent >= 0 && pattern->supernodes[node->parent].part != TRUNK)
            node->part = pattern->supernodes[node->parent].part;
    }
}

bool choose_halves(factor_pattern *pattern)
{
    size_t count = (size_t)pattern->supernode_count;
    double *weights = calloc(count + 1, sizeof *weights);
    subtree *sorted = calloc(count + 1, sizeof *sorted);
    bool has_room = weights && sorted;
    double whole = 0;
    for (int s = 0; has_room && s < pattern->supernode_count; s++) {
        const supernode *node = &pattern->supernodes[s];
        weights[s] += panel_cost(node->width, node->below) + PAIR_COST * node->width;
        *(node->parent < 0 ? &whole : &weights[node->parent]) += weights[s];
        sorted[s] = (subtree){weights[s], s};
    }
    if (has_room) {
        qsort(sorted, count, sizeof *sorted, compare_subtrees);
        choose_limit(pattern, sorted, weights, whole);
    }
    free(weights);
    free(sorted);
    return has_room;
}
