/* The objects whose size is known only at run time: strings and arrays. */
#include "fandc/allocate.h"
#include "fandc/program.h"
#include "fandc/state.h"

#include <inttypes.h>
#include <string.h>

/* No machine has room for this many of anything, and sizes below it cannot overflow. */
static void check_possible(uint64_t count) {
    if (count >= (uint64_t)1 << 56) {
        fa_out_of_memory();
    }
}

static size_t words_for(size_t bytes) {
    return (bytes + sizeof(fa_value) - 1) / sizeof(fa_value);
}

fa_string *fa_allocate_string(size_t length) {
    check_possible(length);
    fa_string *string = (fa_string *)fa_allocate_atomic(words_for(sizeof(fa_string) + length + 1));
    string->length = length;
    string->bytes[length] = '\0';
    return string;
}

fa_value fa_string_from_bytes(const char *bytes, size_t length) {
    fa_string *string = fa_allocate_string(length);
    if (length > 0) {
        memcpy(string->bytes, bytes, length);
    }
    return fa_from_pointer(string);
}

fa_value fa_string_from_c(const char *text) {
    return fa_string_from_bytes(text, text == NULL ? 0 : strlen(text));
}

static fa_array *allocate_array(fa_kind kind, size_t length, size_t element_size) {
    size_t size = sizeof(fa_array) + length * element_size;
    return (fa_array *)fa_allocate_kind(kind, words_for(size));
}

static fa_array *make_packed(size_t length, bool element) {
    fa_array *array = allocate_array(FA_ATOMIC, length, sizeof(bool));
    array->word_count = 0;
    array->packed_count = length;
    memset(array->words, element, length);
    return array;
}

static fa_array *make_words(fa_kind kind, size_t length, fa_value element) {
    fa_array *array = allocate_array(kind, length, sizeof(fa_value));
    array->word_count = length;
    array->packed_count = 0;
    for (size_t i = 0; i < length; i++) {
        array->words[i] = element;
    }
    return array;
}

fa_value fa_array_make_of(fa_value elements, fa_value length, fa_value element,
                          const char *position) {
    if (fa_to_int(length) < 0) {
        fa_runtime_error(position, "an array cannot have the negative length %" PRId64,
                         fa_to_int(length));
    }
    check_possible(length);
    if (elements == FA_BOOL_ELEMENTS) {
        return fa_from_pointer(make_packed(length, element != 0));
    }
    fa_kind kind = elements == FA_SCALAR_ELEMENTS ? FA_ATOMIC : FA_SCANNED;
    return fa_from_pointer(make_words(kind, length, element));
}

void fa_index_error(const fa_array *array, fa_value index, const char *position) {
    fa_runtime_error(position, "index %" PRId64 " is out of bounds for an array of length %" PRIu64,
                     fa_to_int(index), fa_array_length(fa_from_pointer(array)));
}
