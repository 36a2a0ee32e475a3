/* How values are represented.
 *
 * Every value is one untagged word: an Int, the bits of a Double, a Char's scalar, a Bool as 0 or
 * 1, Unit as 0, or a pointer to the start of an object. The collector is conservative, so it needs
 * no tag to tell them apart, and numbers are never boxed. */
#ifndef FANDC_VALUE_H
#define FANDC_VALUE_H

#include <stdint.h>

typedef uint64_t fa_value;

#define FA_UNIT ((fa_value)0)

/* Immutable, on the heap or in static data. A zero byte follows the last one, for C's sake. */
typedef struct {
    uint64_t length;
    char bytes[];
} fa_string;

typedef union {
    fa_value bits;
    double number;
} fa_double_bits;

static inline fa_value fa_from_int(int64_t number) {
    return (fa_value)number;
}

static inline int64_t fa_to_int(fa_value value) {
    return (int64_t)value;
}

static inline fa_value fa_from_double(double number) {
    return (fa_double_bits){.number = number}.bits;
}

static inline double fa_to_double(fa_value value) {
    return (fa_double_bits){.bits = value}.number;
}

static inline fa_value fa_from_pointer(const void *pointer) {
    return (fa_value)(uintptr_t)pointer;
}

static inline void *fa_to_pointer(fa_value value) {
    return (void *)(uintptr_t)value;
}

#endif
