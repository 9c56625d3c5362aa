#include "sheet/workbook.h"

#include "sheet/worksheet.h"
#include "support/memory.h"

enum { PART_SIZE = 256, MOST_TABS = 4096, MOST_FORMATS = 4096, MOST_STYLES = 1 << 16 };

typedef struct {
    char name[PART_SIZE], id[PART_SIZE], part[PART_SIZE];
    bool hidden;
} tab;

typedef struct {
    unsigned long id;
    number_style style;
} number_format;

struct workbook {
    archive archive;
    char main_part[PART_SIZE], strings_part[PART_SIZE], styles_part[PART_SIZE];
    int folder_length; /* of main_part */
    tab *tabs;
    size_t tab_count;
    shared_parts shared;
    bool wants_calculating, only_zeros;

    /* Work in hand. */
    rich_text string;
    number_format *formats;
    size_t format_count;
    bool in_cell_styles;
};

static bool is_true(const char *attribute)
{
    return strcmp(attribute, "1") == 0 || strcmp(attribute, "true") == 0;
}

/* ---- The parts, and where they are ---- */

/* If two sheets could share a part, it could be unpacked past the limit. */
static const char *place_tab(workbook *book, const char *id, const char *part)
{
    tab *found = NULL;
    for (size_t i = 0; i < book->tab_count; i++) {
        if (archive_same_part(book->tabs[i].part, part))
            return "two sheets share a part";
        found = strcmp(book->tabs[i].id, id) == 0 ? &book->tabs[i] : found;
    }
    if (found)
        text_format(found->part, PART_SIZE, "%s", part);
    return NULL;
}

/* Follows a relationship's target from the main part's folder, through any "." and "..". */
static void resolve(const workbook *book, const char *target, char *part)
{
    text_format(part, PART_SIZE, "%.*s", strspn(target, "/\\") ? 0 : book->folder_length,
                book->main_part);
    for (size_t length = 0; *(target += strspn(target, "/\\")); target += length) {
        length = strcspn(target, "/\\");
        if (length > 2 || strspn(target, ".") < length) {
            text_append(part, PART_SIZE, "%.*s%s", (int)length, target, target[length] ? "/" : "");
        } else if (length == 2 && *part) {
            part[strlen(part) - 1] = '\0';
            char *slash = strrchr(part, '/');
            *(slash ? slash + 1 : part) = '\0';
        }
    }
}

static const char *on_relationship(void *data, const char *element, const char **attributes)
{
    workbook *book = data;
    const char *kind = strrchr(xml_attribute(attributes, "Type"), '/');
    const char *target = xml_attribute(attributes, "Target");
    if (strcmp(element, "Relationship") != 0 || !kind)
        return NULL;
    char part[PART_SIZE];
    resolve(book, target, part);
    if (strcmp(kind, "/officeDocument") == 0 && book->tab_count == 0)
        memcpy(book->main_part, part, sizeof part);
    if (strcmp(kind, "/sharedStrings") == 0)
        memcpy(book->strings_part, part, sizeof part);
    if (strcmp(kind, "/styles") == 0)
        memcpy(book->styles_part, part, sizeof part);
    bool is_sheet = strcmp(kind, "/worksheet") == 0;
    return is_sheet ? place_tab(book, xml_attribute(attributes, "Id"), part) : NULL;
}

static const char *on_main(void *data, const char *element, const char **attributes)
{
    workbook *book = data;
    if (strcmp(element, "workbookPr") == 0)
        book->shared.dates_from_1904 |= is_true(xml_attribute(attributes, "date1904"));
    if (strcmp(element, "calcPr") == 0)
        book->wants_calculating = is_true(xml_attribute(attributes, "fullCalcOnLoad"));
    if (strcmp(element, "sheet") != 0)
        return NULL;
    if (book->tab_count == MOST_TABS || !MAKE_ROOM(book->tabs, book->tab_count))
        return "it has too many sheets";
    tab *added = &book->tabs[book->tab_count++];
    *added = (tab){.hidden = strcasestr(xml_attribute(attributes, "state"), "hidden") != NULL};
    text_format(added->name, PART_SIZE, "%s", xml_attribute(attributes, "name"));
    text_format(added->id, PART_SIZE, "%s", xml_attribute(attributes, "id"));
    return NULL;
}

/* ---- Strings and styles ---- */

static const char *begin_string(void *data, const char *element, const char **attributes)
{
    (void)attributes;
    rich_text_begin(&((workbook *)data)->string, element);
    return NULL;
}

static const char *end_string(void *data, const char *element, const char *text)
{
    workbook *book = data;
    buffer *string = &book->string.text;
    rich_text_end(&book->string, element, text);
    if (strcmp(element, "si") == 0) {
        record_add(&book->shared.strings, string->length ? string->text : "");
        string->length = 0;
    }
    return string->failed || book->shared.strings.texts.failed ? "out of memory" : NULL;
}

/* What stands in quotes or after a backslash is only shown, and brackets hold colours. */
static number_style style_of_code(const char *code)
{
    bool digits = false;
    for (const char *at = code; *at; at++) {
        if (*at == '%')
            return SHOWN_PER_CENT;
        digits |= strchr("0#?G", *at) != NULL;
        if (!digits && strchr("ydhsYDHS", *at))
            return SHOWN_DATE;
        const char *end = strchr("\"[", *at) ? strchr(at + 1, *at == '"' ? '"' : ']') : NULL;
        at = end ? end : at + (strchr("\\_*", *at) && at[1]);
    }
    return strchr(code, '%') && !strstr(code, "_%") ? SHOWN_PER_CENT_SIGN : SHOWN_PLAIN;
}

