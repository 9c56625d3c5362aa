#include "solver/search.h"

#include "solver/newton.h"

#include <math.h>
#include <nlopt.h>
#include <stdint.h>
#include <string.h>

enum {
    N = UBOPT_MAX_VARIABLES,
    MOST_SAMPLES = 4096,
    MOST_STARTS = 12,
    MOST_RESTARTS = 12,
    EVALUATIONS_PER_VARIABLE = 400 /* in one run of NLopt */
};

/* ---- Local descent ---- */

static const double WHOLE_BOX[N] = {0};

typedef struct {
    evaluator *e;
    double ceiling;
    nlopt_opt optimiser;
} descent;

/* BOBYQA reports convergence on NaN or infinity, so inadmissible points cost a finite ceiling. */
// NOLINTNEXTLINE(readability-non-const-parameter): NLopt fixes this signature
static double objective(unsigned n, const double *u, double *gradient, void *data)
{
    (void)n;
    (void)gradient;
    descent *d = data;
    double cost = evaluator_cost(d->e, u);
    if (evaluator_halted(d->e))
        nlopt_force_stop(d->optimiser);
    return fmin(cost, d->ceiling);
}

/* Runs NLopt from e->best, over the box from `lower` to 1. The caller judges convergence, since
 * NLopt's codes do not prove it. */
static void run_nlopt(evaluator *e, nlopt_algorithm algorithm, const double *lower, double step,
                      double tolerance)
{
    double size = e->best_cost == 0 ? 1 : fabs(e->best_cost);
    descent d = {e, e->best_cost + 4 * size, nlopt_create(algorithm, (unsigned)e->n)};
    double u[N];
    double cost = 0;
    memcpy(u, e->best, sizeof u);
    if (!d.optimiser || nlopt_set_min_objective(d.optimiser, objective, &d) < 0 ||
        nlopt_set_lower_bounds(d.optimiser, lower) < 0 ||
        nlopt_set_upper_bounds1(d.optimiser, 1) < 0 ||
        nlopt_set_initial_step1(d.optimiser, step) < 0 ||
        nlopt_set_xtol_abs1(d.optimiser, tolerance) < 0 ||
        nlopt_set_maxeval(d.optimiser, EVALUATIONS_PER_VARIABLE * (int)e->n) < 0 ||
        nlopt_optimize(d.optimiser, u, &cost) == NLOPT_OUT_OF_MEMORY)
        e->fault = FAULT_SEARCH;
    nlopt_destroy(d.optimiser);
}

/* For kinks, flat floors and the edge of the admissible region, where derivatives say nothing. A
 * simplex can stall, so it restarts until a fresh one gains nothing. */
static void settle_by_simplex(evaluator *e)
{
    double gain = INFINITY;
    for (int round = 0; round < MOST_RESTARTS && !evaluator_halted(e); round++) {
        double before = e->best_cost;
        run_nlopt(e, NLOPT_LN_NELDERMEAD, WHOLE_BOX, round % 2 ? 0.004 : 0.04, 1e-11);
        gain = before - e->best_cost;
        if (gain <= 1e-11 * fabs(before) && round > 0)
            return;
        if (round == 0 && newton_polish(e))
            return;
    }
    if (gain > 1e-7 * fabs(e->best_cost) && !evaluator_halted(e))
        e->fault = FAULT_SEARCH;
}

static void descend(evaluator *e)
{
    if (evaluator_halted(e) || newton_polish(e))
        return;
    run_nlopt(e, NLOPT_LN_BOBYQA, WHOLE_BOX, 0.05, 1e-4);
    if (!evaluator_halted(e) && !newton_polish(e))
        settle_by_simplex(e);
}

/* Towards the end of an open-ended variable the cost levels off, so a descent can stall there with
 * better points well inside. True if a walk back along such a variable finds one. */
static bool leave_plateau(evaluator *e)
{
    static const double walk[] = {0.999, 0.99, 0.96, 0.9, 0.8, 0.65, 0.5, 0.3};
    double before = e->best_cost;
    for (size_t i = 0; i < e->n; i++) {
        if (!e->open_ended[i] || e->best[i] < 0.9)
            continue;
        double u[N];
        memcpy(u, e->best, sizeof u);
        for (size_t k = 0; k < sizeof walk / sizeof *walk && !evaluator_halted(e); k++) {
            u[i] = walk[k];
            evaluator_cost(e, u);
        }
    }
    return e->best_cost < before - 1e-9 * fabs(before);
}

static void converge(evaluator *e)
{
    descend(e);
    for (size_t round = 0; round <= e->n && leave_plateau(e); round++)
        descend(e);
}

void search_from(evaluator *e, const double *start)
{
    e->best_cost = INFINITY;
    if (isinf(evaluator_cost(e, start)))
        search_global(e);
    else
        converge(e);
}

/* ---- The scan ---- */

static const double OVERLAP = 0.12;

typedef struct {
    size_t n, count;
    double stride[N], spacing;
    double cost[MOST_SAMPLES];
} scan;

/* The points of a Kronecker sequence fill a box evenly, for any count and any dimension. Its
 * strides are the powers of 1/g, where g^(n+1) = g + 1. */
