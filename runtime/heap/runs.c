/* Finds the next run of free granules, when the inline path has used one up. */
#include "heap/heap.h"

#include "fandc/failure.h"
#include "fandc/generated.h"
#include "heap/collector.h"
#include "os/pages.h"

enum {
    BLOCKS_PER_REVIEW = 16,
};

fa_run fa_runs[FA_KINDS][FA_SIZE_CLASSES];

static Supply supplies[FA_KINDS][FA_SIZE_CLASSES];
static size_t granted_bytes; /* in runs, used or not */

/* Starts the block's next run, of so many granules at most. False if it has no more room. */
static inline bool start_run(fa_run *run, Supply *supply, size_t most) {
    size_t first = find_bit(&supply->room, supply->used, true);
    if (first == BLOCK_GRANULES) {
        return false;
    }
    supply->used = smaller(find_bit(&supply->room, first, false), first + most);
    fa_value *start = (fa_value *)supply->block->start;
    *run = (fa_run){start + first * FA_GRANULE_WORDS, start + supply->used * FA_GRANULE_WORDS};
    granted_bytes += (supply->used - first) * GRANULE_SIZE;
    return true;
}

/* If the heap cannot grow, a collection is the cheaper way to a block. */
static void buy_block(void) {
    if (fa_begin_request(BLOCK_SIZE)) {
        fa_buy_block();
        fa_note_unscanned(BLOCK_SIZE);
    } else {
        fa_collect_early();
    }
    fa_end_request();
}

/* Tries ever dearer ways to bring a block into stock. */
static void change_block(Supply *supply, fa_kind kind, size_t granules) {
    if (fa_next_block(supply, kind, granules) ||
        (fa_review_heap(BLOCK_SIZE) && fa_next_block(supply, kind, granules))) {
        return;
    }
    buy_block();
    if (fa_next_block(supply, kind, granules)) {
        return;
    }
    fa_free_all_garbage();
    buy_block();
    if (!fa_next_block(supply, kind, granules)) {
        fa_out_of_memory();
    }
}

/* The inline path gets no run, so that every allocation is a chance to collect. */
static fa_value *allocate_under_stress(fa_kind kind, size_t granules) {
    Supply *supply = &supplies[kind][granules];
    fa_run run;
    fa_review_heap(0);
    while (!start_run(&run, supply, granules)) {
        change_block(supply, kind, granules);
    }
    if (kind == FA_ATOMIC) {
        fa_audit_atomic(run.next, granules * FA_GRANULE_WORDS);
    }
    return run.next;
}

static inline fa_value *take_first(fa_run *run, size_t granules) {
    fa_value *object = run->next;
    run->next += granules * FA_GRANULE_WORDS;
    return object;
}

__attribute__((noinline)) static fa_value *allocate_in_next_block(fa_kind kind, size_t granules) {
    static size_t blocks;
    if (!fa_can_keep_blocks()) {
        return fa_allocate_large(kind, granules * FA_GRANULE_WORDS);
    }
    if (fa_is_stressed()) {
        return allocate_under_stress(kind, granules);
    }
    if (++blocks % BLOCKS_PER_REVIEW == 0) {
        fa_review_heap(0);
    }
    change_block(&supplies[kind][granules], kind, granules);
    start_run(&fa_runs[kind][granules], &supplies[kind][granules], BLOCK_GRANULES);
    return take_first(&fa_runs[kind][granules], granules);
}

/* A dead address on the stack shows through the gaps in later frames, and can keep all the rest of
 * a lazy stream alive. So the collector's frames find none, and leave none. */
__attribute__((noinline)) static fa_value *allocate_with_clean_stack(fa_kind kind,
                                                                     size_t granules) {
    fa_wipe_stack();
    fa_value *object = allocate_in_next_block(kind, granules);
    fa_wipe_stack();
    return object;
}

fa_value *fa_refill(fa_kind kind, size_t granules) {
    fa_run *run = &fa_runs[kind][granules];
    if (run->limit != NULL && start_run(run, &supplies[kind][granules], BLOCK_GRANULES)) {
        return take_first(run, granules);
    }
    return allocate_with_clean_stack(kind, granules);
}

static size_t bytes_left(const fa_run *run) {
    return (uintptr_t)run->limit - (uintptr_t)run->next;
}

void fa_end_runs(void) {
    for (size_t kind = 0; kind < FA_KINDS; kind++) {
        for (size_t granules = 1; granules < FA_SIZE_CLASSES; granules++) {
            if (supplies[kind][granules].block != NULL) {
                fa_end_supply(&supplies[kind][granules]);
            }
            granted_bytes -= bytes_left(&fa_runs[kind][granules]);
            fa_runs[kind][granules] = (fa_run){0};
        }
    }
}

size_t fa_small_bytes(void) {
    size_t bytes = granted_bytes;
    for (size_t kind = 0; kind < FA_KINDS; kind++) {
        for (size_t granules = 1; granules < FA_SIZE_CLASSES; granules++) {
            bytes -= bytes_left(&fa_runs[kind][granules]);
        }
    }
    return bytes;
}
