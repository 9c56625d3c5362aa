#include "cone/newton.h"

#include "cone/hessian.h"
#include "cone/residuals.h"

#include <string.h>

/* An unknown that no cone limits is damped as if a cone lay this many times the unknowns' size
 * away. Nearer, its equation converges slowly; further, the normal equations lose digits. */
static const double DAMPING_DISTANCE = 5;
enum { MOST_REFINEMENTS = 3 };

/* Scales a batch's cones and inverts its H. Returns its share of the pivot in t's equation. */
ALWAYS_INLINE lanes scale_batch(const iterate *it, batch *b, lanes damping)
{
    const lanes none = {0};
    lanes sideways = b->cone_count && !b->has_axes ? none : damping;
    triples h[3] = {{{damping, none, none}}, {{none, sideways, none}}, {{none, none, sideways}}};
    triples pull = {{none}};
    lanes pivot = none;
    for (cone_lanes *cone = b->cones; cone < b->cones + b->cone_count; cone++) {
        cone->scaling = scaling_between(cone->s, cone->z);
        hessian_add(h, cone);
        triples push = scaled_twice(&cone->scaling, (triples){{cone->shrinkage, none, none}});
        pull = triples_plus(pull, out_of_cone(cone, cone->slope, push));
        pivot += cone->shrinkage * push.v[0];
    }
    b->hessian = hessian_inverse(h);
    if (!it->program->shapes_vary)
        return none;
    b->per_t = hessian_solve(&b->hessian, pull);
    return b->counts * (pivot - triples_dot(pull, b->per_t));
}

/* Adds A inverse(H) A' to the normal equations. */
ALWAYS_INLINE void add_products(const batch *b, double *values)
{
    triples half[BLOCK_TERMS][2];
    for (int k = 0; k < b->term_count; k++)
        for (int i = 0; i < 2; i++)
            half[k][i] = triples_times(lower_times(&b->hessian, b->terms[k].row[i]), b->counts);
    const product_lanes *product = b->products;
    for (int k = 0; k < b->term_count; k++)
        for (int l = k; l < b->term_count; l++, product++) {
            lanes entry[] = {
                triples_dot(half[l][0], half[k][0]), triples_dot(half[l][1], half[k][0]),
                triples_dot(half[l][0], half[k][1]), triples_dot(half[l][1], half[k][1])};
#pragma GCC unroll 4
            for (int lane = 0; lane < LANES; lane++) {
                double *first = values + product->at[lane];
                *(two_rows *)first += (two_rows){entry[0][lane], entry[1][lane]};
                *(two_rows *)(first + b->terms[k].stride[lane]) +=
                    (two_rows){entry[2][lane], entry[3][lane]};
            }
        }
}

/* Finds the blocks' steps if y and t took none, and takes them from the right side of y's
 * equations. Returns what they add to the right side of t's. */
ALWAYS_INLINE lanes pose_batch(batch *b, double *right)
{
    triples force = triples_negated(b->residual);
    lanes on_t = {0};
    for (const cone_lanes *cone = b->cones; cone < b->cones + b->cone_count; cone++) {
        triples dz = triples_minus(cone->aim, scaled_twice(&cone->scaling, cone->residual));
        force = triples_plus(force, out_of_cone(cone, cone->slope, dz));
        on_t -= cone->shrinkage * dz.v[0];
    }
    b->dx = hessian_solve(&b->hessian, force);
    batch_subtract(b, b->dx, right);
    return b->counts * (on_t + triples_dot(b->per_t, force));
}

/* Turns `dy`, which is solved with t held, into the step with t free, and returns t's step. That
 * adds to one that is already `taken`. */
static double release_t(const iterate *it, double *dy, double right, double taken)
{
    if (it->gives)
        return 0;
    double dt = (right - rows_dot(it, it->rows[DY_ON_T], dy)) / it->t_pivot;
    dt = fmin(fmax(dt, it->least_dt - taken), it->most_dt - taken);
    for (size_t i = 0; i < it->row_count; i++)
        dy[i] += dt * it->rows[DY_PER_T][i];
    return dt;
}

typedef struct {
    const iterate *it;
    const double *dy;
    double dt;
    step_limits limits[PARTS];
} following;

WIDE_REGISTERS static void follow_part(void *data, int part)
{
    following *task = data;
    const iterate *it = task->it;
    lanes primal = {0};
    lanes dual = {0};
    for (batch *b = it->list.parts[part]; b < it->list.parts[part + 1]; b++) {
        triples change = hessian_solve(&b->hessian, batch_gather(b, task->dy));
        b->dx = triples_add(triples_plus(b->dx, change), in_all_lanes(task->dt), b->per_t);
        for (cone_lanes *cone = b->cones; cone < b->cones + b->cone_count; cone++) {
            cone->ds = triples_plus(cone->residual, into_cone(cone, cone->slope, b->dx));
            cone->ds.v[0] -= cone->shrinkage * it->dt;
            cone->dz = triples_minus(cone->aim, scaled_twice(&cone->scaling, cone->ds));
            primal = lanes_larger(primal, inverse_step(cone->s, cone->scaling.s_inverse, cone->ds));
            dual = lanes_larger(dual, inverse_step(cone->z, cone->scaling.z_inverse, cone->dz));
        }
    }
    task->limits[part] = (step_limits){lanes_largest(primal), lanes_largest(dual)};
}

