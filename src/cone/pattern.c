#include "cone/pattern.h"

#include "cone/dense.h"
#include "cone/halves.h"
#include "cone/ordering.h"

#include <stdlib.h>

static void link_children(factor_pattern *pattern)
{
    for (int s = pattern->supernode_count - 1; s >= 0; s--) {
        supernode *node = &pattern->supernodes[s];
        node->first_child = node->next_sibling = -1;
        node->stack = 2 * node->part;
        if (node->parent < 0)
            continue;
        supernode *parent = &pattern->supernodes[node->parent];
        node->next_sibling = parent->first_child;
        parent->first_child = s;
        node->stack += 1 - parent->stack % 2;
    }
}

/* A panel's update goes on the other stack than its children's, so it is written while theirs are
 * read. Those that wait for the trunk stay where they are. Returns the number of rows below all the
 * panels. */
static size_t reserve_storage(factor_pattern *pattern)
{
    size_t top[STACKS] = {0};
    size_t rows = 0;
    for (int s = 0; s < pattern->supernode_count; s++) {
        supernode *node = &pattern->supernodes[s];
        node->rows = rows;
        rows += (size_t)node->below;
        node->values = pattern->value_count;
        pattern->value_count += panel_stride(node) * 2 * (size_t)node->width;
        /* The kernels read past a panel's end, where another thread must not be writing. */
        if (s + 1 < pattern->supernode_count && node[1].part != node->part)
            pattern->value_count += DENSE_OVERRUN;
        node->update = top[node->stack];
        top[node->stack] += padded_rows(node->below) * 2 * (size_t)node->below;
        if (top[node->stack] > pattern->stack_size[node->stack])
            pattern->stack_size[node->stack] = top[node->stack];
        int child = node->first_child;
        while (child >= 0 && pattern->supernodes[child].part != node->part)
            child = pattern->supernodes[child].next_sibling;
        if (child >= 0)
            top[pattern->supernodes[child].stack] = pattern->supernodes[child].update;
        if (node->width + node->below > pattern->tallest)
            pattern->tallest = node->width + node->below;
    }
    return rows;
}

/* Appends a row to each panel on the way up from a column to the row's own panel. `filled` counts
 * the rows that each panel has. Rows arrive in rising order, so every list ends up sorted. */
static void append_row(factor_pattern *pattern, int *filled, int row, int column)
{
    int home = pattern->supernode_at[row];
    for (int s = pattern->supernode_at[column]; s < home; s = pattern->supernodes[s].parent) {
        int *rows = pattern->row + pattern->supernodes[s].rows;
        if (filled[s] && rows[filled[s] - 1] == row)
            return;
        rows[filled[s]++] = row;
    }
}

static bool list_rows(factor_pattern *pattern, const pair_graph *graph)
{
    int *node_at = calloc((size_t)graph->count + 1, sizeof *node_at);
    int *filled = calloc((size_t)pattern->supernode_count + 1, sizeof *filled);
    bool done = node_at && filled;
    for (int i = 0; done && i < graph->count; i++)
        node_at[pattern->position[i]] = i;
    for (int row = 0; done && row < graph->count; row++)
        for (int e = graph->start[node_at[row]]; e < graph->start[node_at[row] + 1]; e++)
            append_row(pattern, filled, row, pattern->position[graph->neighbour[e]]);
    free(node_at);
    free(filled);
    return done;
}

/* The place of a row among all those of a panel, its own columns' rows first. */
static int place_in_panel(const factor_pattern *pattern, const supernode *node, int row)
{
    if (row < node->first + node->width)
        return row - node->first;
    const int *rows = pattern->row + node->rows;
    int low = 0;
    for (int span = node->below; span > 1; span -= span / 2)
        low += rows[low + span / 2] <= row ? span / 2 : 0;
    return node->width + low;
}

bool pattern_analyse(factor_pattern *pattern, const pair_graph *graph)
{
    *pattern = (factor_pattern){.pair_count = graph->count};
    if (!ordering_choose(pattern, graph) || !choose_halves(pattern))
        return false;
    link_children(pattern);
    size_t rows = reserve_storage(pattern);
    pattern->row = calloc(rows + 1, sizeof *pattern->row);
    pattern->row_in_parent = calloc(rows + 1, sizeof *pattern->row_in_parent);
    if (!pattern->row || !pattern->row_in_parent || !list_rows(pattern, graph))
        return false;
    for (int s = 0; s < pattern->supernode_count; s++) {
        supernode *node = &pattern->supernodes[s];
        for (size_t i = node->rows; i < node->rows + (size_t)node->below; i++) {
            pattern->row_in_parent[i] =
                place_in_panel(pattern, &pattern->supernodes[node->parent], pattern->row[i]);
            node->own_below += part_at(pattern, pattern->row[i]) == node->part;
        }
    }
    return true;
}

void pattern_free(factor_pattern *pattern)
{
    free(pattern->position);
    free(pattern->supernode_at);
    free(pattern->supernodes);
    free(pattern->row);
    free(pattern->row_in_parent);
}

size_t pattern_offset(const factor_pattern *pattern, int row, int column)
{
    const supernode *node = &pattern->supernodes[pattern->supernode_at[column]];
    return node->values + 2 * (size_t)(column - node->first) * panel_stride(node) +
           2 * (size_t)place_in_panel(pattern, node, row);
}
