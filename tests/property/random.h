/* The one source of chance. A seed gives the same choices on every machine. */
#ifndef FANDC_PROPERTY_RANDOM_H
#define FANDC_PROPERTY_RANDOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

void random_seed(uint64_t seed);

size_t random_below(size_t limit);
bool chance(size_t percent);

/* The stem and a number that has not been used since the seed was set. */
const char *fresh_name(const char *stem);

#endif
