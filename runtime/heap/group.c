/* Adds the kinds of object, and passes what the collector asks about one to the right heap. */
#include "heap/group.h"

#include "heap/heap.h"

#include <gc/gc.h>
#include <gc/gc_disclaim.h>
#include <gc/gc_inline.h>
#include <pthread.h>

const HeapGroup *fa_group;

const Heap *fa_heap_at(uintptr_t address) {
    const Heap *heap = fa_group->heaps;
    while (heap != NULL && !heap->has_block(address)) {
        heap = heap->next;
    }
    return heap;
}

Stock fa_group_stock(void) {
    Stock sum = {0};
    for (const Heap *heap = fa_group->heaps; heap != NULL; heap = heap->next) {
        Stock stock = heap->stock();
        sum.owned += stock.owned;
        sum.empty += stock.empty;
        sum.surviving += stock.surviving;
        sum.unsettled += stock.unsettled;
        sum.taken += stock.taken;
        sum.bought += stock.bought;
    }
    return sum;
}

void fa_release_empty_blocks_of_group(void) {
    for (const Heap *heap = fa_group->heaps; heap != NULL; heap = heap->next) {
        heap->release_empty_blocks();
    }
}

/* Any heap can trace a large object, but the one that it points into does so faster. */
static const Heap *tracer_of(const fa_value *object) {
    if (fa_group->heaps->next == NULL) {
        return fa_group->heaps;
    }
    const Heap *heap = fa_heap_at(fa_from_pointer(object));
    size_t words = heap != NULL ? 0 : GC_size(object) / sizeof *object;
    for (size_t i = 0; i < words && heap == NULL; i++) {
        if (object[i] >= fa_from_pointer(GC_least_plausible_heap_addr)) {
            heap = fa_heap_at(object[i]);
        }
    }
    return heap != NULL ? heap : fa_group->heaps;
}

/* The collector may have several threads that mark. */
static struct GC_ms_entry *mark_from(GC_word *object, struct GC_ms_entry *top,
                                     struct GC_ms_entry *limit, GC_word environment) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    (void)environment;
    Lent lent = {top, limit};
    pthread_mutex_lock(&lock);
    tracer_of((const fa_value *)object)->trace(&lent, (const fa_value *)object);
    pthread_mutex_unlock(&lock);
    return lent.top;
}

/* The collector has marked little in a block, and asks before it reuses the rest. */
static int is_kept(void *granule) {
    return fa_heap_at(fa_from_pointer(granule)) != NULL;
}

/* Only the check under stress needs to tell our atomic objects from C's. */
static void add_kinds(HeapGroup *group) {
    GC_word descriptor = GC_MAKE_PROC(GC_new_proc(mark_from), 0);
    group->free_granules = GC_new_free_list();
    group->block_kind = (int)GC_new_kind(group->free_granules, descriptor, false, true);
    group->large_kind = (int)GC_new_kind(GC_new_free_list(), descriptor, false, true);
    group->atomic_kind = fa_is_stressed()
                             ? (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, false, false)
                             : GC_I_PTRFREE;
    GC_register_disclaim_proc(group->block_kind, is_kept, false);
}

typedef struct {
    HeapGroup *group;
    Heap *heap;
} Joining;

static void *add_heap(void *context) {
    const Joining *joining = context;
    joining->heap->next = joining->group->heaps;
    joining->group->heaps = joining->heap;
    return NULL;
}

void fa_join_group(HeapGroup *group, Heap *own) {
    fa_group = group;
    if (group->heaps == NULL) {
        add_kinds(group);
    }
    fa_start_tracing(group->large_kind);
    GC_call_with_alloc_lock(add_heap, &(Joining){group, own});
}
