#include "cone/cholesky.h"

#include "cone/dense.h"
#include "cone/lanes.h"
#include "cone/storage.h"

#include <stdlib.h>
#include <string.h>

/* The kernels may read past the end. */
static double *new_numbers(size_t count)
{
    return storage_take(count + DENSE_OVERRUN, sizeof(double));
}

bool cholesky_prepare(cholesky *factor, const pair_graph *graph)
{
    *factor = (cholesky){0};
    if (!pattern_analyse(&factor->pattern, graph))
        return false;
    factor->values = new_numbers(factor->pattern.value_count);
    factor->pivots = new_numbers(2 * (size_t)graph->count);
    factor->stack[0] = new_numbers(factor->pattern.stack_size[0]);
    factor->stack[1] = new_numbers(factor->pattern.stack_size[1]);
    factor->work = new_numbers(padded_rows(factor->pattern.tallest));
    return factor->values && factor->pivots && factor->stack[0] && factor->stack[1] && factor->work;
}

void cholesky_free(cholesky *factor)
{
    pattern_free(&factor->pattern);
    free(factor->values);
    free(factor->pivots);
    free(factor->stack[0]);
    free(factor->stack[1]);
    free(factor->work);
}

void cholesky_clear(cholesky *factor)
{
    memset(factor->values, 0, factor->pattern.value_count * sizeof *factor->values);
}

static dense_panel panel_of(const cholesky *factor, const supernode *node)
{
    return (dense_panel){factor->values + node->values, 2 * (size_t)node->width,
                         panel_stride(node)};
}

void cholesky_add_diagonal(cholesky *factor, const double *diagonal)
{
    for (int s = 0; s < factor->pattern.supernode_count; s++) {
        const supernode *node = &factor->pattern.supernodes[s];
        dense_panel panel = panel_of(factor, node);
        for (size_t j = 0; j < panel.width; j++)
            panel.values[j * panel.stride + j] += diagonal[2 * (size_t)node->first + j];
    }
}

/* Adds to `target` those columns of a child's update that fall from pair `from` of the parent's
 * rows up to pair `to`. The target's first row and column are at `from`. */
static void add_update(const cholesky *factor, const supernode *child, int from, int to,
                       double *target, size_t stride)
{
    const int *place = factor->pattern.row_in_parent + child->rows;
    const two_rows *update = (const two_rows *)(factor->stack[child->stack] + child->update);
    size_t step = padded_rows(child->below) / 2;
    for (int j = 0; j < child->below && place[j] < to; j++, update += 2 * step) {
        if (place[j] < from)
            continue;
        two_rows *first = (two_rows *)(target + 2 * (size_t)(place[j] - from) * stride);
        two_rows *second = first + stride / 2;
        for (int i = j; i < child->below; i++) {
            int row = place[i] - from;
            first[row] += update[i];
            second[row] += update[step + (size_t)i];
        }
    }
}

static void eliminate(cholesky *factor, const supernode *node)
{
    const supernode *nodes = factor->pattern.supernodes;
    dense_panel panel = panel_of(factor, node);
    double *pivots = factor->pivots + 2 * (size_t)node->first;
    for (size_t j = 0; j < panel.width; j++)
        pivots[j] = panel.values[j * panel.stride + j];
    for (int c = node->first_child; c >= 0; c = nodes[c].next_sibling)
        add_update(factor, &nodes[c], 0, node->width, panel.values, panel.stride);
    dense_factor(panel, pivots);

    double *update = factor->stack[node->stack] + node->update;
    size_t stride = padded_rows(node->below);
    dense_update(panel, 2 * (size_t)node->below, update, stride);
    for (int c = node->first_child; c >= 0; c = nodes[c].next_sibling)
        add_update(factor, &nodes[c], node->width, node->width + node->below, update, stride);
}

void cholesky_factor(cholesky *factor)
{
    for (int s = 0; s < factor->pattern.supernode_count; s++)
        eliminate(factor, &factor->pattern.supernodes[s]);
}

/* Takes one panel's step of the forward or the back substitution. */
static void substitute(const cholesky *factor, const supernode *node, two_rows *x, bool forward)
{
    const int *rows = factor->pattern.row + node->rows;
    const double *pivots = factor->pivots + 2 * (size_t)node->first;
    two_rows *own = (two_rows *)factor->work;
    two_rows *below = own + node->width;
    for (int j = 0; j < node->width; j++)
        own[j] = x[node->first + j];
    for (int i = 0; i < node->below; i++)
        below[i] = x[rows[i]];
    below[node->below] = (two_rows){0};
    if (forward) {
        dense_forward(panel_of(factor, node), pivots, factor->work);
        for (int i = 0; i < node->below; i++)
            x[rows[i]] = below[i];
    } else
        dense_backward(panel_of(factor, node), pivots, factor->work);
    for (int j = 0; j < node->width; j++)
        x[node->first + j] = own[j];
}

void cholesky_solve(const cholesky *factor, double *const *vectors, int count)
{
    const supernode *nodes = factor->pattern.supernodes;
    for (int s = 0; s < factor->pattern.supernode_count; s++)
        for (int v = 0; v < count; v++)
            substitute(factor, &nodes[s], (two_rows *)vectors[v], true);
    for (int s = factor->pattern.supernode_count - 1; s >= 0; s--)
        for (int v = 0; v < count; v++)
            substitute(factor, &nodes[s], (two_rows *)vectors[v], false);
}
