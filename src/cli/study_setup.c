/* From the command line to a prepared study. */
#include "cli/files.h"
#include "cli/interruption.h"
#include "cli/repetition.h"
#include "cli/study_run.h"

#include <stdlib.h>

/* The library takes these as they are. */
static const option *const PASSED_ON[] = {
    &COLUMNS_OPTION,   &CASES_OPTION,   &SHEET_OPTION, &MAP_OPTION,   &SAMPLES_OPTION, &SEED_OPTION,
    &CORRELATE_OPTION, &SUMMARY_OPTION, &JOBS_OPTION,  &SHARD_OPTION, &SHOW_OPTION,    NULL};

static bool check_arguments(const study_command *c, arguments *a)
{
    size_t count = 0;
    while (ubopt_field_at(c->problem, count))
        count++;
    const ubopt_field **fields = allocate(count, sizeof(const ubopt_field *));
    for (size_t i = 0; i < count; i++)
        fields[i] = ubopt_field_at(c->problem, i);
    bool valid = arguments_check(a, c->options, c->source != NULL, fields, count);
    free(fields);
    return valid;
}

static void print_remark(void *data, bool warning, const char *line)
{
    (void)data;
    (warning ? diagnose_warning : diagnose_note)(terminal(), "%s", line);
}

static bool prepare(ubopt_study *study, const arguments *a)
{
    ubopt_study_listen(study, print_remark, NULL);
    for (const flag *given = a->flags; given < a->flags + a->flag_count; given++) {
        if (!given->option || given->option == &TARGET_OPTION)
            ubopt_study_set(study, given->name, given->value);
        else if (option_named(PASSED_ON, given->name))
            ubopt_study_option(study, given->name, given->value);
    }
    ubopt_study_option(study, "format", row_format_name(a->format));
    return ubopt_study_prepare(study) || complain("%s", ubopt_study_error(study));
}

static bool check_export(const option *o, const arguments *a, const ubopt_study *study)
{
    const char *path = option_value(a, o);
    if (!path)
        return true;
    if (option_value(a, &SHARD_OPTION))
        return complain("--%s needs the whole run, so it cannot go with --shard", o->name);
    if (!ubopt_study_case(study))
        return complain("--%s saves one case, and this is a study of %zu", o->name,
                        ubopt_study_size(study));
    return file_possible(path);
}

static bool plan_figure(ubopt_study *study, const char *path)
{
    interruptions_defer();
    bool possible = ubopt_study_plot(study, path);
    interruptions_resume();
    return possible || complain("%s", ubopt_study_error(study));
}

static bool plan_report(const study_command *c, const arguments *a, ubopt_study *study)
{
    const char *path = option_value(a, &REPORT_OPTION);
    if (!path)
        return true;
    const char *source = c->source ? lasting_name(c->source) : NULL;
    char *command = repeating_command(a, source);
    interruptions_defer();
    bool possible = ubopt_study_report(study, path, source, command);
    interruptions_resume();
    free(command);
    return possible || complain("%s", ubopt_study_error(study));
}

ubopt_study *study_from_arguments(const study_command *c, arguments *a)
{
    if (!check_arguments(c, a) || !outputs_spare(a, c->source) ||
        !outputs_spare(a, option_value(a, &CASES_OPTION)))
        return NULL;
    ubopt_study *study = ubopt_study_new(c->context, c->problem);
    if (!study)
        out_of_memory();
    bool valid = prepare(study, a);
    for (size_t i = 0; valid && i < c->export_count; i++)
        valid = check_export(c->exports[i].option, a, study);
    const char *plot = option_value(a, &PLOT_OPTION);
    if (valid && !plot && option_value(a, &SHOW_OPTION))
        valid = complain("--show would be ignored: there is no --plot");
    if (valid && (!plot || plan_figure(study, plot)) && plan_report(c, a, study))
        return study;
    ubopt_study_free(study);
    return NULL;
}
