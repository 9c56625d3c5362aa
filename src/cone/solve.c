/* When the iteration ends, and with what. */
#include "cone/residuals.h"
#include "cone/step.h"

#include <stdlib.h>

enum { MOST_ITERATIONS = 100, MOST_IDLE_ITERATIONS = 8, MOST_SHORT_STEPS = 10 };
enum { MOST_OBSTACLE_ITERATIONS = 25 };

/* The share of the multipliers that may lie outside their cones. */
static const double DUAL_TOLERANCE = 1e-8;
/* An iterate within this many times the wanted gap is worth keeping, in case later ones fail. */
static const double NEARLY = 20;
/* Equations that are met to this many times their tolerance still pass their check, as a rule. */
static const double NEARLY_MET = 3;
/* The gap, over the wanted one, that the unknowns may leave once t has stopped rising. */
static const double SPARED_GAP = 10;
/* A guess from a narrower gap than this lies too near its cones to adapt to another program. */
static const double INNER_GAP = 0.2;

/* A shortfall is an error over its tolerance. */

static double primal_shortfall(const iterate *it)
{
    return larger(it->row_error, it->cone_error) / ROW_TOLERANCE;
}

static double dual_shortfall(const iterate *it, const cone_settings *settings)
{
    double excess = settings->need == NEED_MULTIPLIERS ? it->dual_excess / DUAL_TOLERANCE : 0;
    return larger(it->dual_error / settings->gap, excess);
}

/* Most cones are far from their limits, and their products overstate what t has left to gain. So a
 * wider gap serves the unknowns once t is where the optimum is foreseen. A solve with no guess is
 * on a first mesh, where the wanted gap is wide already. */
static double spared_gap(const iterate *it, const cone_settings *settings)
{
    bool has_arrived = fabs(it->foreseen_t - it->t) < wanted_gap(it, settings);
    return has_arrived && settings->guess.gap > 0 ? SPARED_GAP : 1;
}

/* The half of the solution that is not needed must only show that the other is nearly the best. */
static double shortfall(const iterate *it, const cone_settings *settings)
{
    double gap = fabs(it->products / it->dual_scale) / wanted_gap(it, settings);
    double errors = larger(gap, dual_shortfall(it, settings));
    if (settings->need == NEED_UNKNOWNS)
        return larger(errors / spared_gap(it, settings), primal_shortfall(it));
    if (it->program->shapes_vary && it->dual_margin > 0)
        errors = larger(errors, 2);
    double primal = larger(it->local_error / 100, 10 * larger(it->row_error, it->cone_error));
    return larger(errors, primal / settings->gap);
}

static bool is_below(const iterate *it, const cone_settings *settings)
{
    if (it->program->shapes_vary)
        return it->t <= settings->least && it->dual_margin < -it->products &&
               (settings->need == NEED_UNKNOWNS || it->dual_excess <= DUAL_TOLERANCE);
    /* Loads that are far greater than the rest draw that much more power from any excess. */
    const double harmless_t = 1e3;
    bool is_exact = settings->need != NEED_MULTIPLIERS ||
                    it->dual_excess * fabs(settings->least) <= DUAL_TOLERANCE * harmless_t;
    return is_exact && dual_shortfall(it, settings) <= 1 && it->dual_scale > 0 &&
           it->t + it->dual_margin / it->dual_scale < settings->least;
}

/* CONE_STALLED stands for none yet. */
static cone_status verdict(const iterate *it, const cone_settings *settings)
{
    if (it->t >= settings->greatest - 0.01 * wanted_gap(it, settings) && primal_shortfall(it) <= 1)
        return CONE_ABOVE;
    if (is_below(it, settings))
        return CONE_BELOW;
    return shortfall(it, settings) <= 1 ? CONE_SOLVED : CONE_STALLED;
}

/* Unknowns that satisfy their equations prove their t, however far it is from the best. `kept` is
 * the greatest such t so far, and nothing replaces that iterate but a better one of its kind. */
static bool is_worth_keeping(const iterate *it, const cone_settings *settings, bool is_best,
                             double *kept)
{
    bool holds =
        settings->need == NEED_UNKNOWNS && primal_shortfall(it) <= NEARLY_MET && it->t > *kept;
    *kept = holds ? it->t : *kept;
    return holds || (isinf(*kept) && is_best && it->products < NEARLY * wanted_gap(it, settings));
}

