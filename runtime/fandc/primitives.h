/* The primitives under the library: text, numbers and the world outside. primitives.def has their
 * types. The small ones that inner loops use are inline; the rest are in runtime/primitives/. */
#ifndef FANDC_PRIMITIVES_H
#define FANDC_PRIMITIVES_H

#include "call.h"
#include "program.h"
#include "state.h"
#include "value.h"

#include <stdbool.h>
#include <stddef.h>

/* State and conversions */

static inline fa_value fa_ref_same(fa_value left, fa_value right) {
    return left == right;
}

/* Pure, because False is always a safe answer and True never turns false. */
static inline fa_value fa_cell_is_ready(fa_value cell) {
    return (uint64_t)FA_FIELDS(cell)[0] <= FA_CELL_READY;
}

static inline fa_value fa_cell_is_given(fa_value cell) {
    return FA_FIELDS(cell)[0] == FA_CELL_GIVEN;
}

/* Only for what a view of a Ref or an Array keeps of its original; see
 * src/elaborate/convert/view.h. */
static inline fa_value fa_reinterpret(fa_value value) {
    return value;
}

static inline fa_value fa_array_empty(fa_value unit) {
    return fa_array_make(0, unit, NULL);
}

/* Lets go of the elements in a range, which the caller does not read until it has set them again.
 */
static inline fa_value fa_array_forget(fa_value array, fa_value from, fa_value below) {
    fa_array *object = fa_to_pointer(array);
    size_t width = object->record_count > 0 ? fa_layout_width(object->layout) : 1;
    if (below <= object->word_count + object->record_count) {
        for (size_t i = from * width; i < below * width; i++) {
            object->words[i] = 0;
        }
    }
    return FA_UNIT;
}

/* Characters
 *
 * Text from outside need not be UTF-8. A byte that is no part of a character is read as the Char
 * FA_STRAY_BYTES + byte, which valid text never holds, and is written as that byte again. */

enum {
    FA_ASCII_END = 0x80,
    FA_SURROGATES = 0xD800,
    FA_STRAY_BYTES = 0xDC00,
    FA_SURROGATES_END = 0xE000,
    FA_UNICODE_END = 0x110000,
};

static inline bool fa_is_stray_byte(fa_value code) {
    return code >= FA_STRAY_BYTES + FA_ASCII_END && code <= FA_STRAY_BYTES + UINT8_MAX;
}

static inline bool fa_is_scalar(fa_value code) {
    return code < FA_SURROGATES || (code >= FA_SURROGATES_END && code < FA_UNICODE_END);
}

static inline fa_value fa_ord(fa_value character) {
    return character;
}

static inline fa_value fa_chr(fa_value code, const char *position) {
    if (!fa_is_scalar(code) && !fa_is_stray_byte(code)) {
        fa_runtime_error(position, "chr: %lld is not a Unicode scalar value",
                         (long long)fa_to_int(code));
    }
    return code;
}

/* How many bytes a character takes. */
static inline fa_value fa_char_size(fa_value character) {
    if (character < FA_ASCII_END || fa_is_stray_byte(character)) {
        return 1;
    }
    if (character < 0x800) {
        return 2;
    }
    return character < 0x10000 ? 3 : 4;
}

/* Strings. Sizes and offsets count bytes, and the length counts characters. */

static inline const fa_string *fa_to_string(fa_value string) {
    return fa_to_pointer(string);
}

static inline fa_value fa_string_size(fa_value string) {
    return fa_to_string(string)->length;
}

_Noreturn void fa_offset_error(fa_value offset, fa_value string, const char *position)
    __attribute__((__cold__));

static inline fa_value fa_string_byte(fa_value offset, fa_value string, const char *position) {
    if (offset >= fa_string_size(string)) {
        fa_offset_error(offset, string, position);
    }
    return (unsigned char)fa_to_string(string)->bytes[offset];
}

fa_value fa_string_decode_wide(fa_value offset, fa_value string);

/* The character that starts at an offset. */
static inline fa_value fa_string_decode(fa_value offset, fa_value string, const char *position) {
    fa_value first = fa_string_byte(offset, string, position);
    return first < FA_ASCII_END ? first : fa_string_decode_wide(offset, string);
}

/* Negative, zero or positive. The order of UTF-8 bytes is the order of their characters. */
int fa_string_compare(fa_value left, fa_value right) __attribute__((__pure__));

