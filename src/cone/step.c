#include "cone/step.h"

#include "cone/newton.h"

/* The first slacks exceed the cones' own radii by this share of their blocks' sizes, and the first
 * gap is this many times t. */
static const double FIRST_SLACK = 1;
static const double FIRST_GAP = 3;
/* The least that the slack of a guess lies inside its cone, as a share of its block's size. */
static const double GUESSED_SLACK = 0.02;
/* Where the equations give, each cone's first product. */
static const double FIRST_GIVING_PRODUCT = 0.01;
/* The share of the way to the cones' boundary that a step may go, if it is long or short. */
static const double STEP_SHARE = 0.97;
static const double SHORT_STEP_SHARE = 0.6;
/* The greatest relative change of t in a step, while the cones depend on it. */
static const double T_CHANGE = 0.4;
/* A step below this share of Newton's shows that the iterate is far from the central path. */
static const double SHORT_STEP = 0.2;
/* While the cones depend on t, it is held until no slack's residual is above the first share of it,
 * and no needed unknown lies outside its cone by more than the second. */
static const double SETTLED_SLACK = 0.2;
static const double SETTLED_CONE = 1e-5;
/* A held t that proves too high is multiplied by this. */
static const double T_FALL = 0.6;

/* A slack is that of the guess, but is moved inside its cone if it lacks room there. */
static void start_from_guesses(const iterate *it, batch *b)
{
    lanes room;
    for (int lane = 0; lane < LANES; lane++) {
        const cone_block *block = &it->program->blocks[b->source[lane < b->count ? lane : 0]];
        room[lane] = block->size * (block->has_guess ? GUESSED_SLACK : FIRST_SLACK * it->spread);
        for (int i = 0; i < 3; i++)
            b->x.v[i][lane] = block->guess.v[i];
    }
    for (cone_lanes *cone = b->cones; cone < b->cones + b->cone_count; cone++) {
        cone->s = into_cone(cone, SHAPE_LANES(it->shapes, cone, slope), b->x);
        cone->s.v[0] += SHAPE_LANES(it->shapes, cone, scale) * cone->offset;
        cone->s.v[0] += lanes_larger(outside_by(cone->s) + room, (lanes){0});
    }
}

static void start_from_zero(const iterate *it, batch *b)
{
    for (cone_lanes *cone = b->cones; cone < b->cones + b->cone_count; cone++)
        cone->s.v[0] = FIRST_SLACK * it->spread * b->size +
                       lanes_abs(SHAPE_LANES(it->shapes, cone, scale) * cone->offset);
}

/* Puts a batch's multipliers on the central path. */
static void centre(batch *b, double product)
{
    for (cone_lanes *cone = b->cones; cone < b->cones + b->cone_count; cone++)
        cone->z = triples_times(reflected(cone->s), product / determinant(cone->s));
}

void step_start(iterate *it, const cone_settings *settings)
{
    bool is_guessed = settings->guess.gap > 0;
    double t = is_guessed ? settings->guess.t : settings->start;
    bool vary = it->program->shapes_vary;
    it->t = it->first_t = t;
    it->foreseen_t = INFINITY;
    it->is_held = vary;
    it->spread = larger(settings->spread, 1);
    it->gives = settings->need == NEED_OBSTACLES;
    it->lead = vary && settings->need == NEED_MULTIPLIERS ? settings->gap : 0;
    it->program->shapes_at(it->program->data, t, it->shapes);
    double gap = is_guessed ? settings->guess.gap * larger(fabs(t), settings->small)
                            : FIRST_GAP * larger(fabs(t), vary ? 0 : 1);
    for (batch *b = it->list.batches; b < it->list.end; b++) {
        if (is_guessed)
            start_from_guesses(it, b);
        else
            start_from_zero(it, b);
        centre(b, it->gives ? FIRST_GIVING_PRODUCT : mean_product(it, gap));
    }
}

