#include "problems/section/maps/subject.h"

#include "support/text.h"

static const char *const WORDS[MAP_SUBJECTS] = {"failure", "pore-pressure", "utilisation",
                                                "strength", "mesh"};

bool subject_named(const char *word, map_subject *subject, char *error, size_t size)
{
    speller spelling = {.word = word};
    for (*subject = 0; *subject < MAP_SUBJECTS; ++*subject) {
        if (!word || text_same_name(word, WORDS[*subject]))
            return true;
        speller_try(&spelling, WORDS[*subject]);
    }
    text_format(error, size, "cannot show '%s': choose from ", word);
    for (size_t i = 0; i < MAP_SUBJECTS; i++)
        text_append(error, size, "%s%s", i ? ", " : "", WORDS[i]);
    speller_suggest(&spelling, error, size);
    return false;
}

const char *const *subject_maps(map_subject subject)
{
    static const char *const names[MAP_SUBJECTS][MOST_MAPS + 1] = {
        {"failure"}, {"pore-pressure"}, {"utilisation"}, {"cohesion", "friction"}, {"mesh"}};
    return names[subject];
}
