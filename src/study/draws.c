#include "study/draws.h"

#include "core/problem.h"
#include "support/memory.h"
#include "support/random.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A pivot this near zero is rounding error: the inputs before it fix that one completely. */
static const double ZERO_PIVOT = 1e-12;

static const char *name_of(const study_plan *plan, size_t position)
{
    return ubopt_field_at(plan->problem, plan->axes[position].field)->name;
}

static double independent_probability(const study_plan *plan, size_t position, size_t sample)
{
    return random_at(random_named(random_mix(plan->seed, 0), name_of(plan, position)), sample);
}

static double correlated_probability(const study_plan *plan, const axis *a, size_t sample)
{
    double deviate = 0;
    for (size_t i = 0; i < plan->axis_count; i++)
        if (a->weights[i] != 0)
            deviate +=
                a->weights[i] * gsl_cdf_ugaussian_Pinv(independent_probability(plan, i, sample));
    return fmin(fmax(gsl_cdf_ugaussian_P(deviate), 0x1p-53), 1 - 0x1p-53);
}

double draw(const study_plan *plan, const axis *a, size_t sample)
{
    if (plan->takes_medians)
        return values_quantile(&a->values, 0.5);
    size_t own = (size_t)(a - plan->axes);
    bool independent = !a->weights || a->weights[own] == 1;
    return values_quantile(&a->values, independent ? independent_probability(plan, own, sample)
                                                   : correlated_probability(plan, a, sample));
}

/* ---- Correlations ---- */

typedef struct {
    size_t first, second; /* the inputs */
    double rho;
} correlation;

static bool parse_correlation(const study_plan *plan, const char *text, correlation *pair,
                              diagnostics *d)
{
    char copy[MESSAGE_SIZE];
    text_format(copy, sizeof copy, "%s", text);
    char *rest = copy;
    const char *first = strsep(&rest, ":");
    const char *second = strsep(&rest, "=");
    if (!rest || !text_to_number(rest, &pair->rho) || fabs(pair->rho) > 1)
        return diagnose_error(
            d, "--correlate %s must be A:B=RHO with RHO from -1 to 1, as in c:phi=-0.5", text);
    pair->first = plan_find_input(plan, first, d);
    pair->second = pair->first == SIZE_MAX ? SIZE_MAX : plan_find_input(plan, second, d);
    return pair->second != SIZE_MAX &&
           (pair->first != pair->second ||
            diagnose_error(d, "--correlate %s must name two different inputs", text));
}

static bool refuse_twice(const study_plan *plan, correlation pair, diagnostics *d)
{
    return diagnose_error(d, "--correlate is given twice for %s and %s",
                          ubopt_field_at(plan->problem, pair.first)->name,
                          ubopt_field_at(plan->problem, pair.second)->name);
}

/* The input that holds the correlation of two random fields, or -1 if these are not such. */
static int field_correlation(const study_plan *plan, correlation pair)
{
    const ubopt_problem *problem = plan->problem;
    return plan->sample < 0 ? -1
                            : problem->type->correlation_input(problem, pair.first, pair.second);
}

static bool correlate_fields(study_plan *plan, correlation pair, diagnostics *d)
{
    int input = field_correlation(plan, pair);
    if (input < 0)
        return true;
    if (plan_axis(plan, (size_t)input) || plan_array(plan, (size_t)input))
        return refuse_twice(plan, pair, d);
    if (!MAKE_ROOM(plan->axes, plan->axis_count))
        return diagnose_no_memory(d);
    axis *added = &plan->axes[plan->axis_count++];
    *added = (axis){(size_t)input};
    return values_fix(&added->values, pair.rho) || diagnose_no_memory(d);
}

static bool is_drawn(const study_plan *plan, size_t field)
{
    const axis *a = plan_axis(plan, field);
    return a && a->values.kind != VALUES_LISTED;
}

/* `matrix` has a row for each axis, with NaN where nothing has been entered. Two random fields need
 * no distributions, but if their means have, those are correlated too. */