/* It is the iterate on the central path whose gap is nearest to INNER_GAP. */
static void keep_inner(const iterate *it, const cone_settings *settings, cone_solution *solution)
{
    const double settled_slack = 0.1;
    double gap = it->products / it->dual_scale / larger(fabs(it->t), settings->small);
    double kept = solution->inner.gap;
    if (settings->need != NEED_UNKNOWNS || solution->iterations == 0 ||
        !(gap > 0 && it->local_error < settled_slack) ||
        (kept > 0 && fabs(log(gap / INNER_GAP)) >= fabs(log(kept / INNER_GAP))))
        return;
    iterate_export_unknowns(it, solution->inner_x);
    solution->inner = (path_point){it->t, gap};
}

static cone_status iterate_to_end(iterate *it, const cone_settings *settings,
                                  cone_solution *solution)
{
    double best = INFINITY;
    double kept = -INFINITY;
    for (int idle = 0; solution->iterations < MOST_ITERATIONS; solution->iterations++) {
        residuals_measure(it);
        if (!isfinite(it->products + it->t + it->row_error + it->dual_error))
            break;
        cone_status status = verdict(it, settings);
        keep_inner(it, settings, solution);
        double left = shortfall(it, settings);
        /* Once the gap is closed, only round-off is left to beat, and the best iterate is kept. */
        if (it->products > 2 * wanted_gap(it, settings))
            best = INFINITY;
        idle = left < best ? 0 : idle + 1;
        if (status != CONE_STALLED || is_worth_keeping(it, settings, left < best, &kept))
            iterate_export(it, solution);
        best = fmin(best, left);
        if (status != CONE_STALLED || idle > MOST_IDLE_ITERATIONS)
            return status;
        /* The linearised cones are no guide over a long way in t. */
        if (it->program->shapes_vary && it->short_steps >= MOST_SHORT_STEPS)
            break;
        if (settings->proceed && !settings->proceed(settings->data))
            return CONE_CANCELLED;
        step_take(it, settings);
    }
    if (isnan(solution->t))
        iterate_export(it, solution);
    return CONE_STALLED;
}

/* An obstacle's activity is about the share by which its equations give, and it stands out once the
 * products are well below that. */
static cone_status find_obstacles(iterate *it, const cone_settings *settings,
                                  cone_solution *solution)
{
    for (; solution->iterations < MOST_OBSTACLE_ITERATIONS; solution->iterations++) {
        residuals_measure(it);
        if (!isfinite(it->products + it->row_error))
            break;
        iterate_export(it, solution);
        if (mean_product(it, it->products) < settings->gap)
            return CONE_SOLVED;
        if (settings->proceed && !settings->proceed(settings->data))
            return CONE_CANCELLED;
        step_take_giving(it);
    }
    return CONE_STALLED;
}

cone_solution cone_solve(const cone_program *program, const cone_settings *settings)
{
    cone_solution solution = {.status = CONE_NO_MEMORY, .t = NAN, .dual_t = NAN};
    solution.x = calloc(program->block_count + 1, sizeof *solution.x);
    solution.y = calloc(2 * program->pair_count + 1, sizeof *solution.y);
    solution.activity = calloc(program->block_count + 1, sizeof *solution.activity);
    solution.inner_x = calloc(program->block_count + 1, sizeof *solution.inner_x);
    iterate it;
    if (iterate_prepare(&it, program) && solution.x && solution.y && solution.activity &&
        solution.inner_x) {
        it.factor.crew = settings->crew;
        step_start(&it, settings);
        solution.status = it.gives ? find_obstacles(&it, settings, &solution)
                                   : iterate_to_end(&it, settings, &solution);
    }
    /* The multipliers then run off to no end, and all that matters of them is the limit that they
     * pass. */
    if (solution.status == CONE_BELOW && !program->shapes_vary)
        solution.dual_t = fmax(solution.dual_t, settings->least);
    iterate_free(&it);
    return solution;
}

void cone_solution_free(cone_solution *solution)
{
    free(solution->x);
    free(solution->y);
    free(solution->activity);
    free(solution->inner_x);
}
