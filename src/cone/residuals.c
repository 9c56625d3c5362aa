#include "cone/residuals.h"

/* Errors are set against how far the unknowns exceed their blocks' own sizes. A few small blocks
 * must not loosen all the others, so that counts only up to this many times the unknowns' size. */
static const double MOST_OVERSIZE = 3;

typedef struct {
    lanes products, margin, scale;
    lanes cone_error, local_error, dual_error, dual_excess;
    lanes multipliers, squares, relative_squares;
} totals;

double row_error(const iterate *it, const double *rows)
{
    double largest = 0;
    for (size_t i = 0; i < it->row_count; i++)
        largest = larger(largest, fabs(rows[i]) * it->rows[ROW_WEIGHT][i]);
    return largest / it->oversize;
}

/* Returns J' z. */
ALWAYS_INLINE triples measure_cone(const iterate *it, const batch *b, cone_lanes *cone, totals *sum)
{
    lanes offset = SHAPE_LANES(it->shapes, cone, scale) * cone->offset;
    cone->slope = SHAPE_LANES(it->shapes, cone, slope);
    triples slack = into_cone(cone, cone->slope, b->x);
    slack.v[0] += offset;
    cone->residual = triples_minus(slack, cone->s);
    cone->shrinkage = cone->s.v[0] * SHAPE_LANES(it->shapes, cone, narrowing) +
                      offset * SHAPE_LANES(it->shapes, cone, retreat);
    lanes multiplier = b->counts * cone->z.v[0];
    sum->margin += multiplier * SHAPE_LANES(it->dual_shapes, cone, scale) * cone->offset;
    sum->scale += multiplier * cone->shrinkage;
    sum->products += b->counts * triples_dot(cone->s, cone->z);
    sum->multipliers += multiplier;
    sum->cone_error = lanes_larger(sum->cone_error, outside_by(slack) / b->size);
    return out_of_cone(cone, SHAPE_LANES(it->dual_shapes, cone, slope), cone->z);
}

/* The part of a block's residual that a change of z within its last cone cannot take up. */
ALWAYS_INLINE lanes uncovered(const batch *b)
{
    const lanes none = {0};
    if (!b->cone_count || b->has_axes)
        return triples_largest(b->residual);
    const cone_lanes *last = &b->cones[b->cone_count - 1];
    triples across = {{none, b->residual.v[1], b->residual.v[2]}};
    lanes room = -outside_by(triples_plus(last->z, across));
    return lanes_larger(lanes_abs(b->residual.v[0]) - last->slope * room, none);
}

ALWAYS_INLINE void measure_batch(const iterate *it, batch *b, totals *sum)
{
    batch_subtract(b, b->x, it->rows[RESIDUAL]);
    triples left = batch_gather(b, it->rows[Y]);
    for (cone_lanes *cone = b->cones; cone < b->cones + b->cone_count; cone++)
        left = triples_plus(left, measure_cone(it, b, cone, sum));
    b->residual = triples_negated(left);
    sum->dual_error += b->counts * triples_largest(left);
    sum->dual_excess += b->counts * uncovered(b);
    lanes square = b->counts * triples_dot(b->x, b->x);
    sum->squares += square;
    sum->relative_squares += square / (b->size * b->size);
    for (int k = 0; k < b->cone_count; k++) {
        const cone_lanes *cone = &b->cones[k];
        lanes error = triples_largest(cone->residual) / cone->s.v[0];
        sum->local_error = lanes_larger(sum->local_error, error * has_room(b, k));
    }
}

typedef struct {
    const iterate *it;
    totals sums[PARTS];
} measurement;

WIDE_REGISTERS static void measure_part(void *data, int part)
{
    measurement *task = data;
    const iterate *it = task->it;
    totals sum = {{0}};
    for (batch *b = it->list.parts[part]; b < it->list.parts[part + 1]; b++)
        measure_batch(it, b, &sum);
    task->sums[part] = sum;
}

static void add_totals(totals *sum, const totals *more)
{
    sum->products += more->products;
    sum->margin += more->margin;
    sum->scale += more->scale;
    sum->cone_error = lanes_larger(sum->cone_error, more->cone_error);
    sum->local_error = lanes_larger(sum->local_error, more->local_error);
    sum->dual_error += more->dual_error;
    sum->dual_excess += more->dual_excess;
    sum->multipliers += more->multipliers;
    sum->squares += more->squares;
    sum->relative_squares += more->relative_squares;
}

static void measure_batches(iterate *it)
{
    measurement task = {it};
    pass_over(it, measure_part, &task);
    totals sum = task.sums[0];
    for (int part = 1; part < PARTS; part++)
        add_totals(&sum, &task.sums[part]);
    double blocks = (double)it->program->block_count;
    it->size = larger(1, sqrt(lanes_sum(sum.squares) / blocks));
    it->oversize =
        fmin(larger(1, sqrt(lanes_sum(sum.relative_squares) / blocks)), MOST_OVERSIZE * it->size);
    it->products = lanes_sum(sum.products);
    it->cone_error = lanes_largest(sum.cone_error) / it->oversize;
    it->local_error = lanes_largest(sum.local_error);
    it->dual_error = lanes_sum(sum.dual_error) / lanes_sum(sum.multipliers);
    it->dual_excess = lanes_sum(sum.dual_excess) / lanes_sum(sum.multipliers);
    it->dual_margin += lanes_sum(sum.margin);
    it->dual_scale += lanes_sum(sum.scale);
}

void residuals_measure(iterate *it)
{
    const cone_program *program = it->program;
    double **rows = it->rows;
    program->shapes_at(program->data, it->t, it->shapes);
    program->shapes_at(program->data, it->t * (1 + it->lead), it->dual_shapes);
    for (size_t i = 0; i < it->row_count; i++)
        rows[RESIDUAL][i] = rows[FIXED][i] + it->t * rows[LIVE][i];
    it->dual_margin = -rows_dot(it, rows[RESIDUAL], rows[Y]);
    it->dual_scale = rows_dot(it, rows[LIVE], rows[Y]);
    for (size_t i = 0; it->gives && i < it->row_count; i++)
        rows[RESIDUAL][i] -= rows[GIVE][i] * rows[Y][i];
    measure_batches(it);
    it->row_error = row_error(it, rows[RESIDUAL]);
    it->t_residual = 1 - it->dual_scale;
}
