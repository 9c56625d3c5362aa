/* What defines a problem, and what a context adds to that: the mechanisms and their fields. */
#ifndef UBOPT_CORE_PROBLEM_H
#define UBOPT_CORE_PROBLEM_H

#include <ubopt/mechanism.h>

enum { MOST_MECHANISMS = 32, MOST_MECHANISM_FIELDS = 48, LONGEST_MECHANISM_NAME = 40 };
enum { MOST_SPARE_NAMES = 32, SPARE_NAME_SIZE = 56 };

/* A field, and where a case keeps its value. The members after `offset` are optional. */
typedef struct {
    ubopt_field field;
    size_t offset; /* in bytes, into the problem's struct of values */
    const char *symbol, *label;
    const char *const *aliases; /* they end in NULL */
    ubopt_meaning meaning;
    bool monotonic;  /* the answer never turns back as this input rises, so a target has one root */
    bool is_setting; /* it steers a method, so no back-analysis may seek it */
    /* The problem was once released without this input, so a stored case file may use its name for
     * something else. Its column is taken only if it holds such values, and if the input that it
     * goes with, if any, is given too. */
    bool is_newer;
    /* It came after release 1.1.0, as every input or output that is added from now on does. It is
     * then newer in the sense above, and yields its name to any other field: see spare_names.h. */
    bool yields_name;
    const char *goes_with;
    const char *replaces; /* a required input that a case with this one does without */
} column;

/* The inputs with which a problem that has random fields is given one sample of them. */
#define SAMPLE_INPUT "sample"
#define FIELD_SEED_INPUT "field_seed"

/* Declared in search/governing.h. */
struct mechanism_hooks;

/* A problem may be a constant, or be built at run time: see problem_new. Only `name`, `summary`,
 * the columns, `values_size` and `solve` are required. */
typedef struct {
    const char *name, *summary, *example;
    const char *length_unit; /* of its figures; NULL for metres */
    const column *columns;   /* the inputs, then the outputs */
    size_t column_count;
    const ubopt_field *profile_fields;
    size_t profile_count;
    /* A problem that only a file can complete. It has no columns and is not listed. It collects
     * the mechanisms for the problems of its name that problem_new makes. */
    bool is_template;
    bool starts_from_central; /* a study solves that case first, for job->central */

    size_t values_size; /* of its struct of inputs and outputs, which holds doubles alone */
    size_t work_size;   /* of whatever else a case keeps, which starts as zeros */

    /* Sets job->answer from the inputs as given. Without it, the answer is the first output. */
    void (*choose_answer)(ubopt_case *job);
    /* Checks the inputs against each other, and fills defaults that depend on others. */
    bool (*validate)(ubopt_case *job);
    /* Solves a case whose inputs are valid. */
    void (*solve)(ubopt_case *job);
    /* Frees what `validate` and `solve` left in job->work. It runs before each `validate`, and when
     * a case is cleared, fails or is freed, so it must be safe to repeat. */
    void (*release)(ubopt_case *job);
    bool (*figure)(const ubopt_case *job, ubopt_pen *pen, void *data);
    bool (*profile)(const ubopt_case *job, ubopt_profile_row *row, void *data);

    /* The text of a section file for a solved case, from malloc, or NULL with the cause in `error`,
     * which holds MESSAGE_SIZE bytes. */
    char *(*section_text)(const ubopt_case *job, char *error);

    /* Only a problem with random fields has this. If the inputs at two positions are the means of
     * two that may be correlated, it gives the position of their correlation, and otherwise -1. */
    int (*correlation_input)(const ubopt_problem *problem, size_t first, size_t second);

    /* A shortcut for back-analysis, from one solve at the strength divided by `factor`: negative if
     * the factor of safety is above that, positive if below, and NaN if the case fails. */
    double (*shortfall)(ubopt_case *job, double factor);
    const struct mechanism_hooks *mechanisms; /* NULL if it takes none */
} problem_type;

typedef struct {
    ubopt_mechanism descriptor; /* a copy, padded with zeros to the present size */
    size_t first_field;         /* where its own fields start among those of all the mechanisms */
} registered_mechanism;

enum { MEANING_COUNT = UBOPT_SEEPAGE + 1 };

struct ubopt_problem {
    const problem_type *type;
    column *columns; /* the type's, then the mechanisms' */
    size_t column_count;
    size_t own_count; /* the columns before the mechanisms' */
    size_t first_output;
    size_t own_size;            /* the bytes of values before the mechanisms' */
    int meaning[MEANING_COUNT]; /* the first column with each meaning, or -1 */
    registered_mechanism mechanisms[MOST_MECHANISMS];
    size_t mechanism_count;
    size_t built_in_count; /* the first so many are the library's own */
    /* The words of the choices that grow with plugins. */
    const char *mechanism_words[2 * MOST_MECHANISMS + 1];
    char families[MOST_MECHANISMS][LONGEST_MECHANISM_NAME + 1];
    char spare_names[MOST_SPARE_NAMES][SPARE_NAME_SIZE];
    const char **solvable_words, **target_words;
};

/* A problem of this type, which must outlive it. It has the mechanisms that `parent` has now, if
 * that is not NULL: pass the context's template, from ubopt_problem_find. NULL, with the cause in
 * `error`, if memory runs out or two fields have one name. A type that is the first member of a
 * larger struct leads back to that struct through job->problem->type. */
ubopt_problem *problem_new(const problem_type *type, const ubopt_problem *parent, char *error,
                           size_t size);
/* Accepts NULL. */
void problem_free(ubopt_problem *problem);

/* Adds a valid descriptor, unless it clashes with what is there. */
bool problem_add(ubopt_problem *problem, const ubopt_mechanism *source, char *error, size_t size);
/* Takes back the mechanisms added after the first `count`. */
void problem_truncate(ubopt_problem *problem, size_t count);

/* Whether the input at one position, if it is given, stands in for the required one at another. */
bool problem_replaces(const ubopt_problem *problem, size_t given, size_t required);

/* NULL if there is none of that name. */
const registered_mechanism *problem_mechanism(const ubopt_problem *problem, const char *name);
/* Whether `--mechanism word` asks for this mechanism, by its name or by its family's. */
bool problem_selects(const ubopt_problem *problem, const char *word, const char *name);

#endif
