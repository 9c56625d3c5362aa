/* The inputs that a sheet may give, with all their names, and which of them a heading means. */
#ifndef UBOPT_SHEET_VOCABULARY_H
#define UBOPT_SHEET_VOCABULARY_H

#include "sheet/heading.h"

#include <ubopt/ubopt.h>

typedef struct {
    size_t input;
    bool from_help; /* such a phrase counts only when it is given whole */
    char key[WORD_SIZE];
    word_set words;
} phrase;

/* A flag for an input's field, beside those of ubopt.h: not even its own name is enough to take a
 * column that cannot give it. */
enum { NEEDS_VALUES = 1 << 30 };

/* Start from {0}. If memory runs out, `failed` stays set. */
typedef struct {
    ubopt_field *inputs;
    size_t count;
    phrase *phrases; /* an input's stand together, and the first is its own name */
    size_t phrase_count;
    bool failed;
} vocabulary;

/* Adds an input, known by its name and its help. Its texts must outlast the vocabulary. One
 * with an empty list of words is a label, which may be any text. */
void vocabulary_add(vocabulary *v, const ubopt_field *input);
/* Gives the last input one more name. */
void vocabulary_also(vocabulary *v, const char *name);
void vocabulary_free(vocabulary *v);

/* How sure a match is. Where two columns match one input, the surer is taken. */
typedef enum {
    MATCH_NONE,
    MATCH_USUAL,  /* one of its usual names */
    MATCH_SPELT,  /* its own name in other letters or with a unit, as in "φ′ (°)" */
    MATCH_EXACT,  /* its own name */
    MATCH_MAPPED, /* the user has said so */
} match_grade;

typedef struct {
    const ubopt_field *input; /* or NULL */
    match_grade grade;
    char key[WORD_SIZE];  /* of the heading without its unit */
    char unit[WORD_SIZE]; /* the key of its unit, which may be an unknown one */
    bool is_symbol;       /* so short that it may mean something else */
    bool is_density;
    bool is_deformation; /* which may be a strain or a length */
} heading_match;

heading_match vocabulary_match(const vocabulary *v, const char *text);

#endif
