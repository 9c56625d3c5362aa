#include "figures/fonts.h"

#include "figures/child.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { CHARACTERS = 0x110000 };

/* The list has ranges in hexadecimal, as "20-7e a0 a2-17f". */
static void mark_ranges(const char *list, bool *is_drawn)
{
    for (char *end = NULL;; list = end) {
        unsigned long first = strtoul(list, &end, 16);
        if (end == list)
            return;
        unsigned long last = *end == '-' ? strtoul(end + 1, &end, 16) : first;
        if (first <= last && last < CHARACTERS)
            memset(is_drawn + first, true, last - first + 1);
    }
}

/* Which characters some font has, to be freed; or NULL. Pango brings fc-list with it. */
static bool *list_characters(const plot_target *target)
{
    char program[] = "fc-list";
    char format[] = "--format=%{charset}\n";
    child_run run = {0};
    bool listed = child_execute(&run, (char *[]){program, format, NULL}, target) == 0 &&
                  !run.is_cancelled && run.output.length > 0 && !run.output.failed;
    bool *is_drawn = listed ? calloc(CHARACTERS, sizeof *is_drawn) : NULL;
    if (is_drawn)
        mark_ranges(run.output.text, is_drawn);
    free(run.output.text);
    free(run.remarks.text);
    return is_drawn;
}

size_t fonts_replace_missing(char *script, size_t length, const plot_target *target)
{
    bool *is_drawn = list_characters(target);
    if (!is_drawn)
        return length;
    char first[8] = "";
    size_t kept = 0;
    for (size_t at = 0, size = 0; at < length; at += size) {
        utf8proc_int32_t code = 0;
        utf8proc_ssize_t read = utf8proc_iterate((const utf8proc_uint8_t *)script + at,
                                                 (utf8proc_ssize_t)(length - at), &code);
        size = read > 0 ? (size_t)read : 1;
        if (code < 0x80 || is_drawn[code]) {
            memmove(script + kept, script + at, size);
            kept += size;
        } else if (!utf8proc_get_property(code)->ignorable) {
            if (!*first)
                memcpy(first, script + at, size);
            script[kept++] = '?';
        }
    }
    free(is_drawn);
    if (*first)
        diagnose_warning(target->diagnostics,
                         "no installed font has '%s', so such characters are drawn as '?'; install "
                         "one (for Chinese on Debian, fonts-noto-cjk), or draw an .svg file",
                         first);
    return kept;
}
