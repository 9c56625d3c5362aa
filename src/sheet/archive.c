#include "sheet/archive.h"

#include <ctype.h>
#include <errno.h>
#include <expat.h>
#include <stdlib.h>

enum { BLOCK = 1 << 16, DEEPEST = 64, LONGEST_ITEM = MEBIBYTE };

static bool refuse_size(const archive *a, diagnostics *d)
{
    return diagnose_error(d,
                          "%s is past the limit of %d MiB for an unpacked workbook; save the "
                          "sheet as CSV",
                          a->name, MOST_UNPACKED / MEBIBYTE);
}

/* Pictures are never unpacked, so only the XML counts. No part may outgrow its declared size. */
static bool check_size(const archive *a, diagnostics *d)
{
    zip_uint64_t left = MOST_UNPACKED;
    for (zip_int64_t i = 0; i < zip_get_num_entries(a->zip, 0); i++) {
        zip_stat_t part;
        if (zip_stat_index(a->zip, (zip_uint64_t)i, 0, &part) != 0 || strstr(part.name, "/media/"))
            continue;
        if (part.size > left)
            return refuse_size(a, d);
        left -= part.size;
    }
    return true;
}

bool archive_open(archive *a, FILE *file, const char *name, diagnostics *d)
{
    *a = (archive){.name = name};
    for (size_t got = BLOCK; got == BLOCK; a->bytes.length += got) {
        if (a->bytes.length > MOST_UNPACKED)
            return refuse_size(a, d);
        if (a->bytes.length + BLOCK >= a->bytes.room && !buffer_reserve(&a->bytes, BLOCK))
            return diagnose_no_memory(d);
        got = fread(a->bytes.text + a->bytes.length, 1, BLOCK, file);
    }
    if (ferror(file))
        return diagnose_error(d, "cannot read %s: %s", name, strerror(errno));
    zip_source_t *source = zip_source_buffer_create(a->bytes.text, a->bytes.length, 0, NULL);
    a->zip = source ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
    if (a->zip)
        return check_size(a, d);
    zip_source_free(source);
    return diagnose_error(d, "%s starts as a workbook does, but it is damaged or cut short", name);
}

void archive_close(archive *a)
{
    if (a->zip)
        zip_discard(a->zip);
    free(a->bytes.text);
}

/* Moves past one character of a part's name. A relationship writes a space as %20, and some
 * programs on Windows write a backslash between folders. */
static int take_character(const char **name)
{
    const char *at = *name;
    bool escaped = at[0] == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2]);
    int c = escaped ? (int)strtol((char[]){at[1], at[2], '\0'}, NULL, 16) : (unsigned char)*at;
    *name += escaped ? 3 : 1;
    return c == '\\' ? '/' : c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool archive_same_part(const char *a, const char *b)
{
    a += strspn(a, "/\\");
    b += strspn(b, "/\\");
    while (*a && *b)
        if (take_character(&a) != take_character(&b))
            return false;
    return !*a && !*b;
}

/* -1 if there is none. */
static zip_int64_t locate(const archive *a, const char *part)
{
    for (zip_int64_t i = 0; i < zip_get_num_entries(a->zip, 0); i++) {
        const char *name = zip_get_name(a->zip, (zip_uint64_t)i, 0);
        if (name && archive_same_part(name, part))
            return i;
    }
    return -1;
}

bool archive_has(const archive *a, const char *part)
{
    return locate(a, part) >= 0;
}

/* ---- XML ---- */

typedef struct {
    XML_Parser parser;
    xml_handlers handlers;
    void *data;
    buffer text;
    size_t depth;
    size_t pending; /* bytes since the last tag */
    const char *flaw;
} xml_reader;

static const char *local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    const char *prefixed = "";
    for (; *attributes; attributes += 2) {
        if (strcmp(*attributes, name) == 0)
            return attributes[1];
        bool declares = strncmp(*attributes, "xmlns:", strlen("xmlns:")) == 0;
        if (!declares && strcmp(local_name(*attributes), name) == 0)
            prefixed = attributes[1];
    }
    return prefixed;
}

static void after_tag(xml_reader *x, const char *flaw)
{
    x->text.length = x->pending = 0;
    if (flaw && !x->flaw) {
        x->flaw = flaw;
        XML_StopParser(x->parser, XML_FALSE);
    }
}

static void on_begin(void *data, const char *element, const char **attributes)
{
    xml_reader *x = data;
    if (++x->depth > DEEPEST)
        after_tag(x, "its elements nest too deeply");
    else if (x->handlers.begin && !x->flaw)
        after_tag(x, x->handlers.begin(x->data, local_name(element), attributes));
    else
        after_tag(x, NULL);
}

static void on_end(void *data, const char *element)
{
    xml_reader *x = data;
    x->depth--;
    if (x->text.failed)
        after_tag(x, "out of memory");
    else if (x->handlers.end && !x->flaw)
        after_tag(
            x, x->handlers.end(x->data, local_name(element), x->text.length ? x->text.text : ""));
    else
        after_tag(x, NULL);
}

static void on_text(void *data, const char *text, int length)
{
    buffer_add(&((xml_reader *)data)->text, text, (size_t)length);
}

/* No workbook declares a type of document, and its entities could expand without end. */
static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int subset)
{
    (void)name, (void)system, (void)public, (void)subset;
    after_tag(data, "it declares a type of document");
}

static const char *feed(xml_reader *x, zip_file_t *file, zip_uint64_t declared)
{
    for (zip_int64_t got = 1; got > 0; declared -= (zip_uint64_t)got) {
        void *block = XML_GetBuffer(x->parser, BLOCK);
        if (!block)
            return "out of memory";
        got = zip_fread(file, block, BLOCK);
        if (got < 0 || (zip_uint64_t)got > declared)
            return "it does not unpack to what the archive declares";
        x->pending += (size_t)got;
        if (x->pending > LONGEST_ITEM)
            return "a cell or tag is past the limit of 1 MiB";
        if (XML_ParseBuffer(x->parser, (int)got, got == 0) != XML_STATUS_OK)
            return x->flaw ? x->flaw : XML_ErrorString(XML_GetErrorCode(x->parser));
    }
    return NULL;
}

bool archive_parse(const archive *a, const char *part, xml_handlers handlers, void *data,
                   diagnostics *d)
{
    zip_stat_t declared;
    zip_int64_t index = locate(a, part);
    bool listed = index >= 0 && zip_stat_index(a->zip, (zip_uint64_t)index, 0, &declared) == 0 &&
                  !strstr(declared.name, "/media/");
    zip_file_t *file = listed ? zip_fopen_index(a->zip, declared.index, 0) : NULL;
    xml_reader x = {XML_ParserCreate(NULL), handlers, data, {0}, 0, 0, NULL};
    const char *flaw = !listed ? "it is missing"
                       : !file ? "it cannot be unpacked"
                               : "out of memory";
    if (file && x.parser) {
        XML_SetUserData(x.parser, &x);
        XML_SetElementHandler(x.parser, on_begin, on_end);
        XML_SetCharacterDataHandler(x.parser, on_text);
        XML_SetStartDoctypeDeclHandler(x.parser, on_doctype);
        flaw = feed(&x, file, declared.size);
    }
    XML_ParserFree(x.parser);
    free(x.text.text);
    if (file)
        zip_fclose(file);
    return !flaw ||
           diagnose_error(d, "cannot read the workbook %s, at %s: %s", a->name, part, flaw);
}
