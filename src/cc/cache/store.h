/* The cache's folder: private, bounded, and shared between processes without a lock. */
#ifndef FANDC_CC_CACHE_STORE_H
#define FANDC_CC_CACHE_STORE_H

#include <stdbool.h>
#include <stdint.h>

#include "cc/cache/digest.h"

typedef struct {
    int folder;     /* a descriptor */
    uint64_t limit; /* in bytes */
} Store;

/* False if the environment turns the cache off, or there is no folder that can be trusted. */
bool store_open(Store *store);

/* False if the key has nothing, or nothing sound. */
bool store_get(const Store *store, Digest key, Text *contents);

/* Does nothing if it cannot. */
void store_put(const Store *store, Digest key, const Text *contents);

#endif
