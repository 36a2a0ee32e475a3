/* A counter, hashed. */
#include "random.h"

#include "support/hash.h"
#include "support/text.h"

static uint64_t stream;
static uint64_t draws;
static size_t names;

void random_seed(uint64_t seed) {
    stream = hash_add(1, seed);
    draws = 0;
    names = 0;
}

size_t random_below(size_t limit) {
    return (size_t)(hash_add(hash_add(stream, ++draws), stream) % limit);
}

bool chance(size_t percent) {
    return random_below(100) < percent;
}

const char *fresh_name(const char *stem) {
    return format_string("%s%zu", stem, ++names);
}
