#include "cone/cholesky.h"

#include "cone/dense.h"
#include "cone/lanes.h"

#include <stdlib.h>
#include <string.h>

/* Numbers that start on a cache line, with room for the kernels to read past the end. */
static bool take_numbers(double **numbers, size_t count)
{
    const size_t line = 64;
    *numbers = aligned_alloc(line, ((count + DENSE_OVERRUN) * sizeof(double) / line + 1) * line);
    if (*numbers)
        memset(*numbers + count, 0, DENSE_OVERRUN * sizeof(double));
    return *numbers;
}

bool cholesky_prepare(cholesky *factor, const pair_graph *graph)
{
    *factor = (cholesky){0};
    if (!pattern_analyse(&factor->pattern, graph))
        return false;
    size_t rows = 2 * (size_t)graph->count;
    bool has_room = take_numbers(&factor->values, factor->pattern.value_count) &&
                    take_numbers(&factor->pivots, rows);
    for (int k = 0; k < STACKS; k++)
        has_room &= take_numbers(&factor->stack[k], factor->pattern.stack_size[k]);
    for (int k = 0; k < PARTS; k++)
        has_room &= take_numbers(&factor->work[k], padded_rows(factor->pattern.tallest));
    for (int k = 0; k < MOST_VECTORS; k++) {
        factor->spill[k] = calloc(rows + 1, sizeof(double));
        has_room &= factor->spill[k] != NULL;
    }
    return has_room;
}

void cholesky_free(cholesky *factor)
{
    pattern_free(&factor->pattern);
    free(factor->values);
    free(factor->pivots);
    for (int k = 0; k < STACKS; k++)
        free(factor->stack[k]);
    for (int k = 0; k < PARTS; k++)
        free(factor->work[k]);
    for (int k = 0; k < MOST_VECTORS; k++)
        free(factor->spill[k]);
}

static dense_panel panel_of(const cholesky *factor, const supernode *node)
{
    return (dense_panel){factor->values + node->values, 2 * (size_t)node->width,
                         panel_stride(node)};
}

static void clear_part(void *data, int part)
{
    const cholesky *factor = data;
    const factor_pattern *pattern = &factor->pattern;
    for (int s = 0; s < pattern->supernode_count; s++) {
        const supernode *node = &pattern->supernodes[s];
        size_t end = s + 1 < pattern->supernode_count ? node[1].values : pattern->value_count;
        if (node->part == part)
            memset(factor->values + node->values, 0, (end - node->values) * sizeof *factor->values);
    }
}

void cholesky_clear(cholesky *factor)
{
    share_parts(factor, clear_part, factor);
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

static void factor_part(void *data, int part)
{
    cholesky *factor = data;
    for (int s = 0; s < factor->pattern.supernode_count; s++)
        if (factor->pattern.supernodes[s].part == part)
            eliminate(factor, &factor->pattern.supernodes[s]);
}

void cholesky_factor(cholesky *factor)
{
    share_parts(factor, factor_part, factor);
}

/* Takes one panel's step of the forward or the back substitution. The trunk's rows are those of
 * `beyond`. */
static void substitute(const cholesky *factor, const supernode *node, two_rows *x, two_rows *beyond,
                       bool forward)
{
    const int *rows = factor->pattern.row + node->rows;
    const double *pivots = factor->pivots + 2 * (size_t)node->first;
    double *work = factor->work[node->part];
    two_rows *own = (two_rows *)work;
    two_rows *below = own + node->width;
    for (int j = 0; j < node->width; j++)
        own[j] = x[node->first + j];
    for (int i = 0; i < node->below; i++)
        below[i] = (i < node->own_below ? x : beyond)[rows[i]];
    below[node->below] = (two_rows){0};
    if (forward) {
        dense_forward(panel_of(factor, node), pivots, work);
        for (int i = 0; i < node->below; i++)
            (i < node->own_below ? x : beyond)[rows[i]] = below[i];
    } else
        dense_backward(panel_of(factor, node), pivots, work);
    for (int j = 0; j < node->width; j++)
        x[node->first + j] = own[j];
}

typedef struct {
    const cholesky *factor;
    double *const *vectors;
    int count;
} substitution;

static void forward_part(void *data, int part)
{
    const substitution *task = data;
    const factor_pattern *pattern = &task->factor->pattern;
    for (int s = 0; s < pattern->supernode_count; s++) {
        const supernode *node = &pattern->supernodes[s];
        for (int v = 0; node->part == part && v < task->count; v++) {
            two_rows *x = (two_rows *)task->vectors[v];
            two_rows *spill = (two_rows *)task->factor->spill[v];
            for (int j = node->first; part == TRUNK && j < node->first + node->width; j++) {
                x[j] += spill[j];
                spill[j] = (two_rows){0};
            }
            substitute(task->factor, node, x, part == 1 ? spill : x, true);
        }
    }
}

static void backward_part(void *data, int part)
{
    const substitution *task = data;
    const factor_pattern *pattern = &task->factor->pattern;
    for (int s = pattern->supernode_count - 1; s >= 0; s--)
        for (int v = 0; pattern->supernodes[s].part == part && v < task->count; v++) {
            two_rows *x = (two_rows *)task->vectors[v];
            substitute(task->factor, &pattern->supernodes[s], x, x, false);
        }
}

void cholesky_solve(const cholesky *factor, double *const *vectors, int count)
{
    substitution task = {factor, vectors, count};
    share_parts(factor, forward_part, &task);
    backward_part(&task, TRUNK);
    crew_share(factor->crew, backward_part, &task);
}
