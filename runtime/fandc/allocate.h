/* Allocation from the collected heap.
 *
 * An object stays alive while the heap or static data holds a pointer to its start, or the stack or
 * a register holds one to any part of it. Memory from malloc is not scanned. No function here
 * returns NULL: lack of memory is a runtime error. */
#ifndef FANDC_ALLOCATE_H
#define FANDC_ALLOCATE_H

#include "value.h"

#include <stddef.h>

enum {
    FA_GRANULE_WORDS = 2, /* the collector rounds every size up to a multiple of this */
    FA_SIZE_CLASSES = 25, /* objects of fewer granules than this are allocated inline */
};

/* Free objects by their size in granules, linked through their first words. */
extern fa_value *fa_free_lists[FA_SIZE_CLASSES];

fa_value *fa_refill(size_t granules);
fa_value *fa_allocate_large(size_t words);

/* An object of one word or more, which the caller fills. */
static inline fa_value *fa_allocate(size_t words) {
    size_t granules = (words + FA_GRANULE_WORDS - 1) / FA_GRANULE_WORDS;
    if (granules >= FA_SIZE_CLASSES) {
        return fa_allocate_large(words);
    }
    fa_value *object = fa_free_lists[granules];
    if (__builtin_expect(object == NULL, 0)) {
        object = fa_refill(granules);
    }
    fa_free_lists[granules] = fa_to_pointer(object[0]);
    return object;
}

/* Likewise, for an object that never holds a pointer into the heap. It is not scanned. */
fa_value *fa_allocate_atomic(size_t words);

/* A string whose length and final zero are set, and whose bytes the caller fills. */
fa_string *fa_allocate_string(size_t length);

fa_value fa_string_from_bytes(const char *bytes, size_t length);

/* NULL gives the empty string. */
fa_value fa_string_from_c(const char *text);

/* How much the program has allocated so far, to the byte. */
int64_t fa_bytes_allocated(void);

#endif
