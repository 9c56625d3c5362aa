#include "study/summary.h"

#include "support/memory.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>

// clang-format off
enum {
    ANSWER, SAMPLES, UNBOUNDED, COLLAPSES, INVALID, FAILED, MEAN, SD, MEAN_SE,
    LEAST, P05, P50, P95, GREATEST, PF, PF_LOWER, PF_UPPER, PF_LOW, PF_HIGH, INDEX, MOMENT_INDEX,
    KIND, STATUS, MESSAGE
};
// clang-format on

const ubopt_field SUMMARY_FIELDS[SUMMARY_COLUMNS] = {
    RESULT_FIELD("answer", "", 0, "the output that is summarised"),
    RESULT_FIELD("samples", "", UBOPT_COUNT, "cases drawn"),
    RESULT_FIELD("unbounded", "", UBOPT_COUNT, "of those, with no critical height"),
    RESULT_FIELD("collapses", "", UBOPT_COUNT, "failing at any height"),
    RESULT_FIELD("invalid", "", UBOPT_COUNT, "outside an input's range, and left out"),
    RESULT_FIELD("failed", "", UBOPT_COUNT, "not converged, and left out"),
    RESULT_FIELD("mean", "", 0, "mean"),
    RESULT_FIELD("sd", "", 0, "standard deviation"),
    RESULT_FIELD("mean_se", "", 0, "standard error of the mean"),
    RESULT_FIELD("min", "", 0, "least"),
    RESULT_FIELD("p05", "", 0, "5 % quantile"),
    RESULT_FIELD("p50", "", 0, "median"),
    RESULT_FIELD("p95", "", 0, "95 % quantile"),
    RESULT_FIELD("max", "", 0, "greatest"),
    RESULT_FIELD("pf", "", 0, "probability of failure: the share with fos < 1"),
    RESULT_FIELD("pf_lower", "", 0, "at least this share fails: those with upper < 1"),
    RESULT_FIELD("pf_upper", "", 0, "at most this share fails: those with lower < 1"),
    RESULT_FIELD("pf_low", "", 0, "95 % confidence interval of pf (Wilson), from"),
    RESULT_FIELD("pf_high", "", 0, "to"),
    RESULT_FIELD("reliability_index", "", 0, "the normal deviate whose tail is pf"),
    RESULT_FIELD("moment_index", "", 0, "(mean - 1) / sd, the index if fos is normal"),
    RESULT_FIELD("kind", "", 0, "what each sample can be trusted for"),
    RESULT_FIELD("status", "", 0, "ok if no sample was left out"),
    RESULT_FIELD("message", "", 0, ""),
};

bool summary_is_text(size_t column)
{
    return column == ANSWER || column >= KIND;
}

/* A sample with no value needs no bounds, but a mechanism's failing to fail proves nothing. */
static void count_proofs(sample_set *set, const ubopt_problem *problem, const case_row *row,
                         double value)
{
    int lower = ubopt_meaning_find(problem, UBOPT_LOWER_BOUND);
    int upper = ubopt_meaning_find(problem, UBOPT_UPPER_BOUND);
    if (strcmp(row->kind, "bracket") != 0 || lower < 0 || upper < 0) {
        set->unbracketed++;
        return;
    }
    set->proved_standing += (isinf(value) ? value : row->values[lower]) >= 1;
    set->proved_failing += (isinf(value) ? value : row->values[upper]) < 1;
}

bool samples_add(sample_set *set, const ubopt_problem *problem, const case_row *row)
{
    set->statuses[row->status]++;
    if (row->status >= UBOPT_INVALID) {
        if (!set->first_error[0])
            memcpy(set->first_error, row->message, strlen(row->message) + 1);
        return true;
    }
    const ubopt_field *answer = ubopt_field_at(problem, row->answer);

    if (set->answer && answer != set->answer)
        set->mixed = true;
    set->answer = answer;
    set->is_safety_factor = ubopt_field_meaning(problem, row->answer) == UBOPT_SAFETY_FACTOR;
    if (strcmp(set->kind, row->kind) != 0)
        text_format(set->kind, sizeof set->kind, "%s", set->count ? "mixed" : row->kind);
    double value = row->values[row->answer];
    if (isnan(value)) {
        set->valueless++;
        value = row->status == UBOPT_UNBOUNDED ? INFINITY : -INFINITY;
    }
    count_proofs(set, problem, row, value);
    if (row->message[0] && (set->noted++ == 0 || value < set->noted_value)) {
        set->noted_value = value;
        memcpy(set->note, row->message, strlen(row->message) + 1);
    }
    if (!MAKE_ROOM(set->values, set->count))
        return false;
    set->values[set->count++] = value;
    return true;
}

/* One that falls on a sample is that sample, even if its neighbour is infinite. */
static double percentile(const sample_set *set, size_t per_cent)
{
    size_t hundredths = per_cent * (set->count - 1);
    if (hundredths % 100 == 0)
        return set->values[hundredths / 100];
    return gsl_stats_quantile_from_sorted_data(set->values, 1, set->count, (double)per_cent / 100);
}