WIDE_REGISTERS static void rescale_part(void *data, int part)
{
    const iterate *it = data;
    lanes factor = in_all_lanes(1 / it->dual_scale);
    for (batch *b = it->list.parts[part]; b < it->list.parts[part + 1]; b++) {
        b->residual = triples_times(b->residual, factor);
        for (cone_lanes *cone = b->cones; cone < b->cones + b->cone_count; cone++)
            cone->z = triples_times(cone->z, factor);
    }
}

/* When t acts through the cones alone, its equation only sets the scale of the multipliers. Meeting
 * it at once spares the Newton step, and makes the sum of the products a gap in t. */
static void rescale_multipliers(iterate *it)
{
    double factor = 1 / it->dual_scale;
    pass_over(it, rescale_part, it);
    for (size_t i = 0; i < it->row_count; i++)
        it->rows[Y][i] *= factor;
    it->products *= factor;
    it->t_residual = 0;
}

/* While the gap is wide, the barrier would take t far down to widen the cones, and the way back is
 * slow. So t stays above its first value, until there are signs that this is too high. */
static void limit_t(iterate *it, const cone_settings *settings)
{
    bool vary = it->program->shapes_vary;
    it->t_is_free |= it->dual_margin < 0 || it->short_steps;
    it->least_dt = -INFINITY;
    if (vary && !it->t_is_free)
        it->least_dt = it->first_t - it->t;
    if (vary && it->t <= settings->least)
        it->least_dt = 0;
    it->most_dt = larger(settings->greatest - it->t, 0);
    it->is_held &= it->local_error > SETTLED_SLACK ||
                   (settings->need == NEED_UNKNOWNS && it->cone_error > SETTLED_CONE);
    if (it->is_held)
        it->least_dt = it->most_dt = 0;
}

static double step_length(const iterate *it, double limit, double share)
{
    double length = share / larger(limit, share);
    if (it->program->shapes_vary && length * fabs(it->dt) > T_CHANGE * it->t)
        return T_CHANGE * it->t / fabs(it->dt);
    return length;
}

/* A short step keeps further from the boundary, or the cone that stops it would stop the next. */
static double safe_length(const iterate *it, double limit)
{
    double share = SHORT_STEP_SHARE + (STEP_SHARE - SHORT_STEP_SHARE) * fmin(2 / limit, 1);
    return step_length(it, limit, limit > 0 ? share : STEP_SHARE);
}

typedef struct {
    const iterate *it;
    double primal, dual; /* the lengths of the two steps */
    double products[PARTS];
} stepping;

WIDE_REGISTERS static void sum_products(void *data, int part)
{
    stepping *task = data;
    const iterate *it = task->it;
    lanes sum = {0};
    for (const batch *b = it->list.parts[part]; b < it->list.parts[part + 1]; b++)
        for (const cone_lanes *cone = b->cones; cone < b->cones + b->cone_count; cone++)
            sum +=
                b->counts * triples_dot(triples_add(cone->s, in_all_lanes(task->primal), cone->ds),
                                        triples_add(cone->z, in_all_lanes(task->dual), cone->dz));
    task->products[part] = lanes_sum(sum);
}

static double products_after(const iterate *it, double primal, double dual)
{
    stepping task = {it, primal, dual};
    pass_over(it, sum_products, &task);
    return parts_sum(task.products);
}

/* Mehrotra's aim, with one change. A slack's residual lends its cone room that it does not have, so
 * t can overshoot where that cone is small. The gap is kept open until no residual is large beside
 * its own slack, and is opened wider if the steps are short meanwhile. */
static double aimed_products(const iterate *it, double primal, double dual)
{
    const double far_from_settled = 0.3;
    const double widest_gap = 1.5; /* times t: the central path turns back at about that */
    double fall = fmin(products_after(it, primal, dual) / it->products, 1);
    double unsettled = fmin(it->local_error, 1);
    double held = it->program->shapes_vary ? fmin(it->products, 0.5 * it->t * unsettled)
                                           : it->products * unsettled;
    double aim = larger(it->products * fall * fall, held);
    if (it->short_steps && unsettled > far_from_settled)
        aim = 2 * it->products;
    return it->program->shapes_vary ? fmin(aim, larger(widest_gap * it->t, it->products / 2)) : aim;
}

