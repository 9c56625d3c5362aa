/* A study's options, and the preparation that checks them against its inputs. */
#include "study/draws.h"
#include "study/runner.h"
#include "study/state.h"
#include "study/summary.h"
#include "support/memory.h"

#include <sched.h>

enum { DEFAULT_SAMPLES = 1000, MOST_SHARDS = 1000000 };

/* The largest whole number that a double holds along with all those below it. */
static const size_t LARGEST_SEED = ((size_t)1 << 53U) - 1;

static const char *const NAMES[STUDY_OPTION_COUNT] = {
    [STUDY_CASES] = "cases",     [STUDY_SHEET] = "sheet",         [STUDY_MAP] = "map",
    [STUDY_COLUMNS] = "columns", [STUDY_JOBS] = "jobs",           [STUDY_SAMPLES] = "samples",
    [STUDY_SEED] = "seed",       [STUDY_CORRELATE] = "correlate", [STUDY_SUMMARY] = "summary",
    [STUDY_SHARD] = "shard",     [STUDY_FORMAT] = "format",       [STUDY_SHOW] = "show",
};

static bool store(ubopt_study *study, study_option which, const char *value)
{
    diagnostics *d = &study->diagnostics;
    option_texts *given = &study->options[which];
    if ((which == STUDY_SUMMARY) == (*value != '\0'))
        return diagnose_error(d, "--%s %s value", NAMES[which], *value ? "takes no" : "needs a");
    if (given->count > 0 && *value && which != STUDY_MAP && which != STUDY_CORRELATE)
        return diagnose_error(d, "--%s is given twice", NAMES[which]);
    char *copy = strdup(value);
    if (!copy || !MAKE_ROOM(given->texts, given->count)) {
        free(copy);
        return diagnose_no_memory(d);
    }
    given->texts[given->count++] = copy;
    return true;
}

static bool set_option(ubopt_study *study, const char *name, const char *value)
{
    for (study_option which = 0; which < STUDY_OPTION_COUNT; which++)
        if (strcmp(name, NAMES[which]) == 0)
            return store(study, which, value);
    speller spelling = {.word = name};
    for (study_option which = 0; which < STUDY_OPTION_COUNT; which++)
        speller_try(&spelling, NAMES[which]);
    return diagnose_spelling(&study->diagnostics, "option", &spelling, "see <ubopt/study.h>");
}

bool ubopt_study_option(ubopt_study *study, const char *name, const char *value)
{
    return study_enter_setup(study) &&
           study_leave_setup(study, set_option(study, name ? name : "", value ? value : ""));
}

const char *study_option_text(const ubopt_study *study, study_option which)
{
    return study->options[which].count > 0 ? study->options[which].texts[0] : NULL;
}

bool study_pools_rows(const ubopt_study *study)
{
    return study_option_text(study, STUDY_SUMMARY) && !plan_is_random(&study->plan);
}

/* ---- Preparing ---- */

/* Leaves `value` alone if the option was not given. */
static bool read_count(ubopt_study *study, study_option which, size_t least, size_t most,
                       size_t *value)
{
    const char *text = study_option_text(study, which);
    return !text || text_to_count(text, least, most, value) ||
           diagnose_error(&study->diagnostics, "--%s %s must be a whole number from %zu to %zu",
                          NAMES[which], text, least, most);
}

static bool refuse_if_given(ubopt_study *study, study_option which, const char *reason)
{
    return !study_option_text(study, which) ||
           diagnose_error(&study->diagnostics, "--%s would be ignored: %s", NAMES[which], reason);
}

static bool has_case_file(const ubopt_study *study)
{
    return study_option_text(study, STUDY_CASES) || study->table_count > 0;
}

static bool has_rows(const ubopt_study *study)
{
    return has_case_file(study) || study->plan.array_count > 0;
}

/* Random fields are drawn as soon as anything asks for samples. */
static bool draws_fields(const ubopt_study *study)
{
    const study_plan *plan = &study->plan;
    return plan->sample >= 0 && !plan_picks_samples(plan) &&
           (plan_has_distribution(plan) || study_option_text(study, STUDY_SAMPLES) ||
            (study_option_text(study, STUDY_SUMMARY) && !has_rows(study)));
}

