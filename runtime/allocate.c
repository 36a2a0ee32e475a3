/* Allocation that is not inline. Small objects come from Boehm GC a block's worth at a time. */
#include "fandc/allocate.h"

#include "collector.h"
#include "fandc/generated.h"
#include "fandc/program.h"
#include "pages.h"
#include "schedule.h"
#include "stress.h"

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <string.h>

_Static_assert(GRANULE_SIZE == GC_GRANULE_BYTES, "the runtime needs a 64-bit target");

enum {
    BLOCK_SIZE = 4096, /* the collector's, as it is usually built; only speed depends on it */
    FENCE_SPACING = 16,
    FENCE_POSTS = 256,
    CACHED_HEAP = 32 * MIB, /* up to here, the order of objects is not worth changing */
};

fa_value *fa_free_lists[FA_KINDS][FA_SIZE_CLASSES];

/* Bytes that the collector counts as allocated, but that the program never got. */
static size_t withheld_bytes;

static fa_value *checked(void *object) {
    if (object == NULL) {
        fa_note_failed_request();
        fa_out_of_memory();
    }
    return object;
}

fa_value *fa_allocate_large(fa_kind kind, size_t words) {
    size_t bytes = words * sizeof(fa_value);
    if (bytes >= MIB) {
        fa_wipe_stack(); /* or the last such request's frames may keep its object alive */
    }
    fa_begin_request(bytes);
    /* The collector adds a byte, for C's pointers past the end, and rounds up to whole words. */
    fa_value *object = GC_generic_malloc(bytes - 1, fa_collector_kind(kind));
    __asm__("" : "+r"(object)); /* so the C compiler must not go by the size that was asked for */
    fa_end_request();
    checked(object);
    if (kind == FA_ATOMIC) {
        fa_note_large_atomic(bytes);
        if (fa_is_stressed()) {
            fa_watch_atomic(object, words);
        }
    }
    return object;
}

/* The collector files runs of free blocks by length, and tries every length up to the first that it
 * has. Were the free space one long run, that search would be a quarter of the cost of a refill. So
 * one object in every sixteenth block is kept for good, until the table of them is full. */
static fa_value *without_fence_post(fa_value *list, size_t granules) {
    static fa_value *volatile posts[FENCE_POSTS];
    size_t block = (uintptr_t)list / BLOCK_SIZE;
    fa_value *volatile *post = &posts[block / FENCE_SPACING % FENCE_POSTS];
    fa_value *rest = fa_to_pointer(list[0]);
    if (block % FENCE_SPACING != 0 || *post != NULL || rest == NULL) {
        return list;
    }
    *post = list;
    list[0] = 0;
    withheld_bytes += granules * GRANULE_SIZE;
    return rest;
}

/* The collector hands out blocks upwards, but the objects within each downwards. Reversed, data
 * lies in the order in which it was made, and the processor can fetch it ahead. */
static fa_value *reversed(fa_value *list) {
    fa_value *result = NULL;
    while (list != NULL) {
        fa_value *rest = fa_to_pointer(list[0]);
        list[0] = fa_from_pointer(result);
        result = list;
        list = rest;
    }
    return result;
}

typedef struct {
    fa_value **list;
    size_t granules;
    bool reverses;
} Refill;

/* Runs under the collector's lock, since a collection would lose a list that is in pieces. */
static void *arrange(void *context) {
    const Refill *refill = context;
    if ((*refill->list)[0] == 0) { /* from a full heap comes one object, which may be padded */
        withheld_bytes += GC_size(*refill->list) - refill->granules * GRANULE_SIZE;
    }
    fa_value *objects = without_fence_post(*refill->list, refill->granules);
    *refill->list = refill->reverses ? reversed(objects) : objects;
    return *refill->list;
}

__attribute__((noinline)) static fa_value *refill_list(fa_kind kind, size_t granules) {
    if (fa_is_stressed()) {
        /* A list of one, so that every allocation is a chance to collect. */
        fa_value *object = fa_allocate_large(kind, granules * FA_GRANULE_WORDS);
        object[0] = 0;
        return object;
    }
    fa_value **list = &fa_free_lists[kind][granules];
    fa_begin_request(BLOCK_SIZE);
    GC_generic_malloc_many(granules * GRANULE_SIZE, fa_collector_kind(kind), (void **)list);
    fa_end_request();
    checked(*list);
    Refill refill = {list, granules, .reverses = GC_get_heap_size() > CACHED_HEAP};
    return GC_call_with_alloc_lock(arrange, &refill);
}

/* A dead address on the stack shows through the gaps in later frames, and can keep all the rest of
 * a lazy stream alive. So the collector's frames find none, and leave none. */
fa_value *fa_refill(fa_kind kind, size_t granules) {
    fa_wipe_stack();
    fa_value *objects = refill_list(kind, granules);
    fa_wipe_stack();
    return objects;
}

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

static size_t bytes_on_free_lists(void) {
    size_t bytes = 0;
    for (size_t kind = 0; kind < FA_KINDS; kind++) {
        for (size_t granules = 1; granules < FA_SIZE_CLASSES; granules++) {
            const fa_value *object = fa_free_lists[kind][granules];
            for (; object != NULL; object = fa_to_pointer(object[0])) {
                bytes += granules * GRANULE_SIZE;
            }
        }
    }
    return bytes;
}

int64_t fa_bytes_allocated(void) {
    return (int64_t)(fa_bytes_requested() - withheld_bytes - bytes_on_free_lists());
}
