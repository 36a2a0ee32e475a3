/* The collector finds the roots, and calls `mark_from` for each of the runtime's objects that it
 * reaches. From there the runtime traces by itself, which is quicker.
 *
 * A minor collection keeps the marks of the last, and so stops at every old object. That loses
 * nothing if each old object that could lead to an unmarked one is scanned again. It is either
 * mutable, or it was seen to be unfilled or to point out of the blocks, where marks are not kept.
 */
#include "heap/mark.h"

#include "heap/block.h"
#include "heap/trace.h"

#include <gc/gc.h>
#include <gc/gc_disclaim.h>
#include <gc/gc_mark.h>
#include <pthread.h>

static MarkedKinds kinds;
static Collection wanted;

/* Whether the last marking was for a collection of the runtime's, and which that was. */
static bool was_wanted;
static GC_word last_collection;

/* The collector may have several threads that mark. The one anchor tells `fa_begin_marking` that
 * this has been called. */
static struct GC_ms_entry *mark_from(GC_word *object, struct GC_ms_entry *top,
                                     struct GC_ms_entry *limit, GC_word environment) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    (void)environment;
    Lent lent = {top, limit};
    pthread_mutex_lock(&lock);
    was_wanted &= wanted != COLLECTION_OF_C;
    const Block *witness = fa_some_block();
    if (witness != NULL) {
        GC_set_mark_bit(witness->start);
    }
    fa_trace_object(&lent, (const fa_value *)object);
    pthread_mutex_unlock(&lock);
    return lent.top;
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
    int kind = GC_get_kind_and_size(object, NULL);
    if (kind == kinds.blocks || kind == kinds.large) {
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

/* Usually the collector has just cleared its marks and called nothing yet, as an unmarked anchor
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

/* The collector has marked little in a block, and asks before it reuses the rest. */
static int is_kept(void *granule) {
    return block_at(fa_from_pointer(granule)) != NULL;
}

MarkedKinds fa_add_marked_kinds(void) {
    GC_word descriptor = GC_MAKE_PROC(GC_new_proc(mark_from), 0);
    kinds.free_granules = GC_new_free_list();
    kinds.blocks = (int)GC_new_kind(kinds.free_granules, descriptor, false, true);
    kinds.large = (int)GC_new_kind(GC_new_free_list(), descriptor, false, true);
    GC_register_disclaim_proc(kinds.blocks, is_kept, false);
    fa_start_tracing(kinds.large);
    return kinds;
}

bool fa_is_marked(const void *object) {
    const Block *block = block_at(fa_from_pointer(object));
    if (block == NULL) {
        return GC_is_marked(object);
    }
    return has_bit(&block->marks, granule_of(fa_from_pointer(object)));
}
