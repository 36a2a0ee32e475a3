/* Hashing, a word at a time. */
#ifndef FANDC_SUPPORT_HASH_H
#define FANDC_SUPPORT_HASH_H

#include <stdint.h>

static inline uint64_t hash_add(uint64_t hash, uint64_t word) {
    uint64_t mixed = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15); /* 2^64 over the golden ratio */
    return mixed ^ (mixed >> 32U);
}

#endif
