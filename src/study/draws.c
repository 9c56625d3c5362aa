#include "study/draws.h"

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
    uint64_t stream = random_mix(plan->seed, 0);
    for (const char *letter = name_of(plan, position); *letter; letter++)
        stream = random_mix(stream, (unsigned char)*letter);
    return random_at(stream, sample);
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

/* The position of the axis with this name, or SIZE_MAX. */
static size_t find_random_axis(const study_plan *plan, const char *name, diagnostics *d)
{
    size_t field = plan_find_input(plan, name, d);
    if (field == SIZE_MAX)
        return SIZE_MAX;
    const axis *a = plan_axis(plan, field);
    if (a && a->values.kind != VALUES_LISTED)
        return (size_t)(a - plan->axes);
    diagnose_error(d, "--correlate names %s, which has no distribution, such as normal:30:2", name);
    return SIZE_MAX;
}

/* `matrix` has a row for each axis, with NaN where nothing has been entered. */
static bool enter_correlation(const study_plan *plan, const char *text, double *matrix,
                              diagnostics *d)
{
    char copy[MESSAGE_SIZE];
    text_format(copy, sizeof copy, "%s", text);
    char *rest = copy;
    const char *first = strsep(&rest, ":");
    const char *second = strsep(&rest, "=");
    double rho = 0;
    if (!rest || !text_to_number(rest, &rho) || fabs(rho) > 1)
        return diagnose_error(
            d, "--correlate %s must be A:B=RHO with RHO from -1 to 1, as in c:phi=-0.5", text);
    size_t i = find_random_axis(plan, first, d);
    size_t j = i == SIZE_MAX ? i : find_random_axis(plan, second, d);
    if (j == SIZE_MAX)
        return false;
    if (i == j)
        return diagnose_error(d, "--correlate %s must name two different inputs", text);
    if (!isnan(matrix[i * plan->axis_count + j]))
        return diagnose_error(d, "--correlate is given twice for %s and %s", first, second);
    matrix[i * plan->axis_count + j] = matrix[j * plan->axis_count + i] = rho;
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
    for (size_t i = 0; i < count; i++)
        if (!enter_correlation(plan, texts[i], matrix, d))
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
    double *matrix = calloc(plan->axis_count * plan->axis_count + 1, sizeof *matrix);
    bool valid = matrix ? correlate(plan, texts, count, matrix, d) : diagnose_no_memory(d);
    free(matrix);
    return valid;
}
