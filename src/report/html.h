/* The markup of a page that stands alone. Every text enters through these functions, which escape
 * it, so that it comes out as it was written. */
#ifndef UBOPT_REPORT_HTML_H
#define UBOPT_REPORT_HTML_H

#include "support/buffer.h"

/* `footer` goes on every printed page. It must hold only letters, digits, spaces and ".,-". */
void html_begin(buffer *page, const char *title, const char *footer);
void html_end(buffer *page);

/* It also suits the value of an attribute. */
void html_text(buffer *page, const char *text);
/* `tag` may have attributes after its name, as in "p class=small". */
void html_element(buffer *page, const char *tag, const char *format, ...) PRINTF_LIKE(3, 4);
/* An address that holds these bytes itself. */
void html_data(buffer *page, const char *type, const char *bytes, size_t count);

#endif