static bool enter_correlation(const study_plan *plan, correlation pair, double *matrix,
                              diagnostics *d)
{
    size_t fixed = is_drawn(plan, pair.first) ? pair.second : pair.first;
    if (!is_drawn(plan, fixed))
        return field_correlation(plan, pair) >= 0 ||
               diagnose_error(
                   d, "--correlate names %s, which has no distribution, such as normal:30:2%s",
                   ubopt_field_at(plan->problem, fixed)->name,
                   plan->sample < 0 ? "" : "; two random fields must be of one soil");
    size_t i = (size_t)(plan_axis(plan, pair.first) - plan->axes);
    size_t j = (size_t)(plan_axis(plan, pair.second) - plan->axes);
    if (!isnan(matrix[i * plan->axis_count + j]))
        return refuse_twice(plan, pair, d);
    matrix[i * plan->axis_count + j] = matrix[j * plan->axis_count + i] = pair.rho;
    return true;
}

/* The axis whose name comes alphabetically next after that of `previous`, perhaps SIZE_MAX. */
static size_t next_by_name(const study_plan *plan, size_t previous)
{
    size_t next = SIZE_MAX;
    for (size_t i = 0; i < plan->axis_count; i++) {
        bool later = previous == SIZE_MAX || strcmp(name_of(plan, i), name_of(plan, previous)) > 0;
        if (later && (next == SIZE_MAX || strcmp(name_of(plan, i), name_of(plan, next)) < 0))
            next = i;
    }
    return next;
}

/* Cholesky's factor becomes the weights. It takes the inputs by name, so that the flags' order has
 * no effect, and allows a singular matrix, as a correlation of 1 gives. False if the matrix is not
 * positive semi-definite. */
static bool factorise(study_plan *plan, double *matrix)
{
    size_t n = plan->axis_count;
    for (size_t k = next_by_name(plan, SIZE_MAX); k != SIZE_MAX; k = next_by_name(plan, k)) {
        double pivot = matrix[k * n + k];
        for (size_t i = 0; i < n; i++) {
            double entry = matrix[i * n + k];
            if (pivot < -ZERO_PIVOT || (pivot <= ZERO_PIVOT && entry * entry > ZERO_PIVOT))
                return false;
            plan->axes[i].weights[k] = pivot > ZERO_PIVOT ? entry / sqrt(pivot) : 0;
        }
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < n; j++)
                matrix[i * n + j] -= plan->axes[i].weights[k] * plan->axes[j].weights[k];
    }
    return true;
}

static bool correlate(study_plan *plan, char *const *texts, size_t count, double *matrix,
                      diagnostics *d)
{
    size_t n = plan->axis_count;
    for (size_t i = 0; i < n * n; i++)
        matrix[i] = i / n == i % n ? 1 : NAN;
    correlation pair = {0};
    for (size_t i = 0; i < count; i++)
        if (!parse_correlation(plan, texts[i], &pair, d) ||
            !enter_correlation(plan, pair, matrix, d))
            return false;
    for (size_t i = 0; i < n * n; i++)
        matrix[i] = isnan(matrix[i]) ? 0 : matrix[i];
    for (size_t i = 0; i < n; i++) {
        plan->axes[i].weights = calloc(n, sizeof(double));
        if (!plan->axes[i].weights)
            return diagnose_no_memory(d);
    }
    return factorise(plan, matrix) ||
           diagnose_error(d, "the correlations contradict each other: their matrix, with 0 for "
                             "each pair not named, is not positive semi-definite");
}

bool draws_correlate(study_plan *plan, char *const *texts, size_t count, diagnostics *d)
{
    if (count == 0)
        return true;
    correlation pair = {0};
    for (size_t i = 0; i < count; i++)
        if (!parse_correlation(plan, texts[i], &pair, d) || !correlate_fields(plan, pair, d))
            return false;
    double *matrix = calloc(plan->axis_count * plan->axis_count + 1, sizeof *matrix);
    bool valid = matrix ? correlate(plan, texts, count, matrix, d) : diagnose_no_memory(d);
    free(matrix);
    return valid;
}
