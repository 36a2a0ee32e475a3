/* The heaps of the copies of the runtime that run under one lock. Each has its own blocks and
 * marks, but they share the collector's kinds of object, of which it has only a dozen to give.
 *
 * Copies find each other by foreign/threads.h, whose version covers these types too. */
#ifndef FANDC_HEAP_GROUP_H
#define FANDC_HEAP_GROUP_H

#include "heap/heap.h"

/* What one copy does for the others. */
typedef struct Heap {
    /* These two need the collector's lock. The second starts from a granule of one of its blocks,
     * or from a large object of any heap's. */
    bool (*has_block)(uintptr_t address);
    void (*trace)(Lent *lent, const fa_value *object);

    Stock (*stock)(void);
    void (*release_empty_blocks)(void);

    const struct Heap *next;
} Heap;

typedef struct {
    const Heap *heaps;

    /* The collector's numbers for the kinds. */
    int block_kind;
    int large_kind; /* of scanned objects */
    int atomic_kind;
    void **free_granules; /* its free lists for the first, by size */
} HeapGroup;

extern Heap fa_own_heap;

/* The one that this copy has joined. */
extern const HeapGroup *fa_group;

void fa_join_group(HeapGroup *group, Heap *own);

/* The heap with a block at this address, or NULL. Needs the collector's lock. */
const Heap *fa_heap_at(uintptr_t address);

/* A collection serves all the heaps, and one bound holds for them together. */
Stock fa_group_stock(void);
void fa_release_empty_blocks_of_group(void);

#endif