/* The eight bytes before offset `end`, the first of them highest. Those that lie before the string
 * belong to its length, so nothing outside the object is read. C compilers make this one load. */
static inline uint64_t fa_bytes_before(fa_value string, size_t end) {
    const unsigned char *at = (const unsigned char *)fa_to_string(string) + end;
    return (uint64_t)at[0] << 56U | (uint64_t)at[1] << 48U | (uint64_t)at[2] << 40U |
           (uint64_t)at[3] << 32U | (uint64_t)at[4] << 24U | (uint64_t)at[5] << 16U |
           (uint64_t)at[6] << 8U | (uint64_t)at[7];
}

static inline fa_value fa_string_equal(fa_value left, fa_value right) {
    size_t size = fa_string_size(left);
    return size == fa_string_size(right) &&
           fa_bytes_before(left, size) == fa_bytes_before(right, size) &&
           (size <= sizeof(uint64_t) || fa_string_compare(left, right) == 0);
}

/* One word decides most comparisons. The shorter string's final zero may take part, since it sorts
 * before or with whatever the other has there. */
static inline fa_value fa_string_less(fa_value first, fa_value second) {
    size_t first_size = fa_string_size(first);
    size_t second_size = fa_string_size(second);
    size_t common = first_size < second_size ? first_size : second_size;
    size_t count = common < sizeof(uint64_t) ? common + 1 : sizeof(uint64_t);
    size_t unwanted_bits = (sizeof(uint64_t) - count) * 8;
    uint64_t first_start = fa_bytes_before(first, count) << unwanted_bits;
    uint64_t second_start = fa_bytes_before(second, count) << unwanted_bits;
    if (first_start != second_start) {
        return first_start < second_start;
    }
    return common <= count ? first_size < second_size : fa_string_compare(first, second) < 0;
}

static inline fa_value fa_string_less_equal(fa_value lower, fa_value upper) {
    return !fa_string_less(upper, lower);
}

static inline fa_value fa_string_greater(fa_value upper, fa_value lower) {
    return fa_string_less(lower, upper);
}

static inline fa_value fa_string_greater_equal(fa_value left, fa_value right) {
    return !fa_string_less(left, right);
}

fa_value fa_string_concatenate(fa_value left, fa_value right);
fa_value fa_string_length(fa_value string);
fa_value fa_string_hash(fa_value string);

/* A number that differs from run to run, and a hash that depends on such a number. */
fa_value fa_hash_seed(fa_value unit);
fa_value fa_string_seeded_hash(fa_value seed, fa_value string);

/* For the derived `hash`. The first makes each bit depend on all the others. */
fa_value fa_int_stir(fa_value bits);
fa_value fa_double_hash(fa_value number);

/* These two move an offset that is outside the string to its nearer end. */
fa_value fa_string_slice(fa_value from, fa_value below, fa_value string);
fa_value fa_string_find(fa_value needle, fa_value from, fa_value string); /* or -1 */

/* Values as text, and back */

fa_value fa_int_to_string(fa_value number);
fa_value fa_double_to_string(fa_value number);
fa_value fa_char_to_string(fa_value character);
fa_value fa_double_to_fixed(fa_value places, fa_value number);
fa_value fa_string_to_double(fa_value string); /* the caller has checked its form */

fa_value fa_buffer_new(fa_value unit);
fa_value fa_buffer_add(fa_value buffer, fa_value string);
fa_value fa_buffer_add_char(fa_value buffer, fa_value character);
fa_value fa_buffer_add_int(fa_value buffer, fa_value number, fa_value is_argument);
fa_value fa_buffer_add_double(fa_value buffer, fa_value number, fa_value is_argument);
fa_value fa_buffer_add_quoted_char(fa_value buffer, fa_value character);
fa_value fa_buffer_add_quoted_string(fa_value buffer, fa_value string);

/* The text that a `toString` member gave. As an argument it goes in parentheses, unless it is one
 * piece. */
fa_value fa_buffer_add_shown(fa_value buffer, fa_value string, fa_value is_argument);
fa_value fa_buffer_contents(fa_value buffer);

/* Numbers */

static inline fa_value fa_int_to_double(fa_value number) {
    return fa_from_double((double)fa_to_int(number));
}

