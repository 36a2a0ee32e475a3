/* Making room in the collector's heap: in large steps, on huge pages, and within its limit. */
#include "heap/heap.h"

#include "foreign/sharing.h"
#include "os/pages.h"

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <unistd.h>

enum {
    SMALL_HEAP = 256 * KIB, /* up to here a huge page would cost more than it saves */
    LARGE_OBJECT = 2 * HUGE_PAGE_SIZE,
    UNUSABLE_GROWTH = 32 * KIB, /* pages that a stray number points at, or that lie elsewhere */
    UNUSABLE_SHARE = 128,       /* of the heap, for the same */
    COLLECTIONS_TO_UNMAP = 3,   /* one frees a block, and it must stay free for two more */
};

static int was_automatic_collection_off;

static bool has_room(size_t bytes) {
    return GC_get_free_bytes() + GC_get_unmapped_bytes() >= bytes + UNUSABLE_GROWTH;
}

bool fa_is_heap_full(size_t bytes) {
    return bytes > 0 && !has_room(bytes + GC_get_heap_size() / UNUSABLE_SHARE);
}

/* Takes untouched memory from the collector as one object, to be freed again. NULL if it has none.
 */
static void *borrow(void *(*allocate)(size_t), size_t bytes) {
    size_t total = GC_get_total_bytes();
    void *room = allocate(bytes - 1); /* the collector adds a byte */
    if (room != NULL) {
        fa_note_unscanned(smaller(GC_get_total_bytes() - total, GC_size(room)));
    }
    return room;
}

/* One small page that has been touched rules out the huge page around it, so the memory is mapped
 * afresh. That would undo what the collector has set on it: the right to run code, or in
 * incremental mode the kernel's record of writes, without which version 8.3 aborts. */
static void renew_with_huge_pages(char *start, size_t size) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    size_t skipped = (0 - (uintptr_t)start) % page;
    start += skipped;
    size = (size - skipped) / page * page;
    if (!GC_is_incremental_mode() && !GC_get_pages_executable()) {
        (void)mmap(start, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1,
                   0);
    }
    prefer_huge_pages(start, size);
}

/* The collector does not say where the heap has grown, and other mappings lie between its parts.
 * An object as large as the new part shows where, and is ours to give advice on. */
static void advise_on_growth(size_t bytes) {
    bytes -= UNUSABLE_GROWTH;
    char *room = borrow(GC_malloc_atomic_ignore_off_page, bytes);
    if (room != NULL) {
        renew_with_huge_pages(room, bytes);
        GC_free(room);
    }
}

/* Makes room for what may yet be allocated before the next collection. The collector's own steps
 * are small, and lose a huge page at each seam. */
static void grow_if_full(size_t bytes) {
    static GC_word next_try; /* a collection's number: after a refusal, the system is left alone */
    if (!fa_is_heap_full(bytes) || GC_get_gc_no() < next_try) {
        return;
    }
    size_t heap = GC_get_heap_size();
    size_t step = (2 + smaller(fa_growth_wanted(), heap) / HUGE_PAGE_SIZE) * HUGE_PAGE_SIZE;
    if (heap >= SMALL_HEAP && GC_expand_hp(step)) {
        advise_on_growth(step);
    } else if (!GC_expand_hp(larger(bytes, SMALL_HEAP))) {
        next_try = GC_get_gc_no() + 1;
    }
}

/* Not GC_malloc_atomic, which foreign/loaded.c takes as a sign of another user of the collector. */
static void *allocate_unscanned(size_t bytes) {
    return GC_generic_malloc(bytes, GC_I_PTRFREE);
}

/* A large object may fit in none of the gaps that others have left. If the heap then passes its
 * limit, the gaps go back to the system before the object's pages are touched. */
static void make_room_for_large(size_t bytes) {
    size_t heap = GC_get_heap_size();
    size_t whole = heap + GC_get_unmapped_bytes();
    size_t limit = fa_heap_limit_with(bytes);
    void *room = borrow(allocate_unscanned, bytes);
    size_t growth = GC_get_heap_size() + GC_get_unmapped_bytes() - whole;
    for (int i = 0; i < COLLECTIONS_TO_UNMAP && GC_get_heap_size() > larger(heap, limit); i++) {
        fa_collect_and_unmap();
    }
    GC_free(room);
    if (growth >= bytes) {
        advise_on_growth(growth);
    }
}

bool fa_begin_request(size_t bytes) {
    if (fa_sharing != NULL) {
        fa_sharing->prepare_to_collect();
    }
    was_automatic_collection_off = GC_get_disable_automatic_collection();
    GC_set_disable_automatic_collection(1);

    if (bytes >= LARGE_OBJECT) {
        make_room_for_large(bytes);
    } else {
        grow_if_full(bytes);
    }
    return has_room(bytes);
}

void fa_end_request(void) {
    GC_set_disable_automatic_collection(was_automatic_collection_off);
}
