/* Making arrays, and moving records between their flat form in an array and objects of their own.
 */
#include "fandc/allocate.h"
#include "fandc/failure.h"
#include "fandc/state.h"

#include <inttypes.h>
#include <string.h>

enum {
    DIGIT_MASK = (1 << FA_LAYOUT_DIGIT_BITS) - 1,
};

/* A place in a flat record, and the digits that describe the rest of it. */
typedef struct {
    fa_value *word;
    uint64_t digits;
} Cursor;

/* Where typed code reads and writes a record whose array is not flat. */
static fa_value scratch[FA_LAYOUT_DIGITS];

static Cursor cursor_at(fa_value *words, fa_value layout) {
    return (Cursor){words, layout >> FA_LAYOUT_DIGIT_BITS};
}

/* Moves past the next digit if it is this one. */
static bool take(Cursor *cursor, unsigned digit) {
    if ((cursor->digits & DIGIT_MASK) != digit) {
        return false;
    }
    cursor->digits >>= FA_LAYOUT_DIGIT_BITS;
    return true;
}

static void flatten(Cursor *cursor, fa_value record) {
    take(cursor, FA_LAYOUT_OPEN);
    for (const fa_value *field = fa_to_pointer(record); !take(cursor, FA_LAYOUT_CLOSE); field++) {
        if (take(cursor, FA_LAYOUT_WORD)) {
            *cursor->word++ = *field;
        } else {
            flatten(cursor, *field);
        }
    }
}

static fa_value box(Cursor *cursor) {
    fa_value fields[FA_LAYOUT_DIGITS];
    size_t count = 0;
    take(cursor, FA_LAYOUT_OPEN);
    do {
        fields[count++] = take(cursor, FA_LAYOUT_WORD) ? *cursor->word++ : box(cursor);
    } while (!take(cursor, FA_LAYOUT_CLOSE));
    fa_value *record = fa_allocate_kind(FA_IMMUTABLE, count);
    return fa_from_pointer(memcpy(record, fields, count * sizeof *fields));
}

static fa_array *make_packed(size_t length, bool element) {
    fa_array *array = fa_allocate_sequence(FA_ATOMIC, sizeof *array, length, sizeof(bool));
    *array = (fa_array){.packed_count = length};
    memset(array->words, element, length);
    return array;
}

static fa_array *make_words(fa_kind kind, size_t length, fa_value element) {
    fa_array *array = fa_allocate_sequence(kind, sizeof *array, length, sizeof(fa_value));
    *array = (fa_array){.word_count = length};
    for (size_t i = 0; i < length; i++) {
        array->words[i] = element;
    }
    return array;
}

static fa_array *make_flat(fa_kind kind, fa_value layout, size_t length, fa_value element) {
    size_t width = fa_layout_width(layout);
    fa_array *array = fa_allocate_sequence(kind, sizeof *array, length, width * sizeof(fa_value));
    *array = (fa_array){.record_count = length, .layout = layout};
    if (length > 0) {
        Cursor first = cursor_at(array->words, layout);
        flatten(&first, element);
    }
    for (size_t i = width; i < length * width; i++) {
        array->words[i] = array->words[i - width];
    }
    return array;
}

fa_value fa_array_make_of(fa_value elements, fa_value length, fa_value element,
                          const char *position) {
    if (fa_to_int(length) < 0) {
        fa_runtime_error(position, "an array cannot have the negative length %" PRId64,
                         fa_to_int(length));
    }
    fa_kind kind = (elements & DIGIT_MASK) == FA_SCALAR_ELEMENTS ? FA_ATOMIC : FA_SCANNED;
    if (elements >= FA_FIRST_LAYOUT) {
        return fa_from_pointer(make_flat(kind, elements, length, element));
    }
    if (elements == FA_BOOL_ELEMENTS) {
        return fa_from_pointer(make_packed(length, element != 0));
    }
    return fa_from_pointer(make_words(kind, length, element));
}

void fa_index_error(const fa_array *array, fa_value index, const char *position) {
    fa_runtime_error(position, "index %" PRId64 " is out of bounds for an array of length %" PRIu64,
                     fa_to_int(index), fa_array_length(fa_from_pointer(array)));
}

fa_value fa_read_boxed_record(fa_value array, fa_value index, fa_value layout,
                              const char *position) {
    Cursor copy = cursor_at(scratch, layout);
    flatten(&copy, fa_array_get_word(array, index, position));
    return fa_from_pointer(scratch);
}

fa_value fa_open_boxed_record(fa_value array, fa_value index, const char *position) {
    fa_array_word(fa_to_pointer(array), index, position);
    return fa_from_pointer(scratch);
}

void fa_close_boxed_record(fa_value array, fa_value index, fa_value layout) {
    Cursor copy = cursor_at(scratch, layout);
    fa_array_set_word(array, index, box(&copy), NULL);
}

static Cursor flat_element(fa_array *array, size_t index) {
    return cursor_at(&array->words[index * fa_layout_width(array->layout)], array->layout);
}

fa_value fa_array_get_other(fa_value array, fa_value index, const char *position) {
    fa_array *object = fa_to_pointer(array);
    if (index >= object->record_count) {
        return fa_array_get_bool(array, index, position);
    }
    Cursor cursor = flat_element(object, index);
    return box(&cursor);
}

fa_value fa_array_set_other(fa_value array, fa_value index, fa_value element,
                            const char *position) {
    fa_array *object = fa_to_pointer(array);
    if (index >= object->record_count) {
        return fa_array_set_bool(array, index, element, position);
    }
    Cursor cursor = flat_element(object, index);
    flatten(&cursor, element);
    return FA_UNIT;
}