/* Adds what a step in y and t brings to each dx, and finds the cones' steps anew. */
static step_limits follow(const iterate *it, const double *dy, double dt)
{
    following task = {it, dy, dt};
    pass_over(it, follow_part, &task);
    step_limits all = {0, 0};
    for (const step_limits *own = task.limits; own < task.limits + PARTS; own++)
        all = (step_limits){larger(all.primal, own->primal), larger(all.dual, own->dual)};
    return all;
}

/* What the blocks add to the pivot in t's equation, and to its right side. */
typedef struct {
    const iterate *it;
    double pivot[PARTS], right[PARTS];
} prediction;

/* Builds the normal equations. */
WIDE_REGISTERS static void pose_prediction(void *data, int part)
{
    prediction *task = data;
    const iterate *it = task->it;
    double distance = DAMPING_DISTANCE * larger(it->size, it->spread);
    lanes damping = in_all_lanes(mean_product(it, it->products) / (distance * distance));
    lanes right = {0};
    lanes pivot = {0};
    for (batch *b = it->list.parts[part]; b < it->list.parts[part + 1]; b++) {
        pivot += scale_batch(it, b, damping);
        add_products(b, it->factor.values);
        if (it->program->shapes_vary)
            batch_subtract(b, b->per_t, it->rows[DY_ON_T]);
        for (int k = 0; k < b->cone_count; k++)
            b->cones[k].aim = triples_negated(b->cones[k].z);
        right += pose_batch(b, it->rows[DY]);
    }
    task->pivot[part] = lanes_sum(pivot);
    task->right[part] = lanes_sum(right);
}

step_limits newton_predict(iterate *it)
{
    double **rows = it->rows;
    size_t bytes = it->row_count * sizeof(double);
    memcpy(rows[DY], rows[RESIDUAL], bytes);
    memcpy(rows[DY_ON_T], rows[LIVE], bytes);
    cholesky_clear(&it->factor);
    prediction task = {it};
    pass_over(it, pose_prediction, &task);
    memcpy(rows[DY_PER_T], rows[DY_ON_T], bytes);
    if (it->gives)
        cholesky_add_diagonal(&it->factor, rows[GIVE]);
    cholesky_factor(&it->factor);
    cholesky_solve(&it->factor, (double *[]){rows[DY], rows[DY_PER_T]}, it->gives ? 1 : 2);
    it->t_pivot = parts_sum(task.pivot) + rows_dot(it, rows[DY_ON_T], rows[DY_PER_T]);
    it->dt = release_t(it, rows[DY], it->t_residual + parts_sum(task.right), 0);
    return follow(it, rows[DY], it->dt);
}

WIDE_REGISTERS static void subtract_steps(void *data, int part)
{
    const iterate *it = data;
    for (const batch *b = it->list.parts[part]; b < it->list.parts[part + 1]; b++)
        batch_subtract(b, b->dx, it->rows[CORRECTION]);
}

/* What round-off has left of the equations A dx = residual + dt live. */
static void find_leftover(iterate *it)
{
    for (size_t i = 0; i < it->row_count; i++)
        it->rows[CORRECTION][i] = it->rows[RESIDUAL][i] + it->dt * it->rows[LIVE][i];
    pass_over(it, subtract_steps, it);
}

static void refine(iterate *it, double tolerance, step_limits *limits)
{
    double *left = it->rows[CORRECTION];
    double last_error = INFINITY;
    for (int round = 0; round < MOST_REFINEMENTS; round++) {
        find_leftover(it);
        double error = row_error(it, left);
        if (error <= tolerance || error > last_error / 2)
            return;
        last_error = error;
        cholesky_solve(&it->factor, &left, 1);
        double dt = release_t(it, left, 0, it->dt);
        it->dt += dt;
        *limits = follow(it, left, dt);
        for (size_t i = 0; i < it->row_count; i++)
            it->rows[DY][i] += left[i];
    }
}

typedef struct {
    const iterate *it;
    double product, curvature;
    double right[PARTS];
} correction;

WIDE_REGISTERS static void pose_correction(void *data, int part)
{
    correction *task = data;
    const iterate *it = task->it;
    lanes right = {0};
    for (batch *b = it->list.parts[part]; b < it->list.parts[part + 1]; b++) {
        for (cone_lanes *cone = b->cones; cone < b->cones + b->cone_count; cone++) {
            triples centre =
                triples_times(reflected(cone->s), task->product * cone->scaling.s_inverse);
            cone->aim = triples_add(triples_minus(centre, cone->z), in_all_lanes(-task->curvature),
                                    second_order_term(&cone->scaling, cone->z, cone->ds, cone->dz));
        }
        right += pose_batch(b, it->rows[DY]);
    }
    task->right[part] = lanes_sum(right);
}

step_limits newton_correct(iterate *it, double product, double curvature, double row_tolerance)
{
    memcpy(it->rows[DY], it->rows[RESIDUAL], it->row_count * sizeof(double));
    correction task = {it, product, curvature};
    pass_over(it, pose_correction, &task);
    cholesky_solve(&it->factor, &it->rows[DY], 1);
    it->dt = release_t(it, it->rows[DY], it->t_residual + parts_sum(task.right), 0);
    step_limits limits = follow(it, it->rows[DY], it->dt);
    if (row_tolerance < INFINITY)
        refine(it, row_tolerance, &limits);
    return limits;
}
