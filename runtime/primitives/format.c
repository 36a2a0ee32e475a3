/* Laying out numbers, and escaping characters. */
#include "primitives/format.h"

#include "primitives/decimal.h"
#include "primitives/utf8.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/* A number between these powers of ten is written without an exponent. */
enum {
    LOWEST_PLAIN_POWER = -6,
    HIGHEST_PLAIN_POWER = 20,
};

/* Each put function returns the end of what it wrote. */
static char *put_bytes(char *end, const char *bytes, size_t size) {
    memcpy(end, bytes, size);
    return end + size;
}

static char *put_text(char *end, const char *text) {
    return put_bytes(end, text, strlen(text));
}

static char *put_zeros(char *end, size_t count) {
    memset(end, '0', count);
    return end + count;
}

static char *put_int(char *end, int64_t number) {
    char digits[FA_FORMAT_SIZE];
    size_t start = sizeof digits;
    uint64_t rest = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
    do {
        digits[--start] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest != 0);
    if (number < 0) {
        digits[--start] = '-';
    }
    return put_bytes(end, digits + start, sizeof digits - start);
}

/* The digits, with a point after the first few of them if any are left. */
static char *put_with_point(char *end, const char *digits, size_t count, size_t whole) {
    end = put_bytes(end, digits, whole);
    if (whole == count) {
        return end;
    }
    end = put_text(end, ".");
    return put_bytes(end, digits + whole, count - whole);
}

static char *put_decimal(char *end, fa_decimal decimal) {
    char digits[FA_FORMAT_SIZE];
    size_t count = fa_format_int(digits, (int64_t)decimal.digits);
    int power = decimal.exponent + (int)count - 1; /* of the first digit */
    if (power < LOWEST_PLAIN_POWER || power > HIGHEST_PLAIN_POWER) {
        end = put_with_point(end, digits, count, 1);
        return put_int(put_text(end, "e"), power);
    }
    if (power < 0) {
        end = put_zeros(put_text(end, "0."), (size_t)-power - 1);
        return put_bytes(end, digits, count);
    }
    if (decimal.exponent < 0) {
        return put_with_point(end, digits, count, (size_t)power + 1);
    }
    end = put_zeros(put_bytes(end, digits, count), (size_t)decimal.exponent);
    return put_text(end, ".0");
}

static char *put_double(char *end, double number) {
    if (isnan(number)) {
        return put_text(end, "NaN");
    }
    if (signbit(number)) {
        end = put_text(end, "-");
    }
    if (isinf(number)) {
        return put_text(end, "Infinity");
    }
    if (number == 0) {
        return put_text(end, "0.0");
    }
    return put_decimal(end, fa_shortest_decimal(fabs(number)));
}

size_t fa_format_int(char text[FA_FORMAT_SIZE], int64_t number) {
    return (size_t)(put_int(text, number) - text);
}

size_t fa_format_double(char text[FA_FORMAT_SIZE], double number) {
    return (size_t)(put_double(text, number) - text);
}

/* What follows the backslash, or zero for a character with no short escape. */
static char escape_letter(uint32_t code, char quote) {
    switch (code) {
    case '\n':
        return 'n';
    case '\t':
        return 't';
    case '\r':
        return 'r';
    case '\0':
        return '0';
    case '\\':
        return '\\';
    default:
        return (char)(code == (uint32_t)quote ? quote : '\0');
    }
}

static bool is_control(uint32_t code) {
    return code < ' ' || (code >= 0x7F && code < 0xA0);
}

size_t fa_format_escape(char text[FA_FORMAT_SIZE], uint32_t code, char quote) {
    char letter = escape_letter(code, quote);
    if (letter != '\0') {
        text[0] = '\\';
        text[1] = letter;
        return 2;
    }
    if (is_control(code)) {
        return (size_t)snprintf(text, FA_FORMAT_SIZE, "\\u{%X}", (unsigned)code);
    }
    return fa_utf8_encode(text, code);
}
