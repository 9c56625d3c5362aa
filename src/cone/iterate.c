#include "cone/iterate.h"

#include <stdlib.h>

/* Two pairs are neighbours when a block enters both. */
static bool link_pairs(pair_graph *graph, const cone_program *program)
{
    graph->count = (int)program->pair_count;
    graph->start = calloc(program->pair_count + 1, sizeof *graph->start);
    if (!graph->start)
        return false;
    const cone_block *end = program->blocks + program->block_count;
    for (const cone_block *block = program->blocks; block < end; block++)
        for (int k = 0; k < block->term_count; k++)
            graph->start[block->term[k].pair] += block->term_count - 1;
    for (int i = 0; i < graph->count; i++)
        graph->start[i + 1] += graph->start[i];
    graph->neighbour = calloc((size_t)graph->start[graph->count] + 1, sizeof *graph->neighbour);
    if (!graph->neighbour)
        return false;
    for (const cone_block *block = program->blocks; block < end; block++)
        for (int k = 0; k < block->term_count; k++)
            for (int l = 0; l < block->term_count; l++)
                if (l != k)
                    graph->neighbour[--graph->start[block->term[k].pair]] = block->term[l].pair;
    return true;
}

/* The size of a pair's equations is that of their largest term. */
static void measure_rows(const iterate *it, double *sizes)
{
    for (const batch *b = it->list.batches; b < it->list.end; b++)
        for (const term_lanes *term = b->terms; term < b->terms + b->term_count; term++) {
            lanes size = b->size *
                         lanes_larger(triples_largest(term->row[0]), triples_largest(term->row[1]));
            for (int lane = 0; lane < b->count; lane++) {
                double *pair = sizes + 2 * (size_t)term->pair[lane];
                pair[0] = pair[1] = larger(
                    pair[0], size[lane] * it->program->blocks[b->source[lane]].share_in_rows);
            }
        }
}

/* A pair that has no term may have been left with round-off on its right side. */
static void place_rows(iterate *it)
{
    const double round_off = 1e-10;
    double **rows = it->rows;
    for (size_t i = 0; i < it->row_count; i++) {
        size_t row = 2 * (size_t)it->factor.pattern.position[i / 2] + i % 2;
        rows[FIXED][row] = it->program->fixed[i];
        rows[LIVE][row] = it->program->live[i];
    }
    measure_rows(it, rows[ROW_WEIGHT]);
    for (size_t i = 0; i < it->row_count; i++) {
        double size = rows[ROW_WEIGHT][i];
        if (size == 0 && fabs(rows[FIXED][i]) + fabs(rows[LIVE][i]) < round_off)
            rows[FIXED][i] = rows[LIVE][i] = 0;
        rows[ROW_WEIGHT][i] = size > 0 ? 1 / size : 1;
        rows[GIVE][i] = size > 0 ? size * size : 1;
    }
}

bool iterate_prepare(iterate *it, const cone_program *program)
{
    *it = (iterate){.program = program, .row_count = 2 * program->pair_count};
    pair_graph graph = {0};
    bool ready = !program->lacks_memory && link_pairs(&graph, program) &&
                 cholesky_prepare(&it->factor, &graph);
    free(graph.start);
    free(graph.neighbour);
    size_t shapes = program->shape_count + 1;
    it->shapes = calloc(2 * shapes, sizeof *it->shapes);
    it->rows[0] = calloc(ROW_VECTORS * it->row_count + 1, sizeof(double));
    if (!ready || !it->shapes || !it->rows[0] ||
        !batches_make(&it->list, program, &it->factor.pattern))
        return false;
    it->dual_shapes = it->shapes + shapes;
    it->shapes[shapes - 1] = it->dual_shapes[shapes - 1] = (cone_shape){1, 1, 0, 0};
    for (size_t v = 1; v < ROW_VECTORS; v++)
        it->rows[v] = it->rows[0] + v * it->row_count;
    place_rows(it);
    return true;
}

void iterate_free(iterate *it)
{
    cholesky_free(&it->factor);
    batches_free(&it->list);
    free(it->shapes);
    free(it->rows[0]);
}

static void export_activity(const iterate *it, const batch *b, cone_solution *solution)
{
    /* Where the cones cannot all be met, one that has no radius may be the very cause. */
    const double unmet = 1e-5;
    double least_radius = it->gives || it->cone_error > unmet ? 0.2 : 0;
    lanes activity = {0};
    for (int k = 0; k < b->cone_count; k++) {
        const cone_lanes *cone = &b->cones[k];
        lanes offset = lanes_abs(SHAPE_LANES(it->shapes, cone, scale) * cone->offset);
        lanes room = has_room(b, k);
        lanes radius = room * cone->s.v[0] + (1 - room) * offset;
        activity += cone->z.v[0] * lanes_larger(radius, least_radius * b->size);
    }
    for (int lane = 0; lane < b->count; lane++)
        solution->activity[b->source[lane]] = activity[lane];
}

void iterate_export_unknowns(const iterate *it, triple *x)
{
    for (const batch *b = it->list.batches; b < it->list.end; b++)
        for (int lane = 0; lane < b->count; lane++)
            x[b->source[lane]] = (triple){{b->x.v[0][lane], b->x.v[1][lane], b->x.v[2][lane]}};
}

void iterate_export(const iterate *it, cone_solution *solution)
{
    for (const batch *b = it->list.batches; b < it->list.end; b++)
        export_activity(it, b, solution);
    iterate_export_unknowns(it, solution->x);
    for (size_t i = 0; i < it->row_count; i++)
        solution->y[i] = it->rows[Y][2 * (size_t)it->factor.pattern.position[i / 2] + i % 2];
    solution->t = it->t;
    solution->dual_t = it->program->shapes_vary ? it->t * (1 + it->lead)
                                                : it->t + it->dual_margin / it->dual_scale;
}
