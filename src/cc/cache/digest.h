/* A strong hash: BLAKE2b with 256 bits, as RFC 7693 defines it. */
#ifndef FANDC_CC_CACHE_DIGEST_H
#define FANDC_CC_CACHE_DIGEST_H

#include "support/text.h"

enum {
    DIGEST_SIZE = 32
};

typedef struct {
    unsigned char bytes[DIGEST_SIZE];
} Digest;

Digest digest_of(const char *bytes, size_t length);

/* In hexadecimal. */
const char *digest_show(Digest digest);

#endif
