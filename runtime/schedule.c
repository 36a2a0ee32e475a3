/* When to collect, and how far to let the heap grow.
 *
 * A collection takes time in proportion to the live data, so the program may allocate many times
 * that much before the next one. Two things hold it back: a small heap stays in the processor's
 * cache, and a large one must stay within a fixed multiple of the most that was ever live. */
#include "schedule.h"

#include "census.h"
#include "container.h"
#include "pages.h"
#include "sharing.h"
#include "stress.h"

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <stdint.h>

enum {
    LEAST_ALLOWANCE = 3 * MIB,
    ALLOWANCE_PER_SCANNED_BYTE = 12,
    HEAP_SLACK = 28 * MIB,

    SMALL_HEAP = 256 * KIB, /* up to here a huge page would cost more than it saves */
    LARGE_OBJECT = 2 * HUGE_PAGE_SIZE,
    UNUSABLE_GROWTH = 32 * KIB, /* pages that a stray number points at, or that lie elsewhere */
    COLLECTIONS_TO_UNMAP = 3,   /* one frees a block, and it must stay free for two more */

    STRESS_BYTES_PER_COLLECTION = 16,
    STRESS_DIVISOR = 16,
};

uintptr_t fa_stack_base;

static size_t peak_live;
static struct {
    GC_word collection; /* the number of the one that it followed */
    size_t bytes;
} census;
static size_t large_atomic_bytes;
static size_t borrowed_bytes;
static int was_automatic_collection_off;
static bool has_request_failed;

void fa_note_large_atomic(size_t bytes) {
    large_atomic_bytes += bytes;
}

size_t fa_bytes_requested(void) {
    return GC_get_total_bytes() - borrowed_bytes;
}

static size_t stack_depth(void) {
    return fa_stack_base - (uintptr_t)__builtin_frame_address(0);
}

/* When to collect */

static size_t allocated_since_collection(void) {
    size_t allocated = GC_get_bytes_since_gc();
    return allocated - smaller(GC_get_expl_freed_bytes_since_gc(), allocated);
}

static size_t occupied_bytes(void) {
    return GC_get_heap_size() - GC_get_free_bytes();
}

/* The stack, and the blocks with a survivor of the last collection, less the gaps in them that the
 * program has used since. */
static size_t held_bytes(size_t allocated) {
    size_t occupied = occupied_bytes();
    return occupied - smaller(allocated, occupied) + stack_depth();
}

/* The same without any gaps, if the last collection was followed by a census. */
static size_t live_bytes(size_t held) {
    return census.collection == GC_get_gc_no() ? smaller(held, census.bytes + stack_depth()) : held;
}

/* Near a container's limit the heap has less room, though never so little that the program would do
 * nothing but collect. */
static size_t heap_limit(size_t live) {
    size_t peak = larger(peak_live, live);
    size_t least = LEAST_ALLOWANCE + live + live / 8;
    return smaller(HEAP_SLACK + 2 * peak + peak / 4, larger(fa_memory_budget(), least));
}

/* Gaps count towards the limit, but however many there are, a collection must pay for itself. */
static size_t room_below_limit(size_t live, size_t held) {
    size_t limit = heap_limit(live);
    size_t least = smaller(LEAST_ALLOWANCE + live + live / 4, limit - live);
    return larger(limit - smaller(held, limit), least);
}

/* How much may be allocated from one collection to the next. Under stress that starts from nothing,
 * and grows just enough for a long program to finish. */
static size_t allowance(size_t live, size_t held) {
    if (fa_is_stressed()) {
        return GC_get_gc_no() * STRESS_BYTES_PER_COLLECTION + live / STRESS_DIVISOR;
    }
    size_t to_scan = smaller(live, stack_depth() + fa_bytes_requested() - large_atomic_bytes);
    return smaller(LEAST_ALLOWANCE + ALLOWANCE_PER_SCANNED_BYTE * to_scan,
                   room_below_limit(live, held));
}

static void collect(size_t live) {
    peak_live = larger(peak_live, live);
    GC_gcollect();
    census.collection = GC_get_gc_no();
    census.bytes = fa_surviving_bytes(occupied_bytes());
}

/* How to grow */

/* Takes untouched memory from the collector as one object, to be freed again. NULL if it has none.
 */
static void *borrow(void *(*allocate)(size_t), size_t bytes) {
    size_t total = GC_get_total_bytes();
    void *room = allocate(bytes - 1); /* the collector adds a byte */
    if (room != NULL) {
        borrowed_bytes += smaller(GC_get_total_bytes() - total, GC_size(room));
    }
    return room;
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
 * are small, and lose a huge page at each seam; it falls back on them if this fails. */
static void grow_if_full(size_t bytes, size_t wanted) {
    size_t heap = GC_get_heap_size();
    if (GC_get_free_bytes() + GC_get_unmapped_bytes() < bytes && heap >= SMALL_HEAP) {
        size_t step = (2 + smaller(wanted, heap) / HUGE_PAGE_SIZE) * HUGE_PAGE_SIZE;
        if (GC_expand_hp(step)) {
            advise_on_growth(step);
        }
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
    size_t limit = heap_limit(live_bytes(held_bytes(allocated_since_collection())) + bytes);
    void *room = borrow(allocate_unscanned, bytes);
    size_t growth = GC_get_heap_size() + GC_get_unmapped_bytes() - whole;
    for (int i = 0; i < COLLECTIONS_TO_UNMAP && GC_get_heap_size() > larger(heap, limit); i++) {
        GC_gcollect_and_unmap();
    }
    GC_free(room);
    if (growth >= bytes) {
        advise_on_growth(growth);
    }
}

void fa_begin_request(size_t bytes) {
    if (fa_sharing != NULL) {
        fa_sharing->prepare_to_collect();
    }
    was_automatic_collection_off = GC_get_disable_automatic_collection();
    GC_set_disable_automatic_collection(1);

    size_t allocated = allocated_since_collection();
    size_t held = held_bytes(allocated);
    size_t live = live_bytes(held);
    size_t allowed = allowance(live, held);
    if (allocated + bytes > allowed || has_request_failed) {
        has_request_failed = false;
        collect(live);
    } else if (bytes < LARGE_OBJECT) {
        grow_if_full(bytes, allowed - allocated);
    }
    if (bytes >= LARGE_OBJECT) {
        make_room_for_large(bytes);
    }
}

void fa_end_request(void) {
    GC_set_disable_automatic_collection(was_automatic_collection_off);
}

void fa_note_failed_request(void) {
    has_request_failed = true;
}

void fa_start_schedule(const void *stack_base) {
    fa_stack_base = (uintptr_t)stack_base;
    if (GC_get_max_retries() == 0) {
        GC_set_max_retries(1); /* collect before giving up for lack of memory */
    }
}
