#include "problems/section/reading/reader.h"

#include "support/printable.h"

#include <string.h>

json_place place_member(const json_place *object, const char *key)
{
    json_t *value = json_object_get(object->value, key);
    return (json_place){json_is_null(value) ? NULL : value, object, key, 0};
}

json_place place_item(const json_place *list, size_t index)
{
    return (json_place){json_array_get(list->value, index), list, NULL, index};
}

/* Lists the way from a place back to the root, and counts it. */
static size_t place_steps(const json_place *at, const json_place **steps)
{
    size_t count = 0;
    for (; at && at->parent && count < DEEPEST_NESTING; at = at->parent)
        steps[count++] = at;
    return count;
}

static void write_place(const json_place *at, char *out, size_t size)
{
    const json_place *steps[DEEPEST_NESTING];
    size_t count = place_steps(at, steps);
    text_format(out, size, "%s", "");
    for (size_t i = count; i-- > 0;) {
        if (steps[i]->key)
            text_append(out, size, "%s%.60s", i + 1 < count ? "." : "", steps[i]->key);
        else
            text_append(out, size, "[%zu]", steps[i]->index);
    }
    text_append(out, size, "%s", count ? ": " : "");
}

bool reader_fail(reader *r, const json_place *at, const char *format, ...)
{
    if (r->failed)
        return false;
    r->failed = true;
    char cause[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(cause, sizeof cause, format, arguments);
    va_end(arguments);
    write_place(at, r->error, r->error_size);
    text_append(r->error, r->error_size, "%s", cause);
    if (r->error_size)
        make_printable(r->error);
    return false;
}

bool reader_require(reader *r, const json_place *at)
{
    return at->value ? !r->failed : reader_fail(r, at, "it is missing");
}

void *reader_take(reader *r, size_t count, size_t size)
{
    void *room = pool_take(&r->section->pool, count, size);
    if (!room)
        reader_fail(r, NULL, "out of memory");
    return room;
}

static int find_word(const char *word, const char *const *words)
{
    for (int i = 0; words[i]; i++)
        if (strcmp(word, words[i]) == 0)
            return i;
    return -1;
}

/* Names the nearest of the words, or else all of them. */
static bool refuse_word(reader *r, const json_place *at, const char *what, const char *word,
                        const char *const *words)
{
    char advice[MESSAGE_SIZE] = "";
    speller spelling = {.word = word};
    for (size_t i = 0; words[i]; i++)
        speller_try(&spelling, words[i]);
    speller_suggest(&spelling, advice, sizeof advice);
    for (size_t i = 0; !spelling.nearest && words[i]; i++)
        text_append(advice, sizeof advice, "%s%s", i ? ", " : "; use one of ", words[i]);
    return reader_fail(r, at, "unknown %s '%.60s'%s", what, word, advice);
}

bool read_object(reader *r, const json_place *at, const char *const *keys)
{
    if (!reader_require(r, at))
        return false;
    if (!json_is_object(at->value))
        return reader_fail(r, at, "it must be an object, in { }");
    for (void *member = json_object_iter(at->value); keys && member;
         member = json_object_iter_next(at->value, member)) {
        const char *key = json_object_iter_key(member);
        json_place value = place_member(at, key);
        if (strcmp(key, REMARKS) == 0)
            read_text(r, &value);
        else if (find_word(key, keys) < 0)
            return refuse_word(r, at, "key", key, keys);
    }
    return !r->failed;
}

const char *read_text(reader *r, const json_place *at)
{
    if (at->value && !json_is_string(at->value))
        reader_fail(r, at, "it must be a text, in quotes");
    return json_string_value(at->value);
}

size_t read_list(reader *r, const json_place *at, size_t most)
{
    if (at->value && !json_is_array(at->value))
        reader_fail(r, at, "it must be a list, in [ ]");
    if (json_array_size(at->value) > most)
        reader_fail(r, at, "it is past the limit of %zu items", most);
    return r->failed ? 0 : json_array_size(at->value);
}

bool read_flag(reader *r, const json_place *at)
{
    if (at->value && !json_is_boolean(at->value))
        reader_fail(r, at, "it must be true or false, without quotes");
    return json_is_true(at->value);
}

int read_choice(reader *r, const json_place *at, const char *what, const char *const *words)
{
    const char *word = json_string_value(at->value);
    int index = word ? find_word(word, words) : -1;
    if (reader_require(r, at) && !word)
        reader_fail(r, at, "it must be a %s in quotes, such as \"%s\"", what, words[0]);
    else if (word && index < 0)
        refuse_word(r, at, what, word, words);
    return index < 0 ? 0 : index;
}

static json_t *counterpart(json_t *copy, const json_place *at)
{
    const json_place *steps[DEEPEST_NESTING];
    for (size_t i = place_steps(at, steps); i-- > 0;)
        copy = steps[i]->key ? json_object_get(copy, steps[i]->key)
                             : json_array_get(copy, steps[i]->index);
    return copy;
}

void reader_note(reader *r, const json_place *at, evaluated_number number)
{
    if (!r->evaluated || r->failed || isnan(number.value))
        return;
    /* An input's word, such as "custom", may stand for a whole object. That is kept. */
    const json_t *old = counterpart(r->evaluated, at);
    if (json_is_object(old) && !evaluation_read(old, &(evaluated_number){0}))
        return;
    json_t *holder = counterpart(r->evaluated, at->parent);
    if (at->key ? json_object_set_new(holder, at->key, evaluation_write(number))
                : json_array_set_new(holder, at->index, evaluation_write(number)))
        reader_fail(r, NULL, "out of memory");
}

double read_number(reader *r, const json_place *at, const char *unit)
{
    if (!reader_require(r, at))
        return 0;
    double value = json_number_value(at->value);
    const char *formula = json_string_value(at->value);
    char cause[MESSAGE_SIZE];
    if (!formula && !json_is_number(at->value))
        reader_fail(r, at, "it must be a number, or a formula in quotes");
    else if (formula && !expression_evaluate(&r->parameters, formula, &value, cause, sizeof cause))
        reader_fail(r, at, "cannot evaluate \"%.80s\": %s", formula, cause);
    else if (fabs(value) > LARGEST_NUMBER)
        reader_fail(r, at, "%g is past the limit of %g", value, LARGEST_NUMBER);
    else if (formula && r->declaring)
        infer_units(r, formula, unit);
    reader_note(r, at, (evaluated_number){value, unit, formula, -1});
    return r->failed ? 0 : value;
}

double read_size(reader *r, const json_place *at, const char *unit)
{
    double value = read_number(r, at, unit);
    if (value < 0)
        reader_fail(r, at, "%.10g must not be negative", value);
    return value;
}

/* A formula is no default, since its value changes with the parameters. */
static void declare(reader *r, const json_place *at, const ubopt_field *field, double value)
{
    section_file *file = r->declaring;
    for (size_t i = 0; i < file->input_count && !is_design_input(field); i++)
        if (text_same_name(file->inputs[i].name, field->name))
            reader_fail(r, at, "its input '%s' clashes with another of that name; rename one",
                        field->name);
    ubopt_field input = *field;
    input.name = pool_copy(&file->pool, field->name);
    input.help = pool_copy(&file->pool, field->help);
    if (!isnan(value) && (field->words || !json_is_string(at->value))) {
        input.flags |= UBOPT_HAS_DEFAULT;
        input.fallback = value;
    } else {
        input.flags &= ~(unsigned)UBOPT_HAS_DEFAULT;
    }
    if (input.name && input.help)
        file->inputs[file->input_count++] = input;
    else
        reader_fail(r, NULL, "out of memory");
}

static double files_value(reader *r, const json_place *at, const ubopt_field *field)
{
    if (at->value || (field->flags & UBOPT_REQUIRED))
        return field->words ? read_choice(r, at, "word", field->words)
                            : read_number(r, at, field->unit);
    return field->flags & UBOPT_HAS_DEFAULT ? field->fallback : NAN;
}

double read_input(reader *r, const json_place *at, const ubopt_field *field)
{
    if (r->failed)
        return 0;
    double *given = r->values ? &r->values[r->inputs_read++] : NULL;
    double value = given && !isnan(*given) ? *given : files_value(r, at, field);
    char cause[MESSAGE_SIZE];
    if (!isnan(value) && !ubopt_field_allows(field, value, cause, sizeof cause))
        reader_fail(r, at, "%s", cause);
    bool is_own = given && isnan(*given) && !field->words;
    reader_note(r, at,
                (evaluated_number){value, field->unit, is_own ? json_string_value(at->value) : NULL,
                                   (int)r->inputs_read - 1});
    if (given && !r->failed)
        *given = value;
    if (r->declaring) {
        ubopt_field optional = *field;
        optional.flags &= ~(unsigned)UBOPT_REQUIRED;
        declare(r, at, &optional, value);
    }
    return r->failed ? 0 : value;
}
