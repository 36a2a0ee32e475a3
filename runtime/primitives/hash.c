/* Hashes: one that is the same on every run, and what tables need so that nobody can choose keys
 * that collide. */
#include "fandc.h"

#include <time.h>
#include <unistd.h>

__extension__ typedef unsigned __int128 Wide;

enum {
    PRIME_BITS = 61,
    DIGIT_BYTES = 7, /* so that every digit is less than the prime */
};

static const uint64_t prime = (UINT64_C(1) << PRIME_BITS) - 1;

/* 64-bit FNV-1a. */
fa_value fa_string_hash(fa_value string) {
    const fa_string *text = fa_to_string(string);
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < text->length; i++) {
        hash = (hash ^ (unsigned char)text->bytes[i]) * UINT64_C(0x100000001B3);
    }
    return hash;
}

fa_value fa_int_stir(fa_value bits) {
    bits = (bits ^ (bits >> 32U)) * UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ (bits >> 32U)) * UINT64_C(0xBF58476D1CE4E5B9);
    return bits ^ (bits >> 32U);
}

/* Its bits, except that the two zeros are equal, and that a NaN's depend on how it was computed. */
fa_value fa_double_hash(fa_value number) {
    double real = fa_to_double(number);
    return real < 0 || real > 0 ? number : 0;
}

static uint64_t unpredictable_bits(void) {
#ifdef HAVE_GETENTROPY
    uint64_t bits = 0;
    if (getentropy(&bits, sizeof bits) == 0) {
        return bits;
    }
#endif
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    const uint64_t spread = UINT64_C(0x9E3779B97F4A7C15);
    uint64_t moment = (uint64_t)now.tv_sec * spread + (uint64_t)now.tv_nsec;
    return (moment * spread + (uint64_t)getpid() + (uintptr_t)&now) * spread;
}

fa_value fa_hash_seed(fa_value unit) {
    static uint64_t seed;
    (void)unit;
    while (seed == 0) {
        seed = unpredictable_bits();
    }
    return seed;
}

/* Congruent to hash * point + digit modulo the prime, and less than 2^62 if `hash` is. */
static uint64_t add_digit(uint64_t hash, uint64_t point, uint64_t digit) {
    Wide product = (Wide)hash * point;
    uint64_t sum = ((uint64_t)product & prime) + (uint64_t)(product >> PRIME_BITS) + digit;
    return (sum & prime) + (sum >> PRIME_BITS);
}

static uint64_t digit_at(const char *bytes, size_t size) {
    uint64_t digit = 0;
    for (size_t i = 0; i < size; i++) {
        digit = (digit << 8U) | (unsigned char)bytes[i];
    }
    return digit;
}

/* The length and the bytes are the coefficients of a polynomial, which is evaluated at the seed.
 * Two polynomials of degree n agree at n points at most, out of 2^61. */
fa_value fa_string_seeded_hash(fa_value seed, fa_value string) {
    const fa_string *text = fa_to_string(string);
    uint64_t hash = text->length;
    for (size_t offset = 0; offset < text->length; offset += DIGIT_BYTES) {
        size_t left = text->length - offset;
        uint64_t digit = digit_at(text->bytes + offset, left < DIGIT_BYTES ? left : DIGIT_BYTES);
        hash = add_digit(hash, seed & prime, digit);
    }
    return hash;
}
