/* When to collect, and how far to let the heap grow.
 *
 * A collection takes time in proportion to the live data, so the program may allocate many times
 * that much before the next one. Two things hold it back: a small heap stays in the processor's
 * cache, and a large one must stay within a fixed multiple of the most that was ever live. */
#include "heap/heap.h"

#include "foreign/sharing.h"
#include "heap/group.h"
#include "os/container.h"
#include "os/pages.h"

#include <gc/gc.h>
#include <stdint.h>
#include <string.h>

enum {
    LEAST_ALLOWANCE = 3 * MIB,
    ALLOWANCE_PER_SCANNED_BYTE = 12,
    HEAP_SLACK = 28 * MIB,
    WALKED_SHARE = 32,        /* a collection visits every page that the heap has ever had */
    SURPLUS_SHARE = 2,        /* of the blocks: if more stay empty, they are given back */
    SURPLUS_COLLECTIONS = 16, /* after so long */
    CROWDING_SHARE = 8,       /* of the limit: fewer empty blocks are not worth a collection */

    COLLECTOR_FRAMES = 8 * KIB,

    STRESS_BYTES_PER_COLLECTION = 16,
    STRESS_DIVISOR = 16,
};

uintptr_t fa_stack_base;

static size_t peak_live;
static size_t unscanned_bytes;
static size_t least_for_c;

void fa_note_unscanned(size_t bytes) {
    unscanned_bytes += bytes;
}

static size_t stack_depth(void) {
    return fa_stack_base - (uintptr_t)__builtin_frame_address(0);
}

/* In bytes. The stack counts as held and as live. */
typedef struct {
    Stock stock;
    size_t allocated; /* since the last collection */
    size_t held;      /* in blocks with a survivor of it, less the gaps that have been used since */
    size_t live;      /* the same without any gaps, as far as is known */
} Usage;

/* The collector's blocks that are neither free nor the runtime's. */
static size_t occupied_by_large(const Stock *stock) {
    return less(GC_get_heap_size() - GC_get_free_bytes(), stock->owned);
}

/* What survived there in the last collection, whoever started that. */
static size_t census(const Stock *stock) {
    static GC_word collection;
    static size_t bytes;
    if (collection != GC_get_gc_no()) {
        collection = GC_get_gc_no();
        bytes = fa_surviving_bytes(occupied_by_large(stock));
    }
    return bytes;
}

static Usage usage(void) {
    Stock stock = fa_group_stock();
    size_t new_large =
        less(GC_get_bytes_since_gc(), GC_get_expl_freed_bytes_since_gc() + stock.bought);
    size_t held_large = less(occupied_by_large(&stock), new_large);
    size_t live_large = smaller(held_large, census(&stock));
    size_t held_small = larger(less(stock.owned - stock.empty, stock.taken), stock.surviving);
    return (Usage){
        .stock = stock,
        .allocated = stock.taken + new_large,
        .held = held_small + held_large + stack_depth(),
        .live = less(stock.surviving + live_large, fa_doubtful_bytes()) + stack_depth(),
    };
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
    return larger(less(limit, held), larger(less(least, fa_doubtful_bytes()), LEAST_ALLOWANCE));
}

/* How much may be allocated from one collection to the next. Under stress that starts from nothing,
 * and grows just enough for a long program to finish. */
static size_t allowance(const Usage *now) {
    if (fa_is_stressed()) {
        return GC_get_gc_no() * STRESS_BYTES_PER_COLLECTION + now->live / STRESS_DIVISOR;
    }
    size_t large_scanned = less(GC_get_total_bytes(), unscanned_bytes);
    size_t to_scan = smaller(now->live, stack_depth() + now->stock.surviving + large_scanned);
    size_t to_walk = GC_get_heap_size() + GC_get_unmapped_bytes();
    return smaller(LEAST_ALLOWANCE + ALLOWANCE_PER_SCANNED_BYTE * to_scan +
                       less(to_walk, HEAP_SLACK) / WALKED_SHARE,
                   room_below_limit(now->live, now->held));
}

/* Whether empty blocks would push the heap past its limit, if it grew for a large object. */
static bool is_crowded(const Usage *now, size_t bytes) {
    size_t limit = heap_limit(now->live);
    return now->stock.empty > limit / CROWDING_SHARE && fa_is_heap_full(bytes) &&
           GC_get_heap_size() + bytes > limit;
}

/* An empty block adds a little to each collection, and costs much more to give back and buy again.
 */
static bool has_lasting_surplus(const Stock *stock) {
    static size_t collections;
    collections = stock->empty > stock->owned / SURPLUS_SHARE ? collections + 1 : 0;
    return collections > SURPLUS_COLLECTIONS;
}

/* The collector scans its own frames, and through their gaps what earlier calls have left there. */
__attribute__((noinline)) static void wipe_below(void) {
    char area[COLLECTOR_FRAMES];
    explicit_bzero(area, sizeof area);
}

static void run_collection(Collection collection) {
    fa_end_runs();
    fa_check_old_objects();
    fa_expect_collection(collection);
    wipe_below();
    GC_gcollect();
    fa_expect_collection(COLLECTION_OF_C);
    fa_digest_old_objects();
}

/* One that is to make room frees all that it can. */
static void collect(const Usage *before, bool makes_room) {
    if (fa_sharing != NULL) {
        fa_sharing->prepare_to_collect();
    }
    peak_live = larger(peak_live, before->live);
    if (makes_room || has_lasting_surplus(&before->stock)) {
        fa_release_empty_blocks_of_group();
    }
    Collection collection = makes_room ? COLLECTION_MAJOR : fa_choose_collection(allowance(before));
    run_collection(collection);

    Stock own = fa_stock();
    Stock stock = fa_group_stock();
    fa_note_collection(collection, &own, own.surviving + census(&stock));

    /* The collector paces C's allocations by what it has marked, and has not marked these. */
    GC_set_min_bytes_allocd(larger(least_for_c, stock.surviving / 2));
}

bool fa_review_heap(size_t bytes) {
    if (GC_is_disabled()) {
        return false;
    }
    Usage now = usage();
    bool crowds = is_crowded(&now, bytes);
    if (!crowds && now.allocated + bytes <= allowance(&now)) {
        return false;
    }
    collect(&now, crowds);
    return true;
}

void fa_collect_early(void) {
    Usage now = usage();
    collect(&now, false);
}

void fa_give_up_empty_blocks(void) {
    Usage now = usage();
    if (now.stock.empty > 0) {
        collect(&now, true);
    }
}

/* The first collection finds the empty blocks, and the second returns them. */
void fa_free_all_garbage(void) {
    for (int i = 0; i < 2; i++) {
        Usage now = usage();
        collect(&now, true);
    }
}

void fa_collect_and_unmap(void) {
    fa_release_empty_blocks_of_group();
    wipe_below();
    GC_gcollect_and_unmap();
}

size_t fa_growth_wanted(void) {
    Usage now = usage();
    return smaller(less(allowance(&now), now.allocated),
                   less(heap_limit(now.live), GC_get_heap_size()));
}

size_t fa_heap_limit_with(size_t bytes) {
    return heap_limit(usage().live + bytes);
}

void fa_start_schedule(const void *stack_base) {
    fa_stack_base = (uintptr_t)stack_base;
    if (least_for_c == 0) {
        least_for_c = GC_get_min_bytes_allocd();
    }
    if (GC_get_max_retries() == 0) {
        GC_set_max_retries(1); /* collect before giving up for lack of memory */
    }
}