WIDE_REGISTERS static void advance_part(void *data, int part)
{
    const stepping *task = data;
    const iterate *it = task->it;
    lanes primal = in_all_lanes(task->primal);
    lanes dual = in_all_lanes(task->dual);
    for (batch *b = it->list.parts[part]; b < it->list.parts[part + 1]; b++) {
        b->x = triples_add(b->x, primal, b->dx);
        for (cone_lanes *cone = b->cones; cone < b->cones + b->cone_count; cone++) {
            cone->s = triples_add(cone->s, primal, cone->ds);
            cone->z = triples_add(cone->z, dual, cone->dz);
        }
    }
}

static void advance(iterate *it, double primal, double dual)
{
    /* A step that changes t nearly as much as it may is progress, however short it is. */
    bool is_travelling = it->program->shapes_vary && fabs(primal * it->dt) > T_CHANGE * it->t / 2;
    it->t += primal * it->dt;
    it->short_steps = primal < SHORT_STEP && !is_travelling ? it->short_steps + 1 : 0;
    pass_over(it, advance_part, &(stepping){it, primal, dual});
    for (size_t i = 0; i < it->row_count; i++)
        it->rows[Y][i] += dual * it->rows[DY][i];
}

/* When t has no limit, no multipliers meet their equations, and they jam against their cones while
 * t runs ahead of them. Putting them back on the central path lets it run on. */
static void recentre_if_outrun(iterate *it, double dual_step)
{
    if (it->program->shapes_vary || dual_step > SHORT_STEP || it->row_error > ROW_TOLERANCE ||
        it->dual_margin > -10 * it->products)
        return;
    for (batch *b = it->list.batches; b < it->list.end; b++)
        centre(b, mean_product(it, fabs(it->t)));
}

/* A t that nothing satisfies shows itself in short steps, or in the multipliers. */
static void lower_held_t(iterate *it, const cone_settings *settings)
{
    const int most_short_steps = 3;
    bool is_too_high = it->short_steps >= most_short_steps || it->dual_margin < -it->products;
    if (!it->is_held || !is_too_high || it->t <= settings->least)
        return;
    it->t = fmax(it->t * T_FALL, settings->least);
    it->short_steps = 0;
    it->t_is_free = true;
}

/* The aim is never below half of the wanted gap. So the last steps are full ones, which leave no
 * residual, and the normal equations never get worse than they must. The second-order term counts
 * only as far as the predicted step could go, or somewhat further after a guess, which starts near
 * the central path. */
void step_take(iterate *it, const cone_settings *settings)
{
    const double closing_gap = 15; /* times the wanted one: where round-off starts to matter */
    if (it->program->shapes_vary)
        rescale_multipliers(it);
    limit_t(it, settings);
    step_limits limits = newton_predict(it);
    it->foreseen_t = it->is_held ? INFINITY : it->t + it->dt;
    double primal = step_length(it, limits.primal, 1);
    double dual = step_length(it, limits.dual, 1);
    double wanted = wanted_gap(it, settings);
    double aim = larger(aimed_products(it, primal, dual), 0.5 * wanted);
    double reach = fmin(primal, dual);
    double trust = settings->guess.gap > 0 ? sqrt(reach) : reach;
    bool refines = settings->need == NEED_UNKNOWNS && it->products < closing_gap * wanted;
    limits = newton_correct(it, mean_product(it, aim), it->products < wanted ? 0 : trust,
                            refines ? ROW_TOLERANCE / 2 : INFINITY);
    advance(it, safe_length(it, limits.primal), safe_length(it, limits.dual));
    recentre_if_outrun(it, safe_length(it, limits.dual));
    lower_held_t(it, settings);
}

/* The program is then a quadratic one, in which x and y must take the same step. */
void step_take_giving(iterate *it)
{
    step_limits limits = newton_predict(it);
    double length = step_length(it, larger(limits.primal, limits.dual), 1);
    double fall = fmin(products_after(it, length, length) / it->products, 1);
    limits = newton_correct(it, mean_product(it, it->products * fall * fall), length, INFINITY);
    length = safe_length(it, larger(limits.primal, limits.dual));
    advance(it, length, length);
}
