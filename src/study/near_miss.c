#include "study/near_miss.h"

static bool is_symbol_of(const char *key, const char *name)
{
    static const char *const symbols[][2] = {{"q", "surcharge"}, {"h", "height"},
                                             {"b", "width"},     {"cu", "c"},
                                             {"su", "c"},        {"nd", "depth_factor"}};
    for (size_t i = 0; i < LENGTH(symbols); i++)
        if (strcmp(key, symbols[i][0]) == 0)
            return strcmp(name, symbols[i][1]) == 0;
    return false;
}

/* The input that a heading nearly spells, starts with, or describes, or NULL. */
static const char *meant_input(const case_file *file, size_t count, const char *heading,
                               const char *key)
{
    char first_word[WORD_SIZE];
    spelling_key(heading, strcspn(heading, " _,/"), first_word);
    for (const ubopt_field *input = file->inputs; *key && input < file->inputs + count; input++) {
        char name[WORD_SIZE];
        char meaning[WORD_SIZE];
        spelling_key(input->name, strlen(input->name), name);
        spelling_key(input->help, strlen(input->help), meaning);
        speller spelling = {.word = key};
        speller_try(&spelling, name);
        /* Among short names nearly everything is one letter from something, as id is from kd. */
        bool misspelt = spelling.nearest && (strlen(name) > 5 ? spelling.distance <= 2
                                                              : spelling.distance == 1 &&
                                                                    strlen(key) + strlen(name) > 4);
        if ((misspelt || is_symbol_of(key, input->name) || strcmp(key, meaning) == 0 ||
             strcmp(first_word, name) == 0) &&
            strcmp(input->name, REQUESTED_MECHANISM) != 0)
            return input->name;
    }
    return NULL;
}

static bool is_input_elsewhere(const ubopt_context *context, const char *name)
{
    const ubopt_problem *other = NULL;
    for (size_t i = 0; (other = ubopt_problem_at(context, i)); i++) {
        int index = ubopt_field_find(other, name);
        if (index >= 0 && !(ubopt_field_at(other, (size_t)index)->flags & UBOPT_OUTPUT))
            return true;
    }
    return false;
}

void warn_if_meant(const case_file *file, const ubopt_context *context, size_t count, size_t column)
{
    const sheet *s = &file->sheet;
    const char *heading = record_cell(&s->header, column);
    const char *meant = meant_input(file, count, heading, s->columns[column].key);
    if (is_input_elsewhere(context, heading))
        caution("%s: '%s' is no input of %s, and only passes through", s->name, heading,
                ubopt_problem_name(file->problem));
    else if (meant)
        caution("%s: column '%s' is no input, and only passes through; did you mean '%s'?", s->name,
                heading, meant);
}
