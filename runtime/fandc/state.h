/* Mutable state: Ref, which is an object of one word, and Array. */
#ifndef FANDC_STATE_H
#define FANDC_STATE_H

#include "allocate.h"
#include "value.h"

#include <stdbool.h>

static inline fa_value fa_ref_new(fa_value contents) {
    fa_value *cell = fa_allocate(1);
    *cell = contents;
    return fa_from_pointer(cell);
}

static inline fa_value fa_ref_get(fa_value ref) {
    const fa_value *cell = fa_to_pointer(ref);
    return *cell;
}

static inline fa_value fa_ref_set(fa_value ref, fa_value contents) {
    fa_value *cell = fa_to_pointer(ref);
    *cell = contents;
    return FA_UNIT;
}

/* What the compiler knows about the elements of a new array. */
typedef enum {
    FA_ANY_ELEMENTS,
    FA_SCALAR_ELEMENTS, /* never pointers, so the collector skips them */
    FA_BOOL_ELEMENTS,   /* packed, a byte each */
} fa_elements;

/* An array holds words, or else it is packed; one of the counts is zero. Code that cannot tell from
 * the type tries one bounds check and then the other.
 *
 * The counts have a type that no element can alias, so they stay in registers across stores. */
typedef struct {
    unsigned long long word_count;
    unsigned long long packed_count;
    fa_value words[];
} fa_array;

fa_value fa_array_make_of(fa_value elements, fa_value length, fa_value element,
                          const char *position);

static inline fa_value fa_array_make(fa_value length, fa_value element, const char *position) {
    return fa_array_make_of(FA_ANY_ELEMENTS, length, element, position);
}

static inline fa_value fa_array_length(fa_value array) {
    const fa_array *object = fa_to_pointer(array);
    return object->word_count + object->packed_count;
}

/* Given the array, and not just its length, so that the C compiler keeps a pointer to it for the
 * collector to find, however it rewrites the arithmetic on indices. */
_Noreturn void fa_index_error(const fa_array *array, fa_value index, const char *position)
    __attribute__((__cold__));

/* For elements that are known not to be Bool. As an unsigned word a negative index is huge, so one
 * comparison checks both ends. */

static inline fa_value *fa_array_word(fa_array *array, fa_value index, const char *position) {
    if (index >= array->word_count) {
        fa_index_error(array, index, position);
    }
    return &array->words[index];
}

static inline fa_value fa_array_get_word(fa_value array, fa_value index, const char *position) {
    return *fa_array_word(fa_to_pointer(array), index, position);
}

static inline fa_value fa_array_set_word(fa_value array, fa_value index, fa_value element,
                                         const char *position) {
    *fa_array_word(fa_to_pointer(array), index, position) = element;
    return FA_UNIT;
}

/* For elements of type Bool, which are packed unless polymorphic code made the array. */

static inline fa_value fa_array_get_bool(fa_value array, fa_value index, const char *position) {
    const fa_array *object = fa_to_pointer(array);
    if (__builtin_expect(index < object->packed_count, 1)) {
        return ((const bool *)object->words)[index];
    }
    return fa_array_get_word(array, index, position);
}

static inline fa_value fa_array_set_bool(fa_value array, fa_value index, fa_value element,
                                         const char *position) {
    fa_array *object = fa_to_pointer(array);
    if (__builtin_expect(index < object->packed_count, 1)) {
        ((bool *)object->words)[index] = element != 0;
        return FA_UNIT;
    }
    return fa_array_set_word(array, index, element, position);
}

/* For elements of any type. */

static inline fa_value fa_array_get(fa_value array, fa_value index, const char *position) {
    const fa_array *object = fa_to_pointer(array);
    if (__builtin_expect(index < object->word_count, 1)) {
        return object->words[index];
    }
    return fa_array_get_bool(array, index, position);
}

static inline fa_value fa_array_set(fa_value array, fa_value index, fa_value element,
                                    const char *position) {
    fa_array *object = fa_to_pointer(array);
    if (__builtin_expect(index < object->word_count, 1)) {
        object->words[index] = element;
        return FA_UNIT;
    }
    return fa_array_set_bool(array, index, element, position);
}

#endif
