#include "sheet/vocabulary.h"

#include "support/memory.h"
#include "support/units.h"

#include <stdint.h>

static void add_phrase(vocabulary *v, const char *text, size_t length, bool from_help)
{
    v->failed = v->failed || !MAKE_ROOM(v->phrases, v->phrase_count);
    if (v->failed)
        return;
    phrase *added = &v->phrases[v->phrase_count++];
    *added = (phrase){.input = v->count - 1, .from_help = from_help};
    unicode_key(text, length, added->key);
    words_add(&added->words, text, length);
}

void vocabulary_also(vocabulary *v, const char *name)
{
    if (*name)
        add_phrase(v, name, strlen(name), false);
}

void vocabulary_add(vocabulary *v, const ubopt_field *input)
{
    v->failed = v->failed || !MAKE_ROOM(v->inputs, v->count);
    if (v->failed)
        return;
    v->inputs[v->count++] = *input;
    vocabulary_also(v, input->name);
    const char *help = input->help ? input->help : "";
    add_phrase(v, help, strlen(help), true);
    add_phrase(v, help, strcspn(help, ";"), true);
    add_phrase(v, help, strcspn(help, ",;"), true);
}

void vocabulary_free(vocabulary *v)
{
    free(v->inputs);
    free(v->phrases);
    *v = (vocabulary){0};
}

static const ubopt_field *input_named(const vocabulary *v, const char *name)
{
    for (size_t i = 0; i < v->count; i++)
        if (strcmp(v->inputs[i].name, name) == 0)
            return &v->inputs[i];
    return NULL;
}

static const ubopt_field *input_with_key(const vocabulary *v, const char *key)
{
    for (const phrase *p = v->phrases; *key && p < v->phrases + v->phrase_count; p++)
        if ((p == v->phrases || p[-1].input != p->input) && strcmp(p->key, key) == 0)
            return &v->inputs[p->input];
    return NULL;
}

/* ---- Usual names ---- */

static bool is_in(const phrase *p, const word_set *words)
{
    return !p->from_help && *p->words.text && words_within(&p->words, words);
}

/* Whether a heading holds a name of some other input that is no part of a name of this one. */
static bool names_another(const vocabulary *v, size_t input, const word_set *words)
{
    const phrase *end = v->phrases + v->phrase_count;
    for (const phrase *other = v->phrases; other < end; other++) {
        bool apart = other->input != input && is_in(other, words);
        for (const phrase *own = v->phrases; apart && own < end; own++)
            apart = own->input != input || !is_in(own, words) ||
                    !words_within(&other->words, &own->words);
        if (apart)
            return true;
    }
    return false;
}

/* Whether each word of a heading is in some name of the input. One word more, as in "unit weight of
 * water", makes it something else. */
static bool explains(const vocabulary *v, size_t input, const word_set *words)
{
    size_t length = 0;
    for (const char *word = NULL; (word = words_next(words, word, &length));) {
        bool found = false;
        for (const phrase *p = v->phrases; !found && p < v->phrases + v->phrase_count; p++)
            found = p->input == input && !p->from_help && words_has(&p->words, word, length);
        if (!found)
            return false;
    }
    return true;
}

typedef enum { FIT_NONE, FIT_HELP, FIT_AMONG_OTHERS, FIT_RUN_TOGETHER, FIT_WHOLE } fit;

static fit fit_of(const vocabulary *v, const phrase *p, const word_set *words, const char *key)
{
    if (*p->words.text && words_within(&p->words, words) && words_within(words, &p->words))
        return p->from_help ? FIT_HELP : FIT_WHOLE;
    /* A key has no primes, and must not pass σ3′ for σ3. */
    const size_t length = strlen("effective");
    if (*key && strcmp(key, p->key) == 0 &&
        words_has(words, "effective", length) == words_has(&p->words, "effective", length))
        return p->from_help ? FIT_HELP : FIT_RUN_TOGETHER;
    return is_in(p, words) && explains(v, p->input, words) && !names_another(v, p->input, words)
               ? FIT_AMONG_OTHERS
               : FIT_NONE;
}

/* NULL if no input fits, or if two fit equally. */
static const ubopt_field *best_fit(const vocabulary *v, const word_set *words, const char *key)
{
    fit best = FIT_NONE;
    size_t input = SIZE_MAX;
    for (const phrase *p = v->phrases; p < v->phrases + v->phrase_count; p++) {
        fit f = fit_of(v, p, words, key);
        if (f > best)
            input = p->input;
        else if (f == best && p->input != input)
            input = SIZE_MAX;
        best = f > best ? f : best;
    }
    return input == SIZE_MAX ? NULL : &v->inputs[input];
}

static const ubopt_field *usual_input(const vocabulary *v, const parsed_heading *h)
{
    bool only_key = !*h->aside && words_within(&h->all, &h->outside);
    const ubopt_field *input = best_fit(v, &h->all, only_key ? h->key : "");
    if (input || !*h->unit || units_factor(h->unit, "deg") == 0)
        return input;
    /* "Slope" may be a label, but "Slope (°)" is an angle. */
    word_set words = h->all;
    words_add(&words, "angle", strlen("angle"));
    return best_fit(v, &words, "");
}

heading_match vocabulary_match(const vocabulary *v, const char *text)
{
    parsed_heading h;
    heading_parse(text, &h);
    heading_match m = {.is_symbol = strlen(h.key) <= 2,
                       .is_density = words_has(&h.all, "density", strlen("density")),
                       .is_deformation = words_has(&h.all, "deformation", strlen("deformation"))};
    bool primed = words_has(&h.all, "effective", strlen("effective"));
    /* A plugin's "depth_m" is a name in its own right, and not "depth" in metres. */
    unicode_key(text, strlen(text), m.key);
    const ubopt_field *exact = input_named(v, text);
    m.input = exact ? exact : input_with_key(v, m.key);
    m.grade = exact ? MATCH_EXACT : MATCH_SPELT;
    if (m.input && (exact || !primed))
        return m;

    memcpy(m.key, h.key, sizeof m.key);
    memcpy(m.unit, h.unit, sizeof m.unit);
    const ubopt_field *spelt = input_with_key(v, h.key);
    m.input = spelt && !primed && !*h.aside ? spelt : usual_input(v, &h);
    if (!m.input && spelt) {
        m.input = spelt;
    } else if (!m.input && *h.aside && !*h.unit) {
        m.input = best_fit(v, &h.outside, h.key);
    } else if (m.input) {
        *h.aside = '\0';
    }
    /* What is in brackets, and is no part of the name, can only be a unit. */
    if (*h.aside && !*h.unit)
        memcpy(m.unit, h.aside, sizeof m.unit);
    m.grade = !m.input ? MATCH_NONE : m.input == spelt ? MATCH_SPELT : MATCH_USUAL;
    return m;
}
