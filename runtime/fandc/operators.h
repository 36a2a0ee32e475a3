/* The operators on Int, Double, Char, Bool and Unit.
 *
 * Int arithmetic is done on unsigned words, where overflow wraps instead of being undefined. */
#ifndef FANDC_OPERATORS_H
#define FANDC_OPERATORS_H

#include "program.h"
#include "value.h"

static inline fa_value fa_int_add(fa_value left, fa_value right) {
    return left + right;
}

static inline fa_value fa_int_subtract(fa_value left, fa_value right) {
    return left - right;
}

static inline fa_value fa_int_multiply(fa_value left, fa_value right) {
    return left * right;
}

static inline fa_value fa_int_negate(fa_value operand) {
    return 0 - operand;
}

static inline void fa_check_divisor(fa_value divisor, const char *position) {
    if (divisor == 0) {
        fa_runtime_error(position, "division by zero");
    }
}

/* C leaves the smallest Int divided by -1 undefined, and its remainder too. */
static inline fa_value fa_int_divide(fa_value left, fa_value right, const char *position) {
    fa_check_divisor(right, position);
    if (fa_to_int(right) == -1) {
        return fa_int_negate(left);
    }
    return fa_from_int(fa_to_int(left) / fa_to_int(right));
}

static inline fa_value fa_int_remainder(fa_value left, fa_value right, const char *position) {
    fa_check_divisor(right, position);
    if (fa_to_int(right) == -1) {
        return 0;
    }
    return fa_from_int(fa_to_int(left) % fa_to_int(right));
}

static inline fa_value fa_double_add(fa_value left, fa_value right) {
    return fa_from_double(fa_to_double(left) + fa_to_double(right));
}

static inline fa_value fa_double_subtract(fa_value left, fa_value right) {
    return fa_from_double(fa_to_double(left) - fa_to_double(right));
}

static inline fa_value fa_double_multiply(fa_value left, fa_value right) {
    return fa_from_double(fa_to_double(left) * fa_to_double(right));
}

static inline fa_value fa_double_divide(fa_value left, fa_value right) {
    return fa_from_double(fa_to_double(left) / fa_to_double(right));
}

static inline fa_value fa_double_negate(fa_value operand) {
    return fa_from_double(-fa_to_double(operand));
}

static inline fa_value fa_int_equal(fa_value left, fa_value right) {
    return left == right;
}

static inline fa_value fa_int_less(fa_value left, fa_value right) {
    return fa_to_int(left) < fa_to_int(right);
}

static inline fa_value fa_int_less_equal(fa_value left, fa_value right) {
    return fa_to_int(left) <= fa_to_int(right);
}

static inline fa_value fa_int_greater(fa_value left, fa_value right) {
    return fa_to_int(left) > fa_to_int(right);
}

static inline fa_value fa_int_greater_equal(fa_value left, fa_value right) {
    return fa_to_int(left) >= fa_to_int(right);
}

static inline fa_value fa_double_equal(fa_value left, fa_value right) {
    return fa_to_double(left) == fa_to_double(right);
}

static inline fa_value fa_double_less(fa_value left, fa_value right) {
    return fa_to_double(left) < fa_to_double(right);
}

static inline fa_value fa_double_less_equal(fa_value left, fa_value right) {
    return fa_to_double(left) <= fa_to_double(right);
}

static inline fa_value fa_double_greater(fa_value left, fa_value right) {
    return fa_to_double(left) > fa_to_double(right);
}

static inline fa_value fa_double_greater_equal(fa_value left, fa_value right) {
    return fa_to_double(left) >= fa_to_double(right);
}

static inline fa_value fa_char_equal(fa_value left, fa_value right) {
    return left == right;
}

static inline fa_value fa_char_less(fa_value left, fa_value right) {
    return left < right;
}

static inline fa_value fa_char_less_equal(fa_value left, fa_value right) {
    return left <= right;
}

static inline fa_value fa_char_greater(fa_value left, fa_value right) {
    return left > right;
}

static inline fa_value fa_char_greater_equal(fa_value left, fa_value right) {
    return left >= right;
}

static inline fa_value fa_bool_equal(fa_value left, fa_value right) {
    return left == right;
}

static inline fa_value fa_unit_equal(fa_value left, fa_value right) {
    return left == right;
}

#endif
