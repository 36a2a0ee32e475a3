/* The objects whose size is known only at run time: strings and arrays. */
#include "fandc/allocate.h"
#include "fandc/program.h"
#include "fandc/state.h"

#include <inttypes.h>
#include <string.h>

/* No machine has this many bytes, and sizes below it cannot overflow. */
static const uint64_t impossible_size = (uint64_t)1 << 56;

fa_string *fa_allocate_string(size_t length) {
    if (length >= impossible_size) {
        fa_out_of_memory();
    }
    size_t text_words = length / sizeof(fa_value) + 1; /* with room for the zero */
    fa_string *string = (fa_string *)fa_allocate_atomic(1 + text_words);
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

fa_value fa_array_make(fa_value length, fa_value element, const char *position) {
    if (fa_to_int(length) < 0) {
        fa_runtime_error(position, "an array cannot have the negative length %" PRId64,
                         fa_to_int(length));
    }
    if (length >= impossible_size) {
        fa_out_of_memory();
    }
    fa_array *array = (fa_array *)fa_allocate(1 + length);
    array->length = length;
    for (size_t i = 0; i < length; i++) {
        array->elements[i] = element;
    }
    return fa_from_pointer(array);
}

void fa_index_error(fa_value index, fa_value length, const char *position) {
    fa_runtime_error(position, "index %" PRId64 " is out of bounds for an array of length %" PRIu64,
                     fa_to_int(index), length);
}