static bool rows_name_samples(const study_plan *plan)
{
    return plan->sample >= 0 && plan_row_position(plan, (size_t)plan->sample) != SIZE_MAX;
}

/* A sample's number and seed label all of its draws, and not those of its fields alone. */
static bool check_sample_labels(ubopt_study *study)
{
    const study_plan *plan = &study->plan;
    if (rows_name_samples(plan) && (plan->draws_fields || plan_has_distribution(plan)))
        return diagnose_error(
            &study->diagnostics,
            "the rows name their own samples, so --samples and distributions cannot draw others");
    if (plan->sample < 0 || !(plan_axis(plan, (size_t)plan->field_seed) ||
                              plan_row_position(plan, (size_t)plan->field_seed) != SIZE_MAX))
        return true;
    return plan_has_distribution(plan)
               ? diagnose_error(&study->diagnostics, "field_seed does not reach the inputs that "
                                                     "have distributions; give --seed in its place")
               : refuse_if_given(study, STUDY_SEED, "field_seed is given too");
}

static bool refuse_idle_options(ubopt_study *study)
{
    const study_plan *plan = &study->plan;
    const char *reason = "no input has a distribution, such as --phi normal:30:2";
    if (plan_picks_samples(plan)) {
        reason = "--sample picks the samples by their numbers";
        return refuse_if_given(study, STUDY_SAMPLES, reason) &&
               refuse_if_given(study, STUDY_SUMMARY, reason) &&
               (plan_axis(plan, (size_t)plan->sample)->values.kind == VALUES_LISTED ||
                diagnose_error(&study->diagnostics,
                               "sample takes whole numbers, not a distribution"));
    }
    if (rows_name_samples(plan))
        return true;
    reason = plan->sample >= 0 ? "no sample is drawn without --samples or --sample" : reason;
    return refuse_if_given(study, STUDY_SAMPLES, reason) &&
           refuse_if_given(study, STUDY_SEED, reason) &&
           refuse_if_given(study, STUDY_CORRELATE, reason) &&
           (has_rows(study) ||
            refuse_if_given(study, STUDY_SUMMARY,
                            "no input has a distribution, such as --phi normal:30:2, and "
                            "there is no case file"));
}

static bool prepare_samples(ubopt_study *study)
{
    study_plan *plan = &study->plan;
    plan->draws_fields = draws_fields(study);
    if (!check_sample_labels(study) || (!plan_is_random(plan) && !refuse_idle_options(study)))
        return false;
    size_t seed = plan->seed;
    plan->samples = plan_is_random(plan) ? DEFAULT_SAMPLES : 1;
    const option_texts *pairs = &study->options[STUDY_CORRELATE];
    bool valid = read_count(study, STUDY_SAMPLES, 1, MOST_CASES, &plan->samples) &&
                 read_count(study, STUDY_SEED, 0, LARGEST_SEED, &seed) &&
                 draws_correlate(plan, pairs->texts, pairs->count, &study->diagnostics);
    plan->seed = seed;
    return valid;
}

static bool prepare_jobs(ubopt_study *study)
{
    cpu_set_t allowed;
    bool known = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
    study->jobs = known ? (size_t)CPU_COUNT(&allowed) : 1;
    return read_count(study, STUDY_JOBS, 1, MOST_JOBS, &study->jobs);
}

