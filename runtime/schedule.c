/* When to collect, and how far to let the heap grow.
 *
 * A collection takes time in proportion to the live data, so the program may allocate many times
 * that much before the next one. Two things hold it back: a small heap stays in the processor's
 * cache, and a large one must stay within a fixed multiple of the most that was ever live. */
#include "schedule.h"

#include "pages.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    LEAST_ALLOWANCE = 3 * MIB,
    ALLOWANCE_PER_SCANNED_BYTE = 12,
    HEAP_SLACK = 28 * MIB,

    SMALL_HEAP = 256 * KIB, /* up to here a huge page would cost more than it saves */

    STRESS_BYTES_PER_COLLECTION = 16,
    STRESS_DIVISOR = 16,
};

static uintptr_t stack_start;
static size_t peak_live;
static size_t large_atomic_bytes;
static bool is_stressed;

void fa_note_large_atomic(size_t bytes) {
    large_atomic_bytes += bytes;
}

bool fa_is_stressed(void) {
    return is_stressed;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

static size_t stack_depth(void) {
    return stack_start - (uintptr_t)__builtin_frame_address(0);
}

/* The stack, and what survived the last collection. Blocks are swept only as they are needed, so
 * this starts too high, and comes down as the program uses up the gaps in them. */
static size_t live_bytes(size_t allocated) {
    size_t occupied = GC_get_heap_size() - GC_get_free_bytes();
    return occupied - smaller(allocated, occupied) + stack_depth();
}

/* How much may be allocated from one collection to the next. Under stress that starts from nothing,
 * and grows just enough for a long program to finish. */
static size_t allowance(size_t live) {
    if (is_stressed) {
        return GC_get_gc_no() * STRESS_BYTES_PER_COLLECTION + live / STRESS_DIVISOR;
    }
    size_t peak = larger(peak_live, live);
    size_t heap_limit = HEAP_SLACK + 2 * peak + peak / 4;
    size_t to_scan = smaller(live, stack_depth() + GC_get_total_bytes() - large_atomic_bytes);
    return smaller(LEAST_ALLOWANCE + ALLOWANCE_PER_SCANNED_BYTE * to_scan, heap_limit - live);
}

/* Makes room for what may yet be allocated before the next collection. The collector's own steps
 * are small, and lose a huge page at each seam; it falls back on them if this fails. */
static void grow_if_full(size_t wanted) {
    size_t heap = GC_get_heap_size();
    if (GC_get_free_bytes() == 0 && heap >= SMALL_HEAP) {
        size_t pages = 2 + smaller(wanted, heap) / HUGE_PAGE_SIZE;
        GC_expand_hp(pages * HUGE_PAGE_SIZE);
    }
}

void fa_collect_if_due(void) {
    size_t allocated = GC_get_bytes_since_gc();
    size_t live = live_bytes(allocated);
    size_t allowed = allowance(live);
    if (allocated >= allowed) {
        peak_live = larger(peak_live, live);
        GC_gcollect();
    } else {
        grow_if_full(allowed - allocated);
    }
}

/* The collector does not say where the new part of the heap is, only what bounds the whole. */
static void on_heap_resize(GC_word size) {
    if (size >= HUGE_PAGE_SIZE) {
        char *start = GC_least_plausible_heap_addr;
        prefer_huge_pages(start, (uintptr_t)GC_greatest_plausible_heap_addr - (uintptr_t)start);
    }
}

void fa_start_schedule(const void *stack_base) {
    const char *stress = getenv("FANDC_GC_STRESS");
    is_stressed = stress != NULL && stress[0] != '\0' && strcmp(stress, "0") != 0;
    stack_start = (uintptr_t)stack_base;
    GC_set_disable_automatic_collection(1);
    GC_set_max_retries(1); /* but do collect before giving up for lack of memory */
    GC_set_on_heap_resize(on_heap_resize);
}
