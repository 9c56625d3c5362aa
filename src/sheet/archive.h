/* A zip archive of XML parts, which is read within limits. */
#ifndef UBOPT_SHEET_ARCHIVE_H
#define UBOPT_SHEET_ARCHIVE_H

#include "support/buffer.h"
#include "support/diagnostics.h"

#include <stdio.h>
#include <zip.h>

enum { MEBIBYTE = 1 << 20, MOST_UNPACKED = 256 * MEBIBYTE };

typedef struct {
    const char *name; /* for messages */
    buffer bytes;
    zip_t *zip;
} archive;

/* Close it whether this fails or not. */
bool archive_open(archive *a, FILE *file, const char *name, diagnostics *d);
void archive_close(archive *a);
bool archive_has(const archive *a, const char *part);
/* Whether two names are spellings of one part's. */
bool archive_same_part(const char *a, const char *b);

/* Names come without their namespace's prefix. `text` is what the element held since its last tag.
 * Each returns NULL, or else the flaw that ends the reading. Either may be NULL. */
typedef struct {
    const char *(*begin)(void *data, const char *element, const char **attributes);
    const char *(*end)(void *data, const char *element, const char *text);
} xml_handlers;

bool archive_parse(const archive *a, const char *part, xml_handlers handlers, void *data,
                   diagnostics *d);
/* That of this very name, or else one with a prefix before it, or else "". */
const char *xml_attribute(const char **attributes, const char *name);

#endif