static void choose_strides(scan *s)
{
    double g = 1 + 0.62 / (double)s->n;
    for (int i = 0; i < 3; i++) {
        double power = 1;
        for (size_t k = 0; k < s->n; k++)
            power *= g;
        g -= (power * g - g - 1) / ((double)(s->n + 1) * power - 1);
    }
    for (size_t i = 0; i < s->n; i++)
        s->stride[i] = (i ? s->stride[i - 1] : 1) / g;
}

/* The points overlap the box, and those outside move onto its faces, where many optima lie. */
static double coordinate(const scan *s, size_t point, size_t i)
{
    double turns = 0.5 + (double)point * s->stride[i];
    double u = (turns - (double)(long)turns) * (1 + 2 * OVERLAP) - OVERLAP;
    return u < 0 ? 0 : u > 1 ? 1 : u;
}

static void locate(const scan *s, size_t point, double *u)
{
    for (size_t i = 0; i < s->n; i++)
        u[i] = coordinate(s, point, i);
}

/* Goes on past the quota while nothing admissible has turned up. */
static void sample(evaluator *e, scan *s)
{
    size_t quota = e->mechanism->samples ? e->mechanism->samples : 128 * e->n * e->n;
    for (s->count = 0; s->count < MOST_SAMPLES && !evaluator_halted(e); s->count++) {
        if (s->count >= quota * (isinf(e->best_cost) ? 32 : e->two_scales ? 8 : 1))
            break;
        double u[N];
        locate(s, s->count, u);
        s->cost[s->count] = evaluator_cost(e, u);
    }
    s->spacing = pow((double)s->count, -1 / (double)s->n);
}

static bool ranks_before(const scan *s, size_t a, size_t b)
{
    return s->cost[a] < s->cost[b] || (s->cost[a] == s->cost[b] && a < b);
}

static bool has_better_neighbour(const scan *s, size_t point, double radius)
{
    for (size_t other = 0; other < s->count; other++) {
        if (!ranks_before(s, other, point))
            continue;
        double square = 0;
        for (size_t i = 0; i < s->n; i++) {
            double gap = coordinate(s, other, i) - coordinate(s, point, i);
            square += gap * gap;
        }
        if (square < radius * radius)
            return true;
    }
    return false;
}

/* The best few points that lead their neighbourhoods, in order of cost. */
static size_t choose_starts(const scan *s, double radius, size_t *starts)
{
    size_t count = 0;
    for (size_t point = 0; point < s->count; point++) {
        if (isinf(s->cost[point]) || has_better_neighbour(s, point, radius))
            continue;
        size_t place = count;
        for (; place > 0 && ranks_before(s, point, starts[place - 1]); place--)
            starts[place] = starts[place - 1];
        starts[place] = point;
        count += count < MOST_STARTS;
    }
    return count;
}

/* The best point at the far end of a variable, or SIZE_MAX. */
static size_t choose_far_start(const scan *s, size_t variable)
{
    size_t start = SIZE_MAX;
    for (size_t point = 0; point < s->count; point++)
        if (coordinate(s, point, variable) == 1 && !isinf(s->cost[point]) &&
            (start == SIZE_MAX || ranks_before(s, point, start)))
            start = point;
    return start;
}

/* ---- The whole search ---- */

typedef struct {
    double cost, unit[N];
} record;

static void descend_from(evaluator *e, const scan *s, size_t point, const double *lower,
                         record *best)
{
    if (point == SIZE_MAX || evaluator_halted(e))
        return;
    locate(s, point, e->best);
    e->best_cost = s->cost[point];
    double step = fmin(s->spacing / 2, 0.1);
    run_nlopt(e, NLOPT_LN_BOBYQA, lower, step, lower == WHOLE_BOX ? step / 3 : 1e-4);
    converge(e);
    if (e->best_cost < best->cost) {
        best->cost = e->best_cost;
        memcpy(best->unit, e->best, sizeof best->unit);
    }
}

void search_global(evaluator *e)
{
    record best = {.cost = INFINITY};
    e->best_cost = INFINITY;
    if (e->n == 0) {
        evaluator_cost(e, best.unit);
        return;
    }
    scan s;
    s.n = e->n;
    choose_strides(&s);
    sample(e, &s);

    double radius = (e->n < 3 ? 1.7 : 1.25) * s.spacing; /* it takes in about nine points */
    size_t starts[MOST_STARTS + 1];
    size_t count = choose_starts(&s, radius, starts);
    for (size_t i = 0; i < count; i++)
        descend_from(e, &s, starts[i], WHOLE_BOX, &best);
    /* A long valley can have one minimum on the way and another at its end, too alike for the scan
     * to tell apart. */
    for (size_t i = 0; i < e->n; i++) {
        if (!e->far_end[i])
            continue;
        double far_face[N] = {0};
        far_face[i] = 1;
        descend_from(e, &s, choose_far_start(&s, i), far_face, &best);
    }
    e->best_cost = best.cost;
    memcpy(e->best, best.unit, sizeof best.unit);
}
