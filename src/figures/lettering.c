#include "figures/lettering.h"

#include "support/printable.h"

#include <math.h>
#include <stdlib.h>
#include <utf8proc.h>

/* ---- Building ---- */

/* Beside the control characters, XML forbids two more; two break a line; and the rest would turn
 * round the numbers that follow a name. Each is replaced by one that is as long. */
static void make_drawable(char *text)
{
    static const struct {
        utf8proc_int32_t first, last, instead;
    } unwanted[] = {{0xfffe, 0xffff, 0xfffd},
                    {0x2028, 0x2029, 0x2005},
                    {0x202a, 0x202e, 0x2060},
                    {0x2066, 0x2069, 0x2060}};
    make_printable(text);
    utf8proc_int32_t code = 0;
    for (utf8proc_uint8_t *at = (utf8proc_uint8_t *)text; *at;) {
        utf8proc_ssize_t length = utf8proc_iterate(at, -1, &code);
        for (size_t i = 0; i < LENGTH(unwanted); i++)
            if (code >= unwanted[i].first && code <= unwanted[i].last)
                utf8proc_encode_char(unwanted[i].instead, at);
        at += length;
    }
}

void label_add(buffer *label, const char *text)
{
    size_t start = label->length;
    buffer_add_text(label, text);
    if (!label->failed)
        make_drawable(label->text + start);
}

void label_add_tied(buffer *label, const char *text)
{
    size_t start = label->length;
    label_add(label, text);
    for (size_t i = start; i < label->length; i++)
        if (label->text[i] == ' ')
            label->text[i] = *TIE;
}

void label_add_symbol(buffer *label, const char *symbol)
{
    size_t base = strcspn(symbol, "_");
    buffer_add(label, symbol, base);
    if (symbol[base])
        buffer_format(label, SUBSCRIPT "%s" BASELINE, symbol + base + 1);
}

static bool line_is_empty(const buffer *label)
{
    return label->length == 0 || label->text[label->length - 1] == '\n';
}

void label_end_line(buffer *label)
{
    if (!line_is_empty(label))
        buffer_add_text(label, "\n");
}

void label_next_item(buffer *label)
{
    if (!line_is_empty(label))
        buffer_add_text(label, ", ");
}

void label_plain(const buffer *label, char *out)
{
    size_t length = 0;
    for (const char *at = label->text; at && *at && length + 1 < MESSAGE_SIZE; at++)
        if (*at != *BASELINE)
            out[length++] = (char)(*at == *SUBSCRIPT ? '_' : *at == *TIE ? ' ' : *at);
    out[length] = '\0';
}

/* ---- Measuring ---- */

static size_t character_length(const char *at)
{
    size_t length = 1;
    while (((unsigned char)at[length] & 0xc0U) == 0x80)
        length++;
    return length;
}

/* In ems, rounded up from DejaVu Sans, which is wider than Arial or Helvetica. */
static double character_width(const char *at)
{
    static const struct {
        const char *characters;
        double width;
    } classes[] = {
        {SUBSCRIPT BASELINE, 0}, {" " TIE "ijlIJ.,:;'|/\\", 0.32},
        {"frt!()[]-", 0.41},     {"cszvxyk\"_`*?", 0.57},
        {"mMW%@", 0.99},         {"w=<>+#&~^", 0.84},
    };
    if ((unsigned char)*at >= 0x80) {
        char character[8] = "";
        text_format(character, sizeof character, "%.*s", (int)character_length(at), at);
        /* Two bytes hold accents, Greek and Cyrillic; three hold signs and ideograms. */
        return display_width(character) == 0 ? 0 : strlen(character) == 2 ? 0.72 : 1.05;
    }
    for (size_t i = 0; i < LENGTH(classes); i++)
        if (strchr(classes[i].characters, *at))
            return classes[i].width;
    return *at >= 'A' && *at <= 'Z' ? 0.78 : 0.64;
}

double label_width(const buffer *label)
{
    double widest = 0;
    double width = 0;
    for (const char *at = label->text; at && *at; at += character_length(at)) {
        width = *at == '\n' ? 0 : width + FONT_SIZE * character_width(at);
        widest = fmax(widest, width);
    }
    return widest;
}

