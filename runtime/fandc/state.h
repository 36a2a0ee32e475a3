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
    FA_SCALAR_ELEMENTS,  /* never pointers, so the collector skips them */
    FA_BOOL_ELEMENTS,    /* packed, a byte each */
    FA_POINTER_ELEMENTS, /* neither Bool nor records */
    FA_FIRST_LAYOUT = 8, /* any number from here up is a layout: records, stored flat */
} fa_elements;

/* A layout spells out how a record nests, in digits of two bits from the least significant up:
 * {mass, position : {x, y}} is OPEN WORD OPEN WORD WORD CLOSE CLOSE. Below those digits are two
 * bits more, which are FA_SCALAR_ELEMENTS if no word is a pointer. */
enum {
    FA_LAYOUT_WORD = 1,
    FA_LAYOUT_OPEN = 2,
    FA_LAYOUT_CLOSE = 3,
    FA_LAYOUT_DIGIT_BITS = 2,
    FA_LAYOUT_DIGITS = 30, /* at most */
};

/* How many digits are WORD: those with the low bit set and the high bit clear. */
static inline size_t fa_layout_width(fa_value layout) {
    return (size_t)__builtin_popcountll(layout & ~(layout >> 1) & UINT64_C(0x5555555555555554));
}

/* An array holds words, packed Bools or flat records, and the other two counts are zero. Code that
 * cannot tell which from the type tries one bounds check after another.
 *
 * The counts have a type that no element can alias, so they stay in registers across stores. */
typedef struct {
    unsigned long long word_count;
    unsigned long long packed_count;
    unsigned long long record_count;
    unsigned long long layout;
    fa_value words[];
} fa_array;

fa_value fa_array_make_of(fa_value elements, fa_value length, fa_value element,
                          const char *position);

static inline fa_value fa_array_make(fa_value length, fa_value element, const char *position) {
    return fa_array_make_of(FA_ANY_ELEMENTS, length, element, position);
}

static inline fa_value fa_array_length(fa_value array) {
    const fa_array *object = fa_to_pointer(array);
    return object->word_count + object->packed_count + object->record_count;
}

/* Given the array, and not just its length, so that the C compiler keeps a pointer to it for the
 * collector to find, however it rewrites the arithmetic on indices. */
_Noreturn void fa_index_error(const fa_array *array, fa_value index, const char *position)
    __attribute__((__cold__));

/* For elements that are known to be neither Bool nor records. As an unsigned word a negative index
 * is huge, so one comparison checks both ends. */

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

/* For Bools that are known to be packed. */

static inline bool *fa_array_byte(fa_array *array, fa_value index, const char *position) {
    if (index >= array->packed_count) {
        fa_index_error(array, index, position);
    }
    return &((bool *)array->words)[index];
}

static inline fa_value fa_array_get_packed(fa_value array, fa_value index, const char *position) {
    return *fa_array_byte(fa_to_pointer(array), index, position);
}

static inline fa_value fa_array_set_packed(fa_value array, fa_value index, fa_value element,
                                           const char *position) {
    *fa_array_byte(fa_to_pointer(array), index, position) = element != 0;
    return FA_UNIT;
}

/* For elements of type Bool, which are packed unless polymorphic code made the array. */

static inline fa_value fa_array_get_bool(fa_value array, fa_value index, const char *position) {
    const fa_array *object = fa_to_pointer(array);
    if (__builtin_expect(index < object->packed_count, 1)) {
        return fa_array_get_packed(array, index, position);
    }
    return fa_array_get_word(array, index, position);
}

static inline fa_value fa_array_set_bool(fa_value array, fa_value index, fa_value element,
                                         const char *position) {
    const fa_array *object = fa_to_pointer(array);
    if (__builtin_expect(index < object->packed_count, 1)) {
        return fa_array_set_packed(array, index, element, position);
    }
    return fa_array_set_word(array, index, element, position);
}

/* For records that are known to be flat: the address of an element's words. */
static inline fa_value fa_array_flat_record(fa_value array, fa_value index, fa_value layout,
                                            const char *position) {
    const fa_array *object = fa_to_pointer(array);
    if (index >= object->record_count) {
        fa_index_error(object, index, position);
    }
    return fa_from_pointer(&object->words[index * fa_layout_width(layout)]);
}

/* For records of a known layout, which are flat unless polymorphic code made the array.
 * An element's words are read, or written between an open and a close, at the address returned. If
 * it is not flat, that is the address of a copy. */

fa_value fa_read_boxed_record(fa_value array, fa_value index, fa_value layout, const char *position)
    __attribute__((__cold__));
fa_value fa_open_boxed_record(fa_value array, fa_value index, const char *position)
    __attribute__((__cold__));
void fa_close_boxed_record(fa_value array, fa_value index, fa_value layout)
    __attribute__((__cold__));

static inline fa_value fa_array_read_record(fa_value array, fa_value index, fa_value layout,
                                            const char *position) {
    const fa_array *object = fa_to_pointer(array);
    if (index < object->record_count) {
        return fa_array_flat_record(array, index, layout, position);
    }
    return fa_read_boxed_record(array, index, layout, position);
}

static inline fa_value fa_array_open_record(fa_value array, fa_value index, fa_value layout,
                                            const char *position) {
    const fa_array *object = fa_to_pointer(array);
    if (index < object->record_count) {
        return fa_array_flat_record(array, index, layout, position);
    }
    return fa_open_boxed_record(array, index, position);
}

static inline fa_value fa_array_close_record(fa_value array, fa_value index, fa_value layout) {
    const fa_array *object = fa_to_pointer(array);
    if (index >= object->record_count) {
        fa_close_boxed_record(array, index, layout);
    }
    return FA_UNIT;
}

/* For elements of any type. A flat record is copied to or from an object of its own. */

fa_value fa_array_get_other(fa_value array, fa_value index, const char *position);
fa_value fa_array_set_other(fa_value array, fa_value index, fa_value element, const char *position);

static inline fa_value fa_array_get(fa_value array, fa_value index, const char *position) {
    const fa_array *object = fa_to_pointer(array);
    if (__builtin_expect(index < object->word_count, 1)) {
        return object->words[index];
    }
    return fa_array_get_other(array, index, position);
}

static inline fa_value fa_array_set(fa_value array, fa_value index, fa_value element,
                                    const char *position) {
    fa_array *object = fa_to_pointer(array);
    if (__builtin_expect(index < object->word_count, 1)) {
        object->words[index] = element;
        return FA_UNIT;
    }
    return fa_array_set_other(array, index, element, position);
}

#endif
