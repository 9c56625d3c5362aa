/* SHA-256, written as sha256sum writes it. */
#ifndef UBOPT_REPORT_DIGEST_H
#define UBOPT_REPORT_DIGEST_H

#include <stdbool.h>
#include <stddef.h>

enum { DIGEST_SIZE = 65 };

void digest_bytes(const char *bytes, size_t count, char *digest);
/* "-" is standard input. The digest is "" unless it is a regular file, since no other can be read a
 * second time. */
void digest_file(const char *path, char *digest);

#endif