/* A line ends at the last space that fits; failing that at a tie, and failing that in a word. */
static const char *end_of_line(const char *line, double width)
{
    const char *space = NULL;
    const char *tie = NULL;
    const char *at = line;
    for (bool lowered = false; *at && *at != '\n'; at += character_length(at)) {
        space = *at == ' ' && at > line ? at : space;
        tie = *at == *TIE && at > line ? at : tie;
        width -= FONT_SIZE * character_width(at);
        if (width < 0 && at > line && !lowered)
            return space ? space : tie ? tie : at;
        lowered = *at == *SUBSCRIPT || (lowered && *at != *BASELINE);
    }
    return at;
}

static const char *next_line(const char *end)
{
    return end + (*end && strchr(" \n" TIE, *end));
}

double label_wrap(buffer *label, double width)
{
    buffer wrapped = {.failed = label->failed};
    double height = 0;
    for (const char *line = label->text; line && *line;) {
        /* A line that was measured to be just this wide fits, whatever the rounding. */
        const char *end = end_of_line(line, width + 0.01);
        buffer_add(&wrapped, line, (size_t)(end - line));
        buffer_add_text(&wrapped, "\n");
        line = next_line(end);
        height += LINE_HEIGHT;
    }
    free(label->text);
    *label = wrapped;
    return height;
}

/* A break at anything but a space counts for a little more than a line. */
static double cost_of_wrapping(const buffer *label, double width)
{
    double cost = 0;
    for (const char *line = label->text; line && *line; line = next_line(line)) {
        line = end_of_line(line, width);
        cost += strchr(" \n", *line) ? 1 : 1.001;
    }
    return cost;
}

double label_wrap_evenly(buffer *label, double width)
{
    double cost = cost_of_wrapping(label, width);
    while (width > 10 * FONT_SIZE && cost_of_wrapping(label, width - FONT_SIZE) <= cost)
        width -= FONT_SIZE;
    return label_wrap(label, width);
}

/* ---- Quoting ---- */

/* What gnuplot could take for the end of a string, a command to run, a macro or an escape. */
static const char SPECIAL[] = "'\"`\\@";
/* What it reads as markup in a text that has subscripts. */
static const char MARKUP[] = "_^{}&~@\\";

static void write_character(FILE *script, char character)
{
    if (strchr(SPECIAL, character))
        fprintf(script, "\\%03o", (unsigned)character);
    else
        fputc(character == *TIE ? ' ' : character, script);
}

/* A text with any special character goes in double quotes, with each as an octal escape, so that
 * none is in the script at all. */
static void quote(FILE *script, const char *text, size_t length, bool enhanced, bool is_format)
{
    char mark = strcspn(text, SPECIAL) < length || (enhanced && strcspn(text, MARKUP) < length)
                    ? '"'
                    : '\'';
    fputc(mark, script);
    for (const char *at = text; at < text + length; at++) {
        if (*at == *SUBSCRIPT || *at == *BASELINE) {
            fputs(*at == *SUBSCRIPT ? "_{" : "}", script);
            continue;
        }
        /* Some viewers of SVG drop a space after a subscript, unless a joiner comes first. */
        if (at > text && at[-1] == *BASELINE && strchr(" " TIE, *at))
            fputs("\u2060", script);
        if (enhanced && strchr(MARKUP, *at))
            write_character(script, '\\');
        write_character(script, *at);
        if (*at == '%' && is_format)
            fputc('%', script);
        /* In an SVG file the first two name a character and the last is forbidden, unless an
         * invisible joiner breaks them. */
        if (strncmp(at, "&#x", 3) == 0 || (enhanced && strncmp(at, "\\U+", 3) == 0) ||
            (at > text && strncmp(at - 1, "]]>", 3) == 0))
            fputs("\u2060", script);
    }
    fputc(mark, script);
}

void plot_quote(FILE *script, const char *line, size_t length)
{
    bool enhanced = memchr(line, *SUBSCRIPT, length) != NULL;
    quote(script, line, length, enhanced, false);
    fputs(enhanced ? " enhanced" : " noenhanced", script);
}

void plot_quote_tic(FILE *script, const char *text)
{
    char line[MESSAGE_SIZE];
    text_format(line, sizeof line, "%s", text);
    make_drawable(line);
    quote(script, line, strlen(line), false, true);
}
