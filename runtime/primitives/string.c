/* Comparing, joining, cutting and searching strings. */
#include "fandc.h"
#include "primitives/utf8.h"

#include <inttypes.h>
#include <string.h>

void fa_offset_error(fa_value offset, fa_value string, const char *position) {
    fa_runtime_error(position,
                     "offset %" PRId64 " is out of bounds for a string of %" PRIu64 " bytes",
                     fa_to_int(offset), fa_string_size(string));
}

fa_value fa_string_decode_wide(fa_value offset, fa_value string) {
    const fa_string *text = fa_to_string(string);
    return fa_utf8_decode(text->bytes + offset, text->length - offset);
}

int fa_string_compare(fa_value left, fa_value right) {
    const fa_string *first = fa_to_string(left);
    const fa_string *second = fa_to_string(right);
    size_t common = first->length < second->length ? first->length : second->length;
    int order = memcmp(first->bytes, second->bytes, common);
    if (order != 0 || first->length == second->length) {
        return order;
    }
    return first->length < second->length ? -1 : 1;
}

fa_value fa_string_concatenate(fa_value left, fa_value right) {
    const fa_string *first = fa_to_string(left);
    const fa_string *second = fa_to_string(right);
    if (first->length == 0) {
        return right;
    }
    if (second->length == 0) {
        return left;
    }
    fa_string *joined = fa_allocate_string(first->length + second->length);
    memcpy(joined->bytes, first->bytes, first->length);
    memcpy(joined->bytes + first->length, second->bytes, second->length);
    return fa_from_pointer(joined);
}

fa_value fa_string_length(fa_value string) {
    size_t count = 0;
    for (size_t offset = 0; offset < fa_string_size(string); count++) {
        offset += fa_char_size(fa_string_decode(offset, string, NULL));
    }
    return count;
}

static size_t clamp(fa_value offset, const fa_string *text) {
    if (fa_to_int(offset) < 0) {
        return 0;
    }
    return offset < text->length ? offset : text->length;
}

fa_value fa_string_slice(fa_value from, fa_value below, fa_value string) {
    const fa_string *text = fa_to_string(string);
    size_t start = clamp(from, text);
    size_t end = clamp(below, text);
    if (start == 0 && end == text->length) {
        return string;
    }
    return fa_string_from_bytes(text->bytes + start, start < end ? end - start : 0);
}

fa_value fa_string_find(fa_value needle, fa_value from, fa_value string) {
    const fa_string *text = fa_to_string(string);
    const fa_string *sought = fa_to_string(needle);
    size_t start = clamp(from, text);
    const char *found =
        memmem(text->bytes + start, text->length - start, sought->bytes, sought->length);
    return fa_from_int(found == NULL ? -1 : found - text->bytes);
}
