#include "report/digest.h"

#include <nettle/base16.h>
#include <nettle/sha2.h>
#include <nettle/version.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static void finish(struct sha256_ctx *hash, char *digest)
{
    uint8_t bytes[SHA256_DIGEST_SIZE];
#if NETTLE_VERSION_MAJOR >= 4
    sha256_digest(hash, bytes);
#else
    sha256_digest(hash, sizeof bytes, bytes);
#endif
    base16_encode_update(digest, sizeof bytes, bytes);
    digest[DIGEST_SIZE - 1] = '\0';
}

void digest_bytes(const char *bytes, size_t count, char *digest)
{
    struct sha256_ctx hash;
    sha256_init(&hash);
    sha256_update(&hash, count, (const uint8_t *)bytes);
    finish(&hash, digest);
}

void digest_file(const char *path, char *digest)
{
    digest[0] = '\0';
    path = strcmp(path, "-") == 0 ? "/dev/stdin" : path;
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    if (!file)
        return;
    struct sha256_ctx hash;
    sha256_init(&hash);
    uint8_t block[BUFSIZ];
    for (size_t got; (got = fread(block, 1, sizeof block, file)) > 0;)
        sha256_update(&hash, got, block);
    if (!ferror(file))
        finish(&hash, digest);
    fclose(file);
}
