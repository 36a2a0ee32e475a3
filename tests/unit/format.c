/* Doubles print as the shortest decimal that reads back, by comparison with the C library, and
 * any bytes survive decoding and encoding. */
#include "primitives/format.h"
#include "fandc/primitives.h"
#include "primitives/decimal.h"
#include "primitives/utf8.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SAMPLES = 100000,
};

static int failures;

static void expect(bool holds, const char *what, uint64_t bits) {
    if (!holds) {
        printf("%s: %016" PRIx64 "\n", what, bits);
        failures++;
    }
}

static uint64_t next_random(void) {
    static uint64_t state = 1;
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return state;
}

static double read_decimal(uint64_t digits, int exponent) {
    char text[64];
    snprintf(text, sizeof text, "%" PRIu64 "e%d", digits, exponent);
    return strtod(text, NULL);
}

/* The C library's rounding to as many digits must be ours, if it reads back at all. */
static bool is_nearest(double number, fa_decimal decimal) {
    char ours[64];
    char theirs[64];
    int count = snprintf(ours, sizeof ours, "%" PRIu64, decimal.digits);
    snprintf(theirs, sizeof theirs, "%#.*e", count - 1, number);
    return strtod(theirs, NULL) != number ||
           (theirs[0] == ours[0] && memcmp(theirs + 2, ours + 1, (size_t)count - 1) == 0);
}

static void check_double(double number) {
    if (!isfinite(number) || number <= 0) {
        return;
    }
    uint64_t bits = fa_from_double(number);
    char text[FA_FORMAT_SIZE + 1] = {0};
    fa_format_double(text, number);
    expect(strtod(text, NULL) == number, "does not read back", bits);
    expect(strpbrk(text, ".e") != NULL, "reads as an Int", bits);

    fa_decimal decimal = fa_shortest_decimal(number);
    expect(read_decimal(decimal.digits / 10, decimal.exponent + 1) != number &&
               (decimal.digits < 10 ||
                read_decimal(decimal.digits / 10 + 1, decimal.exponent + 1) != number),
           "is not shortest", bits);
    expect(is_nearest(number, decimal), "is not nearest", bits);
}

static void check_neighbourhood(double number) {
    check_double(nextafter(number, 0));
    check_double(number);
    check_double(nextafter(number, INFINITY));
}

static void check_doubles(void) {
    for (int power = DBL_MIN_EXP - DBL_MANT_DIG; power <= DBL_MAX_EXP; power++) {
        check_neighbourhood(ldexp(1, power));
    }
    for (int power = DBL_MIN_10_EXP - DBL_DECIMAL_DIG; power <= DBL_MAX_10_EXP; power++) {
        for (uint64_t digit = 1; digit < 10; digit++) {
            check_neighbourhood(read_decimal(digit, power));
        }
    }
    for (uint64_t i = 0; i < SAMPLES; i++) {
        check_double(fa_to_double(i));
        check_double(fa_to_double(next_random() >> 1));
        check_double((double)(next_random() >> (i % 64)) / 1024);
    }
}

static void check_scalars(void) {
    for (uint32_t code = 0; code < FA_UNICODE_END; code++) {
        char bytes[FA_UTF8_LONGEST];
        if (fa_is_scalar(code)) {
            size_t size = fa_utf8_encode(bytes, code);
            expect(fa_utf8_decode(bytes, size) == code, "does not decode", code);
            expect(fa_utf8_whole_prefix(bytes, size) == size, "is not whole", code);
            expect(fa_utf8_whole_prefix(bytes, size - 1) == 0, "is whole too soon", code);
        }
    }
}

static void check_any_bytes(void) {
    for (size_t i = 0; i < (size_t)10 * SAMPLES; i++) {
        uint32_t sample = (uint32_t)next_random() | 0x80808080;
        char bytes[FA_UTF8_LONGEST];
        char again[FA_UTF8_LONGEST];
        memcpy(bytes, &sample, sizeof bytes);
        uint32_t code = fa_utf8_decode(bytes, sizeof bytes);
        expect(fa_is_scalar(code) || fa_is_stray_byte(code), "is no Char", sample);
        expect(memcmp(bytes, again, fa_utf8_encode(again, code)) == 0, "is changed", sample);
    }
}

int main(void) {
    check_doubles();
    check_scalars();
    check_any_bytes();
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