static number_style style_of_format(const workbook *book, unsigned long id)
{
    for (size_t i = 0; i < book->format_count; i++)
        if (book->formats[i].id == id)
            return book->formats[i].style;
    /* The formats that are built in. */
    if (id == 9 || id == 10)
        return SHOWN_PER_CENT;
    bool date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
                (id >= 50 && id <= 58);
    return date ? SHOWN_DATE : SHOWN_PLAIN;
}

static const char *begin_style(void *data, const char *element, const char **attributes)
{
    workbook *book = data;
    shared_parts *shared = &book->shared;
    unsigned long id = strtoul(xml_attribute(attributes, "numFmtId"), NULL, 10);
    book->in_cell_styles |= strcmp(element, "cellXfs") == 0;
    if (strcmp(element, "numFmt") == 0 && shared->style_count == 0) {
        if (book->format_count == MOST_FORMATS || !MAKE_ROOM(book->formats, book->format_count))
            return "it has too many formats";
        book->formats[book->format_count++] =
            (number_format){id, style_of_code(xml_attribute(attributes, "formatCode"))};
    } else if (strcmp(element, "xf") == 0 && book->in_cell_styles) {
        if (shared->style_count == MOST_STYLES || !MAKE_ROOM(shared->styles, shared->style_count))
            return "it has too many styles";
        shared->styles[shared->style_count++] = style_of_format(book, id);
    }
    return NULL;
}

static const char *end_style(void *data, const char *element, const char *text)
{
    (void)text;
    ((workbook *)data)->in_cell_styles &= strcmp(element, "cellXfs") != 0;
    return NULL;
}

/* ---- Opening ---- */

static bool parse(workbook *book, const char *part, xml_handlers handlers, diagnostics *d)
{
    return !*part || archive_parse(&book->archive, part, handlers, book, d);
}

static bool refuse_kind(const archive *a, diagnostics *d)
{
    const char *kind = "a zip archive, but no .xlsx workbook";
    if (archive_has(a, "content.xml") || archive_has(a, "mimetype"))
        kind = "an OpenDocument spreadsheet (.ods), which ubopt cannot read";
    else if (archive_has(a, "xl/workbook.bin"))
        kind = "a binary Excel workbook (.xlsb), which ubopt cannot read";
    return diagnose_error(d, "%s is %s; save the sheet as .xlsx or CSV", a->name, kind);
}

static bool find_tabs(workbook *book, diagnostics *d)
{
    const archive *a = &book->archive;
    const xml_handlers relationships = {on_relationship, NULL};
    text_format(book->main_part, PART_SIZE, "xl/workbook.xml");
    if (archive_has(a, "_rels/.rels") && !parse(book, "_rels/.rels", relationships, d))
        return false;
    if (!strstr(book->main_part, ".xml") || !archive_has(a, book->main_part))
        return refuse_kind(a, d);
    if (!parse(book, book->main_part, (xml_handlers){on_main, NULL}, d))
        return false;
    const char *slash = strrchr(book->main_part, '/');
    book->folder_length = slash ? (int)(slash + 1 - book->main_part) : 0;
    char part[2 * PART_SIZE];
    text_format(part, sizeof part, "%.*s_rels/%s.rels", book->folder_length, book->main_part,
                book->main_part + book->folder_length);
    if (book->tab_count > 0 && !parse(book, part, relationships, d))
        return false;
    /* A chart may have a tab of its own. */
    size_t kept = 0;
    for (size_t i = 0; i < book->tab_count; i++)
        if (*book->tabs[i].part)
            book->tabs[kept++] = book->tabs[i];
    book->tab_count = kept;
    return kept > 0 || refuse_kind(a, d);
}

workbook *workbook_open(FILE *file, const char *name, diagnostics *d)
{
    workbook *book = calloc(1, sizeof *book);
    if (!book)
        diagnose_no_memory(d);
    else if (archive_open(&book->archive, file, name, d) && find_tabs(book, d) &&
             parse(book, book->strings_part, (xml_handlers){begin_string, end_string}, d) &&
             parse(book, book->styles_part, (xml_handlers){begin_style, end_style}, d))
        return book;
    workbook_close(book);
    return NULL;
}

void workbook_close(workbook *book)
{
    if (!book)
        return;
    archive_close(&book->archive);
    record_free(&book->shared.strings);
    free(book->shared.styles);
    free(book->string.text.text);
    free(book->formats);
    free(book->tabs);
    free(book);
}

const char *workbook_tab_name(const workbook *book, size_t index)
{
    return index < book->tab_count ? book->tabs[index].name : NULL;
}

bool workbook_tab_hidden(const workbook *book, size_t index)
{
    return book->tabs[index].hidden;
}

bool workbook_read(workbook *book, size_t index, record_reader *rows, diagnostics *d)
{
    return worksheet_read(&book->archive, book->tabs[index].part, &book->shared, rows,
                          &book->only_zeros, d);
}

bool workbook_was_never_calculated(const workbook *book)
{
    return book->wants_calculating && book->only_zeros;
}
