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
    FA_ATOMIC,    /* never holds a pointer into the heap, so the collector skips it */
    FA_SCANNED,   /* any word may be a pointer */
    FA_IMMUTABLE, /* the same, but a word is written only at once, or while it is FA_UNFILLED */
    FA_KINDS,
} fa_kind;

/* In a word that will be written after something else has been allocated. It is no address, and a
 * number that happens to equal it costs only a little time. */
#define FA_UNFILLED ((fa_value)0x7E57AB1D)

/* Room for a whole number of objects of one size, side by side. It holds what dead ones left. */
typedef struct {
    fa_value *next;
    fa_value *limit;
} fa_run;

/* By kind, and by size in granules. */
extern fa_run fa_runs[FA_KINDS][FA_SIZE_CLASSES];

/* The slow paths: the first object of a new run, and an object too large for any run. */
fa_value *fa_refill(fa_kind kind, size_t granules) __attribute__((__returns_nonnull__));
fa_value *fa_allocate_large(fa_kind kind, size_t words) __attribute__((__returns_nonnull__));

/* For a small object that is filled before anything else is allocated. */
static inline fa_value *fa_take(fa_kind kind, size_t words) {
    size_t granules = (words + FA_GRANULE_WORDS - 1) / FA_GRANULE_WORDS;
    fa_run *run = &fa_runs[kind][granules];
    fa_value *object = run->next;
    if (__builtin_expect(object == run->limit, 0)) {
        object = fa_refill(kind, granules);
    } else {
        run->next = object + granules * FA_GRANULE_WORDS;
    }
    /* The C compiler must keep this address itself, and not one beside it. */
    __asm__("" : "+r"(object));
    if (kind != FA_ATOMIC && words % FA_GRANULE_WORDS != 0) {
        object[words] = 0;
    }
    return object;
}

/* What a dead object left must not be taken for pointers. The C compiler drops the stores to words
 * that are filled at once. */
static inline fa_value *fa_allocate_kind(fa_kind kind, size_t words) {
    if (words > (size_t)(FA_SIZE_CLASSES - 1) * FA_GRANULE_WORDS) {
        return fa_allocate_large(kind, words);
    }
    fa_value *object = fa_take(kind, words);
    for (size_t i = 0; kind != FA_ATOMIC && i < words; i++) {
        object[i] = kind == FA_IMMUTABLE ? FA_UNFILLED : 0;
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
