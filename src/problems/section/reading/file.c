#include "problems/section/reading/file.h"

#include "support/buffer.h"
#include "support/encoding.h"
#include "support/printable.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

section_file *section_file_adopt(json_t *root, char *error, size_t size)
{
    section_file *file = root ? calloc(1, sizeof *file) : NULL;
    if (!file) {
        json_decref(root);
        text_format(error, size, "out of memory");
        return NULL;
    }
    file->root = root;
    file->flows = flow_cache_new();
    if (file->flows ? section_declare(file, error, size) : text_fail(error, size, "out of memory"))
        return file;
    section_file_free(file);
    return NULL;
}

/* The length of the comment that starts here: 0 if none does, and SIZE_MAX if it never ends. */
static size_t comment_length(const char *at)
{
    if (at[0] != '/' || (at[1] != '/' && at[1] != '*'))
        return 0;
    if (at[1] == '/')
        return strcspn(at, "\r\n");
    const char *end = strstr(at + 2, "*/");
    return end ? (size_t)(end + 2 - at) : SIZE_MAX;
}

/* Turns comments into spaces, so that every line keeps its number. Returns the line of a comment
 * that never ends, or 0. */
static int blank_comments(char *text, size_t length)
{
    int line = 1;
    bool quoted = false;
    for (size_t i = 0; i < length; i++) {
        size_t comment = quoted ? 0 : comment_length(text + i);
        if (comment == SIZE_MAX)
            return line;
        for (size_t k = i; k < i + comment; k++)
            text[k] = text[k] == '\n' ? '\n' : ' ';
        line += text[i] == '\n';
        quoted = text[i] != '\n' && quoted != (text[i] == '"');
        i += quoted && text[i] == '\\';
    }
    return 0;
}

/* The line on which the nesting passes the limit, or 0. */
static int too_deep_at(const char *text, size_t length)
{
    int depth = 0;
    int line = 1;
    bool quoted = false;
    for (size_t i = 0; i < length; i++) {
        line += text[i] == '\n';
        if (text[i] == '"')
            quoted = !quoted;
        else if (quoted)
            i += text[i] == '\\';
        else
            depth += (text[i] == '[' || text[i] == '{') - (text[i] == ']' || text[i] == '}');
        if (depth > DEEPEST_NESTING)
            return line;
    }
    return 0;
}

/* What editors and other languages allow, and JSON does not. */
static const char *advice_for(const json_error_t *fault)
{
    static const struct {
        const char *sign, *advice;
    } habits[] = {{"expected near '}'", " (JSON allows no comma after the last item)"},
                  {"token near ']'", " (JSON allows no comma after the last item)"},
                  {"near '/'", " (a comment begins with //, and a formula goes in quotes)"},
                  {"near '#'", " (a comment begins with //)"},
                  {"near '''", " (JSON takes double quotes)"},
                  {"near '\u201C'", " (JSON takes straight quotes)"},
                  {"near '.'", " (write 0.5 for .5)"},
                  {"expected near '\"", " (a comma may be missing)"},
                  {"expected near '['", " (a comma may be missing)"},
                  {"expected near '{'", " (a comma may be missing)"}};
    for (size_t i = 0; i < LENGTH(habits); i++)
        if (strstr(fault->text, habits[i].sign) && (i > 0 || strstr(fault->text, "string or")))
            return habits[i].advice;
    return "";
}

static section_file *parse_utf8(char *text, size_t length, char *error, size_t size)
{
    int line = blank_comments(text, length);
    if (line) {
        text_format(error, size, "line %d: this comment has no */ to end it", line);
        return NULL;
    }
    line = too_deep_at(text, length);
    if (line) {
        text_format(error, size, "line %d: it is nested past the limit of %d levels", line,
                    DEEPEST_NESTING);
        return NULL;
    }
    json_error_t fault;
    json_t *root = json_loadb(
        text, length, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL | JSON_DECODE_ANY, &fault);
    if (root)
        return section_file_adopt(root, error, size);
    make_printable(fault.text);
    if (strspn(text, " \t\r\n") == length)
        text_format(error, size, "it is empty");
    else
        text_format(error, size, "line %d: %s%s", fault.line, fault.text, advice_for(&fault));
    return NULL;
}

static bool is_ascii(const char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (bytes[i] == '\0' || (unsigned char)bytes[i] > 127)
            return false;
    return true;
}

/* Plain ASCII, as most files are, needs no decoder and so no temporary file. */
static bool decode(const char *bytes, size_t length, buffer *text, diagnostics *d)
{
    buffer_add(text, bytes, length);
    if (text->failed || is_ascii(bytes, length))
        return !text->failed || diagnose_no_memory(d);
    FILE *raw = fmemopen(text->text, length, "r");
    if (!raw)
        return diagnose_no_memory(d);
    FILE *decoded = decode_text(raw, "its encoding", d);
    fclose(raw);
    if (!decoded)
        return false;
    char block[BUFSIZ];
    text->length = 0;
    buffer_add(text, "", 0);
    for (size_t got; (got = fread(block, 1, sizeof block, decoded)) > 0;)
        buffer_add(text, block, got);
    fclose(decoded);
    return !text->failed || diagnose_no_memory(d);
}

static section_file *with_bytes(section_file *file, const char *bytes, size_t length, char *error,
                                size_t size)
{
    char *copy = pool_take(&file->pool, length, 1);
    if (!copy) {
        section_file_free(file);
        text_format(error, size, "out of memory");
        return NULL;
    }
    file->bytes = memcpy(copy, bytes, length);
    file->byte_count = length;
    return file;
}

section_file *section_file_parse(const char *bytes, size_t length, char *error, size_t size)
{
    diagnostics d = {0};
    buffer text = {0};
    section_file *file = NULL;
    if (length > LARGEST_SECTION_FILE)
        text_format(error, size, "it is past the limit of %d bytes", LARGEST_SECTION_FILE);
    else if (!decode(bytes ? bytes : "", bytes ? length : 0, &text, &d))
        text_format(error, size, "%s", d.error);
    else
        file = parse_utf8(text.text, text.length, error, size);
    free(text.text);
    return file && bytes ? with_bytes(file, bytes, length, error, size) : file;
}

section_file *section_file_open(const char *path, char *error, size_t size)
{
    FILE *stream = fopen(path, "rbe");
    char *bytes = stream ? malloc(LARGEST_SECTION_FILE + 1) : NULL;
    size_t length = bytes ? fread(bytes, 1, LARGEST_SECTION_FILE + 1, stream) : 0;
    section_file *file = NULL;
    char cause[MESSAGE_SIZE];
    if (!bytes || ferror(stream)) {
        text_format(error, size, "cannot read %s: %s", path,
                    strerror_r(errno, cause, sizeof cause));
    } else {
        file = section_file_parse(bytes, length, cause, sizeof cause);
        if (!file)
            text_format(error, size, "%s: %s", path, cause);
    }
    free(bytes);
    if (stream)
        fclose(stream);
    return file;
}

void section_file_free(section_file *file)
{
    if (!file)
        return;
    json_decref(file->root);
    flow_cache_free(file->flows);
    pool_free(&file->pool);
    free(file);
}
