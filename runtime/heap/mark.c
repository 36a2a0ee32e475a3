/* The collector finds the roots, and has `trace_for_collector` called for each of the runtime's
 * objects that it reaches. From there the runtime traces by itself, which is quicker. */
#include "heap/group.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>

static Collection wanted;

/* Whether the last marking was for a collection of the runtime's, and which that was. */
static bool was_wanted;
static GC_word last_collection;

/* Marking the witness tells `fa_begin_marking` that this has been called. */
static void trace_for_collector(Lent *lent, const fa_value *object) {
    was_wanted &= wanted != COLLECTION_OF_C;
    const Block *witness = fa_some_block();
    if (witness != NULL) {
        GC_set_mark_bit(witness->start);
    }
    fa_trace_object(lent, object);
}

/* Marks its anchor. */
static void keep_block(Block *block) {
    GC_set_mark_bit(block->start);
}

static void clear_block(Block *block) {
    block->marks = (Bitmap){0};
    block->is_watched = false;
    keep_block(block);
}

static void scan_again(Block *block) {
    keep_block(block);
    if (!is_settled(block)) {
        block->is_watched = false;
        fa_trace_marked(&(Lent){0}, block);
    }
}

static void trace_again(void *object, size_t bytes, void *context) {
    (void)bytes;
    if (block_at(fa_from_pointer(object)) != NULL ||
        GC_get_kind_and_size(object, NULL) == fa_group->large_kind) {
        fa_trace_object(context, object);
    }
}

bool fa_are_marks_whole(void) {
    return was_wanted && GC_get_gc_no() == last_collection + 1;
}

static void *set_wanted(void *collection) {
    wanted = *(const Collection *)collection;
    return NULL;
}

void fa_expect_collection(Collection collection) {
    GC_call_with_alloc_lock(set_wanted, &collection);
}

/* Usually the collector has just cleared its marks and called nothing yet, as an unmarked witness
 * proves. Otherwise it has begun with other roots, or is recovering from a full stack, or keeps old
 * marks. It will not call for what it has marked already, so that is traced here. */
void fa_begin_marking(void) {
    const Block *witness = fa_some_block();
    bool has_begun = witness != NULL && GC_is_marked(witness->start);
    bool keeps_marks = wanted == COLLECTION_MINOR && !has_begun && fa_are_marks_whole();
    was_wanted = wanted != COLLECTION_OF_C;
    last_collection = GC_get_gc_no();
    fa_for_each_block(keeps_marks ? scan_again : clear_block);
    if (has_begun) {
        GC_enumerate_reachable_objects_inner(trace_again, &(Lent){0});
    }
}

bool fa_is_marked(const void *object) {
    const Block *block = block_at(fa_from_pointer(object));
    if (block == NULL) {
        return GC_is_marked(object);
    }
    return has_bit(&block->marks, granule_of(fa_from_pointer(object)));
}

static bool has_block(uintptr_t address) {
    return block_at(address) != NULL;
}

Heap fa_own_heap = {
    .has_block = has_block,
    .trace = trace_for_collector,
    .stock = fa_stock,
    .release_empty_blocks = fa_release_empty_blocks,
};
