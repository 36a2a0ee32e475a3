/* Objects that are too large for a run, and those whose size is found at run time. */
#include "fandc/allocate.h"

#include "fandc/failure.h"
#include "fandc/generated.h"
#include "heap/collector.h"
#include "heap/heap.h"
#include "os/pages.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <string.h>

static size_t large_bytes;

/* Large objects */

static fa_value *request_large(fa_kind kind, size_t bytes) {
    if (!fa_begin_request(bytes)) {
        fa_give_up_empty_blocks();
    }
    /* The collector adds a byte, for C's pointers past the end, and rounds up to whole words. */
    fa_value *object = GC_generic_malloc(bytes - 1, fa_collector_kind(kind));
    __asm__("" : "+r"(object)); /* so the C compiler must not go by the size that was asked for */
    fa_end_request();
    return object;
}

fa_value *fa_allocate_large(fa_kind kind, size_t words) {
    size_t bytes = words * sizeof(fa_value);
    if (bytes >= MIB) {
        fa_wipe_stack(); /* or the last such request's frames may keep its object alive */
    }
    fa_review_heap(bytes);
    fa_value *object = request_large(kind, bytes);
    if (object == NULL) {
        fa_free_all_garbage();
        object = request_large(kind, bytes);
    }
    if (object == NULL) {
        fa_out_of_memory();
    }
    large_bytes += GC_size(object);
    if (kind == FA_ATOMIC) {
        fa_note_unscanned(bytes);
        if (fa_is_stressed()) {
            fa_audit_atomic(object, words);
        }
    }
    return object;
}

int64_t fa_bytes_allocated(void) {
    return (int64_t)(large_bytes + fa_small_bytes());
}

/* Strings and other sequences */

void *fa_allocate_sequence(fa_kind kind, size_t header, size_t count, size_t item_size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, item_size, &bytes) || bytes > PTRDIFF_MAX) {
        fa_out_of_memory();
    }
    return fa_allocate_kind(kind, (header + bytes + sizeof(fa_value) - 1) / sizeof(fa_value));
}

fa_string *fa_allocate_string(size_t length) {
    fa_string *string = fa_allocate_sequence(FA_ATOMIC, sizeof(fa_string) + 1, length, 1);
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
