/* Shortest decimals, by Raffaello Giulietti's Schubfach method.
 *
 * The reals that round to a double form an interval. Scaled by the right power of ten, it is from 1
 * to 10 wide, so it holds at most one multiple of ten and at least one integer. The multiple of ten
 * is the answer if it is there, and otherwise one of the two integers beside the number is. */
#include "primitives/decimal.h"

#include "fandc/value.h"

#include <stdbool.h>
#include <stddef.h>

__extension__ typedef unsigned __int128 Wide;

enum {
    FRACTION_BITS = 52,
    LOWEST_BINARY_EXPONENT = -1074,
    HIGHEST_POWER = 324, /* no scale is further from 10^0 */
    WIDE_BITS = 128,
    LIMB_BITS = 64,
    LIMBS = 32,
};

/* Powers of ten */

/* A fixed-point number, lowest limb first, with room for 5^HIGHEST_POWER and its inverse. */
typedef struct {
    uint64_t limbs[LIMBS];
} Big;

static void multiply_by_five(Big *big) {
    Wide carry = 0;
    for (size_t i = 0; i < LIMBS; i++) {
        carry += (Wide)big->limbs[i] * 5;
        big->limbs[i] = (uint64_t)carry;
        carry >>= LIMB_BITS;
    }
}

static void divide_by_five(Big *big) {
    Wide remainder = 0;
    for (size_t i = LIMBS; i-- > 0;) {
        remainder = (remainder << LIMB_BITS) | big->limbs[i];
        big->limbs[i] = (uint64_t)(remainder / 5);
        remainder %= 5;
    }
}

/* The 128 bits from the highest one that is set, rounded up. */
static Wide leading_bits(const Big *big) {
    Wide leading = 0;
    for (size_t bit = (size_t)LIMBS * LIMB_BITS; bit-- > 0;) {
        uint64_t digit = (big->limbs[bit / LIMB_BITS] >> (bit % LIMB_BITS)) & 1;
        if (leading >> (WIDE_BITS - 1) == 0) {
            leading = (leading << 1) | digit;
        } else if (digit != 0) {
            return leading + 1;
        }
    }
    return leading;
}

/* The leading bits of 10^power, which are those of 5^power. Each is worked out at its first use. */
static Wide power_of_ten(int power) {
    static Wide known[2 * HIGHEST_POWER + 1];
    Wide *entry = &known[power + HIGHEST_POWER];
    if (*entry == 0) {
        Big big = {.limbs[LIMBS / 2] = 1};
        for (int i = 0; i < power; i++) {
            multiply_by_five(&big);
        }
        for (int i = 0; i > power; i--) {
            divide_by_five(&big);
        }
        *entry = leading_bits(&big);
    }
    return *entry;
}

/* Logarithms, rounded down. The constants are in units of 2^-32. */

static int log10_of_width(int binary_exponent, bool is_narrow) {
    const int64_t log10_of_2 = 1292913986;
    const int64_t log10_of_three_quarters = -536607788;
    return (int)((binary_exponent * log10_of_2 + (is_narrow ? log10_of_three_quarters : 0)) >> 32);
}

static int log2_of_power_of_ten(int power) {
    const int64_t log2_of_10 = 14267572527;
    return (int)((power * log2_of_10) >> 32);
}

/* The interval */

/* The number and the ends of its interval, in quarters of 10^exponent. */
typedef struct {
    uint64_t lowest;
    uint64_t number;
    uint64_t highest;
    int exponent;
} Interval;

/* value * factor / 2^128, made odd if it is inexact, so that it compares with any even number as
 * the exact product would. */
static uint64_t scale(uint64_t value, Wide factor) {
    Wide low = (Wide)value * (uint64_t)factor;
    Wide product = (Wide)value * (uint64_t)(factor >> LIMB_BITS) + (low >> LIMB_BITS);
    bool is_inexact = (uint64_t)product > 1; /* 1 may come of rounding the factor up */
    return (uint64_t)(product >> LIMB_BITS) | is_inexact;
}

static Interval rounding_interval(double number) {
    const uint64_t hidden_bit = UINT64_C(1) << FRACTION_BITS;
    uint64_t bits = fa_from_double(number);
    uint64_t significand = bits % hidden_bit;
    int biased = (int)(bits / hidden_bit);
    int binary_exponent = LOWEST_BINARY_EXPONENT;
    if (biased > 0) {
        significand += hidden_bit;
        binary_exponent += biased - 1;
    }

    /* Below a power of two the doubles are twice as dense. An end is a tie, and rounds to even. */
    bool is_narrow = significand == hidden_bit && biased > 1;
    uint64_t excludes_ends = significand % 2;

    int exponent = log10_of_width(binary_exponent, is_narrow);
    int shift = binary_exponent + log2_of_power_of_ten(-exponent) + 1;
    Wide factor = power_of_ten(-exponent);
    uint64_t quarters = 4 * significand;
    return (Interval){
        .lowest = scale((quarters - (is_narrow ? 1 : 2)) << shift, factor) + excludes_ends,
        .number = scale(quarters << shift, factor),
        .highest = scale((quarters + 2) << shift, factor) - excludes_ends,
        .exponent = exponent,
    };
}

static bool holds(Interval interval, uint64_t integer) {
    return interval.lowest <= 4 * integer && 4 * integer <= interval.highest;
}

static uint64_t shortest_integer(Interval interval) {
    uint64_t multiple_of_ten = interval.highest / 4 / 10 * 10;
    if (holds(interval, multiple_of_ten)) {
        return multiple_of_ten;
    }
    uint64_t below = interval.number / 4;
    if (holds(interval, below) != holds(interval, below + 1)) {
        return holds(interval, below) ? below : below + 1;
    }
    uint64_t halfway = 4 * below + 2;
    if (interval.number == halfway) {
        return below + below % 2;
    }
    return interval.number < halfway ? below : below + 1;
}

fa_decimal fa_shortest_decimal(double number) {
    Interval interval = rounding_interval(number);
    fa_decimal decimal = {shortest_integer(interval), interval.exponent};
    while (decimal.digits % 10 == 0) {
        decimal.digits /= 10;
        decimal.exponent++;
    }
    return decimal;
}
