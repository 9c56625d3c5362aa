#include "cone/ordering.h"

#include <stdlib.h>
#include <suitesparse/amd.h>

/* The elimination tree, with its columns numbered in the minimum-degree order. */
typedef struct {
    int count;
    int *node, *rank; /* the graph's node in each column, and the inverse */
    int *parent, *below;
    int *width; /* of the supernode whose last column this is, or 0 once it has joined another */
    int *last;  /* the last column of the supernode that holds this one */
    int *work;
} tree;

enum { TREE_ARRAYS = 7 };

/* Row k of the factor has an entry in every column on the paths from its neighbours up to k. */
static void grow_tree(tree *t, const pair_graph *graph)
{
    int *visited_by = t->work;
    for (int k = 0; k < t->count; k++) {
        t->parent[k] = -1;
        t->width[k] = 1;
        visited_by[k] = k;
        for (int e = graph->start[t->node[k]]; e < graph->start[t->node[k] + 1]; e++)
            for (int j = t->rank[graph->neighbour[e]]; j < k && visited_by[j] != k;
                 j = t->parent[j]) {
                if (t->parent[j] < 0)
                    t->parent[j] = k;
                t->below[j]++;
                visited_by[j] = k;
            }
    }
}

/* A child joins its parent when the zeros that this stores cost less than a panel of its own. */
static void merge_panels(tree *t)
{
    for (int k = 0; k < t->count; k++) {
        int p = t->parent[k];
        if (p >= 0 &&
            panel_cost(t->width[k] + t->width[p], t->below[p]) <=
                panel_cost(t->width[k], t->below[k]) + panel_cost(t->width[p], t->below[p])) {
            t->width[p] += t->width[k];
            t->width[k] = 0;
        }
    }
    for (int k = t->count - 1; k >= 0; k--)
        t->last[k] = t->width[k] ? k : t->last[t->parent[k]];
}

/* Numbers the supernodes so that each subtree is a run that ends in its root. The numbers replace
 * the subtrees' sizes in `work`. */
static int number_supernodes(tree *t, int *next_free)
{
    int *size = t->work;
    int total = 0;
    for (int k = 0; k < t->count; k++)
        size[k] = t->width[k] > 0;
    for (int k = 0; k < t->count; k++) {
        total += t->width[k] > 0;
        if (t->width[k] && t->parent[k] >= 0)
            size[t->last[t->parent[k]]] += size[k];
    }
    int roots_end = total;
    for (int k = t->count - 1; k >= 0; k--) {
        if (!t->width[k])
            continue;
        int *end = t->parent[k] < 0 ? &roots_end : &next_free[t->last[t->parent[k]]];
        next_free[k] = *end - 1;
        *end -= size[k];
        size[k] = next_free[k];
    }
    return total;
}

static bool lay_out(factor_pattern *pattern, tree *t)
{
    pattern->supernode_count = number_supernodes(t, t->rank);
    const int *number = t->work;
    supernode *nodes = calloc((size_t)pattern->supernode_count + 1, sizeof *nodes);
    if (!nodes)
        return false;
    pattern->supernodes = nodes;
    for (int k = 0; k < t->count; k++)
        if (t->width[k])
            nodes[number[k]] =
                (supernode){.width = t->width[k],
                            .below = t->below[k],
                            .parent = t->parent[k] < 0 ? -1 : number[t->last[t->parent[k]]]};
    for (int s = 0, end = 0; s < pattern->supernode_count; s++)
        nodes[s].first = end += nodes[s].width;
    for (int k = t->count - 1; k >= 0; k--) {
        int s = number[t->last[k]];
        pattern->position[t->node[k]] = --nodes[s].first;
        pattern->supernode_at[nodes[s].first] = s;
    }
    return true;
}

bool ordering_choose(factor_pattern *pattern, const pair_graph *graph)
{
    size_t n = (size_t)graph->count;
    int *memory = calloc(TREE_ARRAYS * n + 1, sizeof *memory);
    pattern->position = calloc(n + 1, sizeof *pattern->position);
    pattern->supernode_at = calloc(n + 1, sizeof *pattern->supernode_at);
    bool done = memory && pattern->position && pattern->supernode_at &&
                amd_order(graph->count, graph->start, graph->neighbour, memory, NULL, NULL) >= 0;
    if (done) {
        tree t = {graph->count,   memory,         memory + n,     memory + 2 * n,
                  memory + 3 * n, memory + 4 * n, memory + 5 * n, memory + 6 * n};
        for (int k = 0; k < t.count; k++)
            t.rank[t.node[k]] = k;
        grow_tree(&t, graph);
        merge_panels(&t);
        done = lay_out(pattern, &t);
    }
    free(memory);
    return done;
}
