#include "sheet/heading.h"

#include "support/text.h"
#include "support/units.h"

#include <string.h>

/* ---- Words ---- */

/* Only the English of headings belongs here. What each input is called stands with its problem. */
static const char *plain_word(const char *word)
{
    static const char *const forms[][2] = {
        {"of", ""},
        {"the", ""},
        {"in", ""},
        {"soil", ""},
        {"value", ""},
        {"parameter", ""},
        {"eff", "effective"},
        {"prime", "effective"},
        {"coef", "coefficient"},
        {"coeff", "coefficient"},
        {"wt", "weight"},
        {"ht", "height"},
        {"ang", "angle"},
        {"fric", "friction"},
        {"frict", "friction"},
        {"frictional", "friction"},
        {"int", "internal"},
        {"horiz", "horizontal"},
        {"hor", "horizontal"},
        {"vert", "vertical"},
        {"press", "pressure"},
        {"porewater", "pore"},
        {"deviatoric", "deviator"},
        {"dev", "deviator"},
        {"sig", "sigma"},
        {"eps", "epsilon"},
        {"ax", "axial"},
        {"axiale", "axial"},
        {"def", "deformation"},
        {"deform", "deformation"},
        {"deformacion", "deformation"},
        {"deformacao", "deformation"},
        {"maximum", "max"},
    };
    for (size_t i = 0; i < LENGTH(forms); i++)
        if (strcmp(word, forms[i][0]) == 0)
            return forms[i][1];
    return word;
}

const char *words_next(const word_set *words, const char *previous, size_t *length)
{
    const char *at = previous ? previous + *length : words->text;
    at += strspn(at, " ");
    *length = strcspn(at, " ");
    return *length ? at : NULL;
}

bool words_has(const word_set *words, const char *word, size_t length)
{
    size_t size = 0;
    for (const char *at = NULL; (at = words_next(words, at, &size));)
        if (size == length && memcmp(at, word, length) == 0)
            return true;
    return false;
}

bool words_within(const word_set *part, const word_set *whole)
{
    size_t length = 0;
    for (const char *at = NULL; (at = words_next(part, at, &length));)
        if (!words_has(whole, at, length))
            return false;
    return true;
}

static void add_word(word_set *words, const char *word)
{
    word = plain_word(word);
    size_t used = strlen(words->text);
    size_t length = strlen(word);
    if (length == 0 || words_has(words, word, length) || used + length + 2 > sizeof words->text)
        return;
    words->text[used] = ' ';
    memcpy(words->text + used + 1, word, length + 1);
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (unsigned char)c >= 0x80;
}

/* Copies one word and returns its end. Lone letters join up, so that r_u is ru. A sign is a word of
 * its own, so that σ1/σ3 is not σ1-σ3. */
static const char *scan_word(const char *at, char *word)
{
    size_t length = strspn(at, "0123456789");
    if (length == 0)
        while (is_letter(at[length]))
            length++;
    length += length == 0;
    memcpy(word, at, length);
    bool lone = length == 1 && is_letter(*at);
    for (at += length; lone && *at && strchr(" _", *at) && is_letter(at[1]) && !is_letter(at[2]);
         at += 2)
        word[length++] = at[1];
    word[length] = '\0';
    return at;
}

static void add_folded(word_set *words, const char *at)
{
    bool quoted = *at == '\'';
    while (*(at += strspn(at, " _-.,:;^*$\\{}()[]\""))) {
        char word[WORD_SIZE];
        at = scan_word(at, word);
        if (*word != '\'')
            add_word(words, word);
        else if (!quoted)
            add_word(words, "effective");
    }
}

void words_add(word_set *words, const char *text, size_t length)
{
    char folded[WORD_SIZE];
    unicode_fold(text, length, folded);
    add_folded(words, folded);
}

/* ---- Units ---- */

/* The degree sign is often typed as a raised letter o or zero. */
static void unit_key(const char *text, size_t length, char *key)
{
    unicode_key(text, length, key);
    if (strcmp(key, "o") == 0 || strcmp(key, "0") == 0)
        memcpy(key, "deg", sizeof "deg");
}

void heading_unit_cell(const char *text, char *key)
{
    char cell[WORD_SIZE];
    unicode_tidy(text, cell);
    const char *start = cell + strspn(cell, "([");
    if (start > cell)
        unit_key(start, strcspn(start, ")]"), key);
    else
        unicode_key(start, strlen(start), key);
}

/* Only a known unit after a break counts as one. Returns the length of what stands before it. */
static size_t split_unit(const char *text, size_t length, char *unit)
{
    for (size_t at = 1; at < length; at++) {
        char key[WORD_SIZE];
        size_t gap = strspn(text + at, " _,/.");
        bool sign = text[at] == '%' || strncmp(text + at, "°", strlen("°")) == 0 ||
                    strncmp(text + at, "º", strlen("º")) == 0;
        if ((!gap && !sign) || at + gap >= length)
            continue;
        unicode_key(text + at + gap, length - at - gap, key);
        if (units_known(key)) {
            memcpy(unit, key, sizeof key);
            return at;
        }
    }
    return length;
}

static void read_bracket(const char *text, size_t length, parsed_heading *h)
{
    char key[WORD_SIZE];
    unit_key(text, length, key);
    if (units_known(key) || strcmp(key, "1") == 0) {
        memcpy(h->unit, key, sizeof key);
        return;
    }
    /* A bracket may hold a symbol and a unit, as in (c, kPa). But (ton/m) is not in metres. */
    char unit[WORD_SIZE] = "";
    size_t name = split_unit(text, length, unit);
    if (*unit && text[name] != '/') {
        memcpy(h->unit, unit, sizeof unit);
        length = name;
        unicode_key(text, length, key);
    }
    if (*key)
        memcpy(h->aside, key, sizeof key);
    words_add(&h->all, text, length);
}

void heading_parse(const char *text, parsed_heading *h)
{
    char tidy[WORD_SIZE];
    unicode_tidy(text, tidy);
    *h = (parsed_heading){0};
    for (const char *at = tidy; *at;) {
        size_t length = strcspn(at, "([");
        size_t name = at[length] ? length : split_unit(at, length, h->unit);
        /* The stroke of γ/(kN/m³), or of (σ1-σ3)/kPa, only leads to the unit. */
        while (name > 0 && strchr(" /", at[name - 1]))
            name--;
        if (at == tidy)
            unicode_key(at, name, h->key);
        words_add(&h->outside, at, name);
        words_add(&h->all, at, name);
        at += length;
        if (!*at++)
            break;
        length = strcspn(at, ")]");
        read_bracket(at, length, h);
        at += length;
    }
}
