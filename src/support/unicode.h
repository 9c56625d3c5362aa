/* Unicode text, folded so that it can be compared. */
#ifndef UBOPT_SUPPORT_UNICODE_H
#define UBOPT_SUPPORT_UNICODE_H

#include <stddef.h>

enum { WORD_SIZE = 256 };

/* Each of these writes to WORD_SIZE bytes. */

/* Copies a value without its surrounding spaces, and with plain spaces, minus signs and widths.
 * Nothing else is folded, or 10² would become 102. A text that is too long ends in "...". */
void unicode_tidy(const char *text, char *out);
/* Folds a name to lower case without styles or accents. Greek letters are spelt out, each prime is
 * an apostrophe, and UnitWeight is two words. A text that is too long gives "". */
void unicode_fold(const char *text, size_t length, char *out);
/* The folded name without spaces, '_', '-', '.', '^' or primes. */
void unicode_key(const char *text, size_t length, char *key);

#endif
