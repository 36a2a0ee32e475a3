/* Mutable state. A Ref is an object of one word, and an Array is its length and then its elements.
 */
#ifndef FANDC_STATE_H
#define FANDC_STATE_H

#include "allocate.h"
#include "value.h"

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

/* The length's type is one that no fa_value can alias, so the C compiler keeps it in a register
 * across stores to the elements. */
typedef struct {
    unsigned long long length;
    fa_value elements[];
} fa_array;

fa_value fa_array_make(fa_value length, fa_value element, const char *position);

_Noreturn void fa_index_error(fa_value index, fa_value length, const char *position)
    __attribute__((__cold__));

static inline fa_value fa_array_length(fa_value array) {
    const fa_array *object = fa_to_pointer(array);
    return object->length;
}

/* As an unsigned word a negative index is huge, so one comparison checks both ends. */
static inline fa_value *fa_array_element(fa_value array, fa_value index, const char *position) {
    fa_array *object = fa_to_pointer(array);
    if (index >= object->length) {
        fa_index_error(index, object->length, position);
    }
    return &object->elements[index];
}

static inline fa_value fa_array_get(fa_value array, fa_value index, const char *position) {
    return *fa_array_element(array, index, position);
}

static inline fa_value fa_array_set(fa_value array, fa_value index, fa_value element,
                                    const char *position) {
    *fa_array_element(array, index, position) = element;
    return FA_UNIT;
}

#endif