static bool open_cases(ubopt_study *study)
{
    study_plan *plan = &study->plan;
    const char *path = study_option_text(study, STUDY_CASES);
    if (!has_case_file(study))
        return refuse_if_given(study, STUDY_MAP, "there is no --cases") &&
               refuse_if_given(study, STUDY_SHEET, "there is no --cases");
    if (plan->array_count > 0 || (path && study->table_count > 0))
        return diagnose_error(&study->diagnostics,
                              "the rows must come from only one of arrays, a table and a file");
    sheet_table table = {study->table, study->table_count, study->table_rows};
    sheet_source source = {.name = path ? path : "the table",
                           .table = path ? NULL : &table,
                           .tab = study_option_text(study, STUDY_SHEET),
                           .maps = (const char *const *)study->options[STUDY_MAP].texts,
                           .map_count = study->options[STUDY_MAP].count};
    bool *flagged = calloc(plan->field_count, sizeof *flagged);
    if (!flagged)
        return diagnose_no_memory(&study->diagnostics);
    for (size_t i = 0; i < plan->axis_count; i++)
        flagged[plan->axes[i].field] = true;
    plan->file =
        case_file_open(&source, study->context, plan->problem, flagged, &study->diagnostics);
    free(flagged);
    study_free_table(study);
    plan->rows = plan->file ? plan->file->sheet.rows : 0;
    return plan->file;
}

static bool prepare_shard(ubopt_study *study)
{
    const char *text = study_option_text(study, STUDY_SHARD);
    if (!text)
        return true;
    double k = 0;
    size_t n = 0;
    const char *slash = text_scan_number(text, &k);
    if (!slash || *slash != '/' || !text_to_count(slash + 1, 1, MOST_SHARDS, &n) || k != floor(k) ||
        k < 1 || k > (double)n)
        return diagnose_error(&study->diagnostics,
                              "--shard %s must be K/N, with whole numbers 1 <= K <= N <= %d", text,
                              MOST_SHARDS);
    if (study_option_text(study, STUDY_SUMMARY))
        return diagnose_error(&study->diagnostics,
                              "--summary needs the whole run, so it cannot go with --shard");
    study->plan.first = study->plan.total * ((size_t)k - 1) / n;
    study->plan.end = study->plan.total * (size_t)k / n;
    study->continues = k > 1;
    return true;
}

/* A section's parameter, or a plugin's input, may be called `mean` or `max`. */
static bool check_labels(const layout *labels, diagnostics *d)
{
    for (size_t i = 0; i < labels->count; i++)
        for (size_t k = 0; labels->sources[i].from == FROM_FIELD && k < SUMMARY_COLUMNS; k++)
            if (strcmp(labels->fields[i].name, SUMMARY_FIELDS[k].name) == 0)
                return diagnose_error(d,
                                      "--summary has a column '%s', so the input of that name "
                                      "cannot vary in it",
                                      SUMMARY_FIELDS[k].name);
    return true;
}

static bool prepare_columns(ubopt_study *study)
{
    diagnostics *d = &study->diagnostics;
    bool summarised = study_option_text(study, STUDY_SUMMARY);
    layout_extent labels = study_pools_rows(study) ? LAYOUT_SWEPT : LAYOUT_LABELS;
    if (!layout_make(&study->columns, &study->plan, summarised ? labels : LAYOUT_ALL))
        return diagnose_no_memory(d);
    if (summarised && !check_labels(&study->columns, d))
        return false;
    if (summarised)
        layout_add_summary(&study->columns);
    const char *list = study_option_text(study, STUDY_COLUMNS);
    const char *format = study_option_text(study, STUDY_FORMAT);
    return (!list || layout_select(&study->columns, list, d)) &&
           (!format || row_format_parse(format, &study->format, d));
}

static bool prepare_lone_case(ubopt_study *study)
{
    const study_plan *plan = &study->plan;
    if (plan->total != 1 || plan->array_count > 0 || plan_is_random(plan) ||
        study_option_text(study, STUDY_SHARD) || study_option_text(study, STUDY_SUMMARY))
        return true;
    study->lone = ubopt_case_new(plan->problem);
    return (study->lone && pose_case(plan, 0, study->lone)) ||
           diagnose_no_memory(&study->diagnostics);
}

bool ubopt_study_prepare(ubopt_study *study)
{
    if (!study_enter(study))
        return false;
    study->prepared = study->prepared ||
                      (prepare_jobs(study) && open_cases(study) && prepare_samples(study) &&
                       plan_finish(&study->plan, &study->diagnostics) && prepare_shard(study) &&
                       prepare_columns(study) && prepare_lone_case(study));
    return study_leave_setup(study, study->prepared);
}