/* C leaves the conversion undefined out of range. Here it gives the nearest Int, and 0 for NaN. */
static inline fa_value fa_double_truncate(fa_value number) {
    double real = fa_to_double(number);
    if (__builtin_fabs(real) < 0x1p63) {
        return fa_from_int((int64_t)real);
    }
    if (__builtin_isnan(real)) {
        return 0;
    }
    return fa_from_int(real < 0 ? INT64_MIN : INT64_MAX);
}

static inline fa_value fa_bit_and(fa_value left, fa_value right) {
    return left & right;
}

static inline fa_value fa_bit_or(fa_value left, fa_value right) {
    return left | right;
}

static inline fa_value fa_bit_xor(fa_value left, fa_value right) {
    return left ^ right;
}

/* A count that is negative or above 63 shifts every bit out. */
static inline fa_value fa_shift_left(fa_value bits, fa_value count) {
    return count < 64 ? bits << count : 0;
}

static inline fa_value fa_shift_right_unsigned(fa_value bits, fa_value count) {
    return count < 64 ? bits >> count : 0;
}

static inline fa_value fa_shift_right(fa_value bits, fa_value count) {
    return fa_from_int(fa_to_int(bits) >> (count < 64 ? count : 63));
}

static inline fa_value fa_sqrt(fa_value x) {
    return fa_from_double(__builtin_sqrt(fa_to_double(x)));
}

static inline fa_value fa_fabs(fa_value x) {
    return fa_from_double(__builtin_fabs(fa_to_double(x)));
}

fa_value fa_floor(fa_value x);
fa_value fa_ceil(fa_value x);
fa_value fa_round(fa_value x);
fa_value fa_exp(fa_value x);
fa_value fa_log(fa_value x);
fa_value fa_log2(fa_value x);
fa_value fa_log10(fa_value x);
fa_value fa_sin(fa_value x);
fa_value fa_cos(fa_value x);
fa_value fa_tan(fa_value x);
fa_value fa_asin(fa_value x);
fa_value fa_acos(fa_value x);
fa_value fa_atan(fa_value x);
fa_value fa_sinh(fa_value x);
fa_value fa_cosh(fa_value x);
fa_value fa_tanh(fa_value x);
fa_value fa_cbrt(fa_value x);
fa_value fa_pow(fa_value x, fa_value y);
fa_value fa_atan2(fa_value y, fa_value x);
fa_value fa_hypot(fa_value x, fa_value y);
fa_value fa_fmod(fa_value x, fa_value y);

/* The world outside */

fa_value fa_print(fa_value string);
fa_value fa_println(fa_value string);
fa_value fa_print_error(fa_value string);
fa_value fa_flush(fa_value unit);
_Noreturn fa_value fa_fail(fa_value message, const char *position) __attribute__((__cold__));
_Noreturn fa_value fa_exit(fa_value status);

/* Forces a cell, or runs a body. False if that failed, and then fa_caught_message says why. */
fa_value fa_attempt(fa_value cell);
bool fa_attempt_body(void (*body)(void *context), void *context);
fa_value fa_caught_message(fa_value unit);

/* The words of the command line after the program's name. */
fa_value fa_command_size(fa_value unit);
fa_value fa_command_word(fa_value index);

/* Seconds: 0 since 1970, 1 on a clock that never jumps, 2 of processor time. */
fa_value fa_clock(fa_value which);

/* Standard input. For these two, input that cannot be read is a runtime error. */
fa_value fa_input_remains(fa_value unit);
fa_value fa_input_line(fa_value unit);

/* Why the latest call of one of the functions below failed; empty if it did not. */
fa_value fa_last_failure(fa_value unit);

fa_value fa_input_chunk(fa_value unit); /* some whole characters; empty at the end */
fa_value fa_input_rest(fa_value unit);
fa_value fa_file_read(fa_value path);
fa_value fa_file_write(fa_value path, fa_value contents, fa_value append);
fa_value fa_file_remove(fa_value path);
fa_value fa_file_rename(fa_value path, fa_value new_path);
fa_value fa_file_exists(fa_value path);
fa_value fa_folder_make(fa_value path);
fa_value fa_folder_list(fa_value path); /* each name followed by a slash */
fa_value fa_environment(fa_value name);

/* C's errno as the last extern on this thread left it, safe from the runtime's own calls. */
extern _Thread_local int fa_extern_errno;
fa_value fa_last_errno(fa_value unit);

#endif
