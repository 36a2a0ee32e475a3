/* BLAKE2b, for a message that is all in memory. */
#include "cc/cache/digest.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum {
    STATE_WORDS = 8,
    BLOCK_WORDS = 16,
    BLOCK_SIZE = 8 * BLOCK_WORDS,
    ROUNDS = 12,
    SCHEDULES = 10,
};

/* The fractions of the square roots of the first primes. */
static const uint64_t initial[STATE_WORDS] = {
    0x6a09e667f3bcc908, 0xbb67ae8584caa73b, 0x3c6ef372fe94f82b, 0xa54ff53a5f1d36f1,
    0x510e527fade682d1, 0x9b05688c2b3e6c1f, 0x1f83d9abfb41bd6b, 0x5be0cd19137e2179,
};

/* The order in which each round takes the words of a block. */
static const uint8_t schedules[SCHEDULES][BLOCK_WORDS] = {
    {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15},
    {14, 10, 4, 8, 9, 15, 13, 6, 1, 12, 0, 2, 11, 7, 5, 3},
    {11, 8, 12, 0, 5, 2, 15, 13, 10, 14, 3, 6, 7, 1, 9, 4},
    {7, 9, 3, 1, 13, 12, 11, 14, 2, 6, 5, 10, 4, 0, 15, 8},
    {9, 0, 5, 7, 2, 4, 10, 15, 14, 1, 11, 12, 6, 8, 3, 13},
    {2, 12, 6, 10, 0, 11, 8, 3, 4, 13, 7, 5, 15, 14, 1, 9},
    {12, 5, 1, 15, 14, 13, 4, 10, 0, 7, 6, 3, 9, 2, 8, 11},
    {13, 11, 7, 14, 12, 1, 3, 9, 5, 0, 15, 4, 8, 6, 2, 10},
    {6, 15, 14, 9, 11, 3, 0, 8, 12, 2, 13, 7, 1, 4, 10, 5},
    {10, 2, 8, 4, 7, 6, 1, 5, 15, 11, 9, 14, 3, 12, 13, 0},
};

static uint64_t rotate(uint64_t word, unsigned bits) {
    return word >> bits | word << (64U - bits);
}

/* Stirs two words into a column of the 4 by 4 square, or with a `slant` of 1 into a diagonal. */
static inline void mix(uint64_t *square, size_t column, size_t slant, uint64_t first,
                       uint64_t second) {
    uint64_t *a = &square[column];
    uint64_t *b = &square[4 + (column + slant) % 4];
    uint64_t *c = &square[8 + (column + 2 * slant) % 4];
    uint64_t *d = &square[12 + (column + 3 * slant) % 4];
    *a += *b + first;
    *d = rotate(*d ^ *a, 32);
    *c += *d;
    *b = rotate(*b ^ *c, 24);
    *a += *b + second;
    *d = rotate(*d ^ *a, 16);
    *c += *d;
    *b = rotate(*b ^ *c, 63);
}

/* `total` counts the bytes so far, with this block's. */
static void take_block(uint64_t *state, const char *bytes, size_t length, size_t total,
                       bool is_last) {
    uint64_t words[BLOCK_WORDS] = {0};
    for (size_t i = 0; i < length; i++) {
        words[i / 8] |= (uint64_t)(unsigned char)bytes[i] << (i % 8 * 8);
    }
    uint64_t square[BLOCK_WORDS];
    memcpy(square, state, sizeof initial);
    memcpy(square + STATE_WORDS, initial, sizeof initial);
    square[12] ^= total;
    square[14] ^= is_last ? UINT64_MAX : 0;
    for (size_t round = 0; round < ROUNDS; round++) {
        const uint8_t *order = schedules[round % SCHEDULES];
        for (size_t i = 0; i < BLOCK_WORDS / 2; i++) {
            mix(square, i % 4, i / 4, words[order[2 * i]], words[order[2 * i + 1]]);
        }
    }
    for (size_t i = 0; i < STATE_WORDS; i++) {
        state[i] ^= square[i] ^ square[STATE_WORDS + i];
    }
}

Digest digest_of(const char *bytes, size_t length) {
    uint64_t state[STATE_WORDS];
    memcpy(state, initial, sizeof initial);
    state[0] ^= 0x01010000U | DIGEST_SIZE; /* no key, and no tree */
    size_t done = 0;
    for (; length - done > BLOCK_SIZE; done += BLOCK_SIZE) {
        take_block(state, bytes + done, BLOCK_SIZE, done + BLOCK_SIZE, false);
    }
    take_block(state, bytes + done, length - done, length, true);

    Digest digest;
    for (size_t i = 0; i < DIGEST_SIZE; i++) {
        digest.bytes[i] = (unsigned char)(state[i / 8] >> (i % 8 * 8));
    }
    return digest;
}

const char *digest_show(Digest digest) {
    Text text = {0};
    for (size_t i = 0; i < DIGEST_SIZE; i++) {
        text_format(&text, "%02x", digest.bytes[i]);
    }
    return text_string(&text);
}