static void describe_spread(const sample_set *set, double *v, char *message)
{
    const size_t per_cents[] = {0, 5, 50, 95, 100};
    for (size_t i = 0; i < LENGTH(per_cents); i++)
        v[LEAST + i] = percentile(set, per_cents[i]);
    if (set->valueless > 0) {
        text_remark(message, SUMMARY_MESSAGE_SIZE,
                    "%zu samples are unbounded or collapse: they rank last or first in the "
                    "quantiles, and leave no mean",
                    set->valueless);
        return;
    }
    v[MEAN] = gsl_stats_mean(set->values, 1, set->count);
    v[SD] = gsl_stats_sd_m(set->values, 1, set->count, v[MEAN]);
    v[MEAN_SE] = v[SD] / sqrt((double)set->count);
}

size_t samples_failing(const sample_set *set)
{
    size_t failures = 0;
    for (size_t i = 0; i < set->count; i++)
        failures += set->values[i] < 1;
    return failures;
}

/* One end of Wilson's 95 % interval: the low for a `way` of -1, and the high for +1. */
static double wilson_end(double p, double n, double way)
{
    double z = gsl_cdf_ugaussian_Pinv(0.975);
    double centre = (p + z * z / (2 * n)) / (1 + z * z / n);
    double reach = z * sqrt(p * (1 - p) / n + z * z / (4 * n * n)) / (1 + z * z / n);
    return p == (1 + way) / 2 ? p : centre + way * reach;
}

/* With a bracket on the probability, the interval reaches out from its two ends. */
static void describe_failure(const sample_set *set, double *v, char *message)
{
    size_t failures = samples_failing(set);
    double n = (double)set->count;
    double p = (double)failures / n;
    v[PF] = p;
    if (set->unbracketed == 0) {
        v[PF_LOWER] = (double)set->proved_failing / n;
        v[PF_UPPER] = (double)(set->count - set->proved_standing) / n;
    }
    v[PF_LOW] = wilson_end(fmin(p, v[PF_LOWER]), n, -1);
    v[PF_HIGH] = wilson_end(fmax(p, v[PF_UPPER]), n, 1);
    v[INDEX] = gsl_cdf_ugaussian_Qinv(p) + 0.0;
    v[MOMENT_INDEX] = (v[MEAN] - 1) / v[SD];
    if (p == 0)
        text_remark(message, SUMMARY_MESSAGE_SIZE,
                    "no sample fails, so the reliability index is only known to be above %.3g",
                    rounded_down(gsl_cdf_ugaussian_Qinv(v[PF_HIGH]), 3));
    if (v[SAMPLES] > n)
        text_remark(message, SUMMARY_MESSAGE_SIZE, "pf would be %.3g if all those left out failed",
                    ((double)failures + v[SAMPLES] - n) / v[SAMPLES]);
}

void samples_summarise(sample_set *set, cell *cells, char *message)
{
    message[0] = '\0';
    double v[SUMMARY_COLUMNS];
    for (size_t i = 0; i < SUMMARY_COLUMNS; i++)
        v[i] = NAN;
    for (int status = UBOPT_UNBOUNDED; status <= UBOPT_FAILED; status++)
        v[UNBOUNDED + status - UBOPT_UNBOUNDED] = (double)set->statuses[status];
    v[SAMPLES] = (double)set->count + v[INVALID] + v[FAILED];
    bool invalid = v[INVALID] > 0 || set->mixed;
    ubopt_status status = v[FAILED] > 0 ? UBOPT_FAILED : invalid ? UBOPT_INVALID : UBOPT_OK;
    if (v[INVALID] + v[FAILED] > 0)
        text_remark(message, SUMMARY_MESSAGE_SIZE,
                    "%.0f samples are left out, which biases these figures (the first: %s)",
                    v[INVALID] + v[FAILED], set->first_error);
    if (set->mixed) {
        text_remark(message, SUMMARY_MESSAGE_SIZE,
                    "some samples give only the bound; use --method kinematic for them all");
    } else if (set->count > 0) {
        gsl_sort(set->values, 1, set->count);
        describe_spread(set, v, message);
        if (set->is_safety_factor)
            describe_failure(set, v, message);
    }
    if (set->noted > 0)
        text_remark(message, SUMMARY_MESSAGE_SIZE,
                    "%zu samples have a note, and the lowest of them says: %s", set->noted,
                    set->note);
    for (size_t i = 0; i < SUMMARY_COLUMNS; i++)
        cells[i] = NUMBER_CELL(isfinite(v[i]) ? v[i] : NAN);
    cells[ANSWER] = TEXT_CELL(set->answer ? set->answer->name : "");
    cells[KIND] = TEXT_CELL(set->kind);
    cells[STATUS] = TEXT_CELL(ubopt_status_name(status));
    cells[MESSAGE] = TEXT_CELL(message);
}

void samples_chart_point(sample_set *set, double *value, double *low, double *high)
{
    cell cells[SUMMARY_COLUMNS];
    char message[SUMMARY_MESSAGE_SIZE];
    samples_summarise(set, cells, message);
    *value = cells[set->is_safety_factor ? PF : P50].number;
    *low = cells[set->is_safety_factor ? PF_LOW : P05].number;
    *high = cells[set->is_safety_factor ? PF_HIGH : P95].number;
}

void samples_clear(sample_set *set)
{
    free(set->values);
    *set = (sample_set){0};
}
