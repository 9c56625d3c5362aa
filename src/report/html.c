#include "report/html.h"

#include "support/printable.h"

#include <nettle/base64.h>
#include <stdio.h>
#include <stdlib.h>

/* The browser then runs and fetches nothing, whatever the page holds. */
#define POLICY "default-src 'none'; img-src data:; style-src 'unsafe-inline'"

/* Printers leave out backgrounds, so only borders carry meaning. */
static const char STYLE[] =
    "body{font:10pt/1.4 Arial,'Liberation "
    "Sans',Helvetica,sans-serif;color:#111;background:#fff;max-width:180mm;margin:2em auto;"
    "padding:0 1em;overflow-wrap:anywhere;orphans:1;widows:1}\n"
    "h1{font-size:16pt;line-height:1.25;margin:0 0 .4em}\n"
    "h2{font-size:13pt;border-bottom:1.5pt solid #111;margin:1.5em 0 .5em}\n"
    "h3{font-size:10.5pt;margin:1.2em 0 .3em}\n"
    "h2,h3,caption,.lead{break-after:avoid}\n"
    "p,ul,ol{margin:.4em 0;orphans:2;widows:2}\n"
    "ul,ol{padding-left:2.8em}\n"
    "li{margin:.2em 0}\n"
    "tr,li,figure,.points,.whole{break-inside:avoid}\n"
    ".answer{font-size:12pt;font-weight:bold;border-left:3pt solid #111;padding-left:.6em}\n"
    ".small,.lead,figcaption{font-size:8.5pt;color:#333}\n"
    ".verbatim,pre{white-space:pre-wrap}\n"
    "pre{font-size:8.5pt;border:.5pt solid #999;padding:.6em;margin:.4em 0}\n"
    "code{font-size:8.5pt}\n"
    "table{border-collapse:collapse;font-size:8.5pt;line-height:1.25;margin:.4em 0 .8em}\n"
    "th,td{padding:1.5pt 4pt;text-align:left;vertical-align:top;white-space:nowrap;"
    "border-bottom:.5pt solid #ccc}\n"
    "thead th{border-bottom:.75pt solid #111}\n"
    "small{display:block;font-size:7.5pt;font-weight:normal;color:#444}\n"
    ".n{text-align:right}\n"
    ".w{white-space:normal;min-width:8em}\n"
    ".points{display:inline-table;vertical-align:top;margin-right:.9em;min-width:12em}\n"
    ".points td,.points th{padding:.5pt 3pt}\n"
    "caption{text-align:left;font-weight:bold}\n"
    ".span{width:70mm;vertical-align:middle}\n"
    ".span div{border-top:4pt solid #345;min-width:1pt}\n"
    "figure{margin:.8em 0}\n"
    "img{display:block;max-width:100%;max-height:210mm;margin:auto}\n"
    "@media print{body{margin:0;padding:0;max-width:none}.screen{display:none}}\n";

void html_begin(buffer *page, const char *title, const char *footer)
{
    buffer_add_text(page, "<!DOCTYPE html>\n<html lang=en>\n<head>\n<meta charset=utf-8>\n"
                          "<meta http-equiv=Content-Security-Policy content=\"" POLICY "\">\n"
                          "<meta name=viewport content=\"width=device-width\">\n");
    html_element(page, "title", "%s", title);
    buffer_format(page,
                  "<style>\n%s@page{size:A4;margin:15mm 15mm 18mm;font:8pt sans-serif;"
                  "@bottom-left{content:\"%s\"}"
                  "@bottom-right{content:\"Page \" counter(page) \" of \" counter(pages)}}\n"
                  "</style>\n</head>\n<body>\n",
                  STYLE, footer);
    html_element(page, "h1", "%s", title);
}

void html_end(buffer *page)
{
    buffer_add_text(page, "</body>\n</html>\n");
}

static void add_line(buffer *page, char *line)
{
    static const char special[] = "&<>\"";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
    make_printable(line);
    for (; *line; line++) {
        const char *found = strchr(special, *line);
        if (found)
            buffer_add_text(page, entities[found - special]);
        else
            buffer_add(page, line, 1);
    }
}

void html_text(buffer *page, const char *text)
{
    char *copy = strdup(text);
    page->failed |= !copy;
    for (char *rest = copy; rest;) {
        add_line(page, strsep(&rest, "\n"));
        buffer_add_text(page, rest ? "\n" : "");
    }
    free(copy);
}

void html_element(buffer *page, const char *tag, const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    page->failed |= length < 0;
    if (length < 0)
        return;
    buffer_format(page, "<%s>", tag);
    html_text(page, text);
    buffer_format(page, "</%.*s>\n", (int)strcspn(tag, " "), tag);
    free(text);
}

void html_data(buffer *page, const char *type, const char *bytes, size_t count)
{
    size_t length = BASE64_ENCODE_RAW_LENGTH(count);
    buffer_format(page, "data:%s;base64,", type);
    if (!buffer_reserve(page, length))
        return;
    base64_encode_raw(page->text + page->length, count, (const uint8_t *)bytes);
    page->length += length;
    page->text[page->length] = '\0';
}
