/* The shortest decimal that reads back as a given double. */
#ifndef FANDC_PRIMITIVES_DECIMAL_H
#define FANDC_PRIMITIVES_DECIMAL_H

#include <stdint.h>

/* digits * 10^exponent */
typedef struct {
    uint64_t digits; /* the last is not zero */
    int exponent;
} fa_decimal;

/* The number is finite and positive. Of several shortest decimals, this is the nearest. */
fa_decimal fa_shortest_decimal(double number);

#endif
