/* Sets up Boehm GC, and allocates from it. */
#include "collector.h"

#include "fandc/allocate.h"
#include "fandc/program.h"
#include "pages.h"

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <stdbool.h>
#include <stdlib.h>

enum {
    GRANULE_SIZE = FA_GRANULE_WORDS * sizeof(fa_value),
};

fa_value *fa_free_lists[FA_SIZE_CLASSES];

static void *checked(void *object) {
    if (object == NULL) {
        fa_out_of_memory();
    }
    return object;
}

fa_value *fa_refill(size_t granules) {
    void *list = NULL;
    GC_generic_malloc_many(granules * GRANULE_SIZE, GC_I_NORMAL, &list);
    return checked(list);
}

fa_value *fa_allocate_large(size_t words) {
    return checked(GC_malloc(words * sizeof(fa_value)));
}

fa_value *fa_allocate_atomic(size_t words) {
    return checked(GC_malloc_atomic(words * sizeof(fa_value)));
}

int64_t fa_bytes_allocated(void) {
    size_t bytes = GC_get_total_bytes();
    for (size_t granules = 1; granules < FA_SIZE_CLASSES; granules++) {
        for (fa_value *spare = fa_free_lists[granules]; spare; spare = fa_to_pointer(*spare)) {
            bytes -= granules * GRANULE_SIZE;
        }
    }
    return (int64_t)bytes;
}

void fa_run_with_collector(void (*program)(void)) {
    struct GC_stack_base base = {.mem_base = __builtin_frame_address(0)};
    GC_set_stackbottom(NULL, &base);
    GC_set_all_interior_pointers(0);
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_INIT();
    for (size_t tag = 1; tag < GRANULE_SIZE; tag++) {
        GC_register_displacement(tag);
    }
    GC_set_min_bytes_allocd((size_t)8 * MIB);
    program();
    GC_reachable_here(&base);
}
