#include "cli/arguments.h"

#include <stdlib.h>

const option_spec OPTIONS[OPTION_COUNT] = {
    {"format", "table|csv|json", "table by default, or as --output's name implies"},
    {"output", "FILE", "write there, not to standard output"},
    {"columns", "A,B,...", "write only these columns"},
    {"cases", "FILE", "read cases from a CSV with a column per input; - is standard input"},
    {"samples", "N", "how many cases to draw; 1000 in a study, by default"},
    {"seed", "S", "the seed of those draws; 1 by default"},
    {"summary", NULL, "write the samples' statistics instead of their rows"},
    {"jobs", "N", "threads to use; by default, one for each core"},
    {"shard", "K/N", "run part K of N, counted from 1"},
    {"plot", "FILE", "draw a figure: .svg, .png, .pdf, or .gp for the gnuplot script"},
    {"profile", "FILE.csv", "save one case's stresses, or a contour's points"},
    {"plugin", "FILE.so", "load more mechanisms; may be repeated"},
    {"help", NULL, "show this help"},
    {"version", NULL, "show the release"},
};

void flag_spelling(const char *name, char *out)
{
    text_format(out, MESSAGE_SIZE, "--%s", name);
    for (; (out = strchr(out, '_')) != NULL;)
        *out = '-';
}

option_id option_named(const char *name)
{
    option_id id = 0;
    while (id < OPTION_COUNT && strcmp(name, OPTIONS[id].name) != 0)
        id++;
    return id;
}

static bool add_option(arguments *a, option_id id, const char *value)
{
    const option_spec *spec = &OPTIONS[id];
    if (spec->value && (!value || !*value))
        return complain("--%s needs a value: %s", spec->name, spec->value);
    if (!spec->value && value)
        return complain("--%s takes no value", spec->name);
    if (id == OPTION_PLUGIN)
        a->plugins[a->plugin_count++] = value;
    else if (a->options[id] && spec->value)
        return complain("--%s is given twice", spec->name);
    a->options[id] = value ? value : "";
    return true;
}

/* Reads "--name value" or "--name=value", and returns how many words that took, or 0. */
static int add_flag(arguments *a, const char *word, const char *next)
{
    const char *equals = strchr(word, '=');
    char *name = duplicate(word + 2);
    name[strcspn(name, "=")] = '\0';
    option_id id = option_named(name);
    bool takes_next =
        !equals && (id == OPTION_COUNT || OPTIONS[id].value) && next && strncmp(next, "--", 2) != 0;
    const char *value = equals ? equals + 1 : takes_next ? next : NULL;
    if (id == OPTION_COUNT) {
        a->flags[a->flag_count++] = (flag){name, value};
        return 1 + takes_next;
    }
    free(name);
    return add_option(a, id, value) ? 1 + takes_next : 0;
}

static bool choose_format(arguments *a)
{
    static const char *const words[] = {"table", "csv", "json", NULL};
    static const ubopt_field choice = {.name = "format", .words = words};
    const char *path = a->options[OPTION_OUTPUT];
    double index = has_extension(path, "csv") + 2 * has_extension(path, "json");
    char error[MESSAGE_SIZE];
    if (a->options[OPTION_FORMAT] &&
        !ubopt_field_parse(&choice, a->options[OPTION_FORMAT], &index, error, sizeof error))
        return complain("%s", error);
    if (!a->options[OPTION_FORMAT] && (has_extension(path, "xlsx") || has_extension(path, "xls") ||
                                       has_extension(path, "ods") || has_extension(path, "tsv")))
        return complain(
            "--output %s names a format that ubopt cannot write; spreadsheets open .csv", path);
    a->format = (row_format)index;
    return true;
}

bool arguments_parse(arguments *a, int argc, char **argv)
{
    *a = (arguments){.words = allocate((size_t)argc, sizeof *a->words),
                     .plugins = allocate((size_t)argc, sizeof *a->plugins),
                     .flags = allocate((size_t)argc, sizeof *a->flags)};
    for (int i = 1, used = 1; i < argc; i += used) {
        const char *word = strcmp(argv[i], "-h") == 0 ? "--help" : argv[i];
        used = 1;
        if (strncmp(word, "--", 2) == 0)
            used = add_flag(a, word, argv[i + 1]);
        else if (word[0] == '-' && word[1] >= 'a' && word[1] <= 'z')
            return complain("unknown flag '%s'; flags have two dashes and their full names", word);
        else
            a->words[a->word_count++] = word;
        if (used == 0)
            return false;
    }
    return choose_format(a);
}

void arguments_free(arguments *a)
{
    for (size_t i = 0; i < a->flag_count; i++)
        free(a->flags[i].name);
    free(a->flags);
    free(a->plugins);
    free(a->words);
}

static bool check_flag(const arguments *a, const flag *given, unsigned allowed,
                       const ubopt_field *const *fields, size_t field_count)
{
    speller spelling = {.word = given->name};
    for (size_t i = 0; i < field_count; i++) {
        if (fields[i]->flags & UBOPT_OUTPUT)
            continue;
        speller_try(&spelling, fields[i]->name);
        if (!text_same_name(given->name, fields[i]->name))
            continue;
        for (const flag *earlier = a->flags; earlier < given; earlier++)
            if (text_same_name(earlier->name, given->name))
                return complain("--%s is given twice", given->name);
        return given->value || complain("--%s needs a value", given->name);
    }
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (allowed & OPTION_BIT(id))
            speller_try(&spelling, OPTIONS[id].name);
    char nearest[MESSAGE_SIZE];
    if (!spelling.nearest)
        return complain("unknown flag '--%s'; see --help", given->name);
    flag_spelling(spelling.nearest, nearest);
    return complain("unknown flag '--%s'; did you mean '%s'?", given->name, nearest);
}

bool arguments_check(const arguments *a, unsigned allowed, size_t operands,
                     const ubopt_field *const *fields, size_t field_count)
{
    allowed |= OPTION_BIT(OPTION_PLUGIN) | OPTION_BIT(OPTION_HELP) | OPTION_BIT(OPTION_VERSION);
    for (const flag *given = a->flags; given < a->flags + a->flag_count; given++)
        if (!check_flag(a, given, allowed, fields, field_count))
            return false;
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (a->options[id] && !(allowed & OPTION_BIT(id)))
            return complain("--%s does not apply to %s", OPTIONS[id].name,
                            a->word_count ? a->words[0] : "ubopt alone");
    return a->word_count <= operands + 1 ||
           complain("unexpected '%s'; each value follows its flag, and a list has no spaces",
                    a->words[operands + 1]);
}

bool option_count(const arguments *a, option_id id, size_t least, size_t most, size_t *value)
{
    const char *text = a->options[id];
    double number = 0;
    if (!text)
        return true;
    if (!text_to_number(text, &number) || number != floor(number) || number < (double)least ||
        number > (double)most)
        return complain("--%s %s must be a whole number from %zu to %zu", OPTIONS[id].name, text,
                        least, most);
    *value = (size_t)number;
    return true;
}

bool options_name_distinct_files(const arguments *a, const char *input)
{
    const option_id files[] = {OPTION_OUTPUT, OPTION_PLOT, OPTION_PROFILE};
    for (size_t i = 0; i < LENGTH(files); i++) {
        const char *path = a->options[files[i]];
        if (same_file(path, input))
            return complain("--%s %s would overwrite the input", OPTIONS[files[i]].name, path);
        if (same_file(path, a->options[files[(i + 1) % LENGTH(files)]]))
            return complain("%s is named for two outputs", path);
    }
    return true;
}
