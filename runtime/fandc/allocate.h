/* Allocation from the collected heap.
 *
 * An object stays alive while the heap, static data, the stack or a register holds a pointer to it,
 * with or without a tag. Memory from malloc is not scanned. No function here returns NULL: lack of
 * memory is a runtime error. */
#ifndef FANDC_ALLOCATE_H
#define FANDC_ALLOCATE_H

#include "value.h"

#include <stddef.h>

enum {
    FA_GRANULE_WORDS = 2, /* the collector rounds every size up to a multiple of this */
    FA_SIZE_CLASSES = 25, /* objects of fewer granules than this are allocated inline */
};

typedef enum {
    FA_ATOMIC,  /* never holds a pointer into the heap, so the collector skips it */
    FA_SCANNED, /* any word may be a pointer */
    FA_KINDS,
} fa_kind;

/* Free objects by kind and by size in granules, linked through their first words. */
extern fa_value *fa_free_lists[FA_KINDS][FA_SIZE_CLASSES];

/* The slow paths: a new list of one free object or more, and an object too large for any list. */
fa_value *fa_refill(fa_kind kind, size_t granules) __attribute__((__returns_nonnull__));
fa_value *fa_allocate_large(fa_kind kind, size_t words) __attribute__((__returns_nonnull__));

static inline fa_value *fa_allocate_kind(fa_kind kind, size_t words) {
    size_t granules = (words + FA_GRANULE_WORDS - 1) / FA_GRANULE_WORDS;
    if (granules >= FA_SIZE_CLASSES) {
        return fa_allocate_large(kind, words);
    }
    fa_value *object = fa_free_lists[kind][granules];
    if (__builtin_expect(object == NULL, 0)) {
        object = fa_refill(kind, granules);
    }
    fa_free_lists[kind][granules] = fa_to_pointer(object[0]);
    if (kind == FA_ATOMIC) {
        /* A thread of C's may collect at any moment, and walks this list. So the object must be off
         * it before the link is overwritten. This is no instruction, only that order. */
        __asm__ volatile("" : "+m"(object[0]) : "m"(fa_free_lists[kind][granules]));
    }
    return object;
}

/* An object of one word or more, aligned to a granule. The caller fills every word. */
static inline fa_value *fa_allocate(size_t words) {
    return fa_allocate_kind(FA_SCANNED, words);
}

static inline fa_value *fa_allocate_atomic(size_t words) {
    return fa_allocate_kind(FA_ATOMIC, words);
}

/* An object of `header` bytes and then `count` items, however many that is. */
void *fa_allocate_sequence(fa_kind kind, size_t header, size_t count, size_t item_size);

/* A string whose length and final zero are set, and whose bytes the caller fills. */
fa_string *fa_allocate_string(size_t length);

fa_value fa_string_from_bytes(const char *bytes, size_t length);

/* NULL gives the empty string. */
fa_value fa_string_from_c(const char *text);

/* How much the program has allocated so far, to the byte. */
int64_t fa_bytes_allocated(void);

#endif
