/* What the runtime knows of its blocks, and the table that finds that from an address. heap.h
 * defines the words.
 *
 * An anchor holds nothing because the collector keeps the address of a page for each end of its
 * mappings, and that must keep no object alive. */
#ifndef FANDC_HEAP_BLOCK_H
#define FANDC_HEAP_BLOCK_H

#include "fandc/allocate.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    GRANULE_SIZE = FA_GRANULE_WORDS * sizeof(fa_value),
    BLOCK_SIZE = 4096,
    BLOCK_GRANULES = BLOCK_SIZE / GRANULE_SIZE,

    WORD_BITS = 64,
    BITMAP_WORDS = BLOCK_GRANULES / WORD_BITS,
    CACHE_LINE = 64,

    REGION_BLOCKS = 16384,
    REGION_BUCKETS = 256,
};

/* A bit for each granule of a block. */
typedef struct {
    uint64_t words[BITMAP_WORDS];
} Bitmap;

typedef struct Block {
    _Alignas(CACHE_LINE) Bitmap marks; /* on the first granule of each object that was reached */
    char *start;                       /* NULL if the block is not the runtime's */
    struct Block *next;                /* among those that wait to be used */
    const Bitmap *starts;              /* on the first granule of each object, dead or alive */
    uint32_t digest;                   /* a hash of the marked objects, under stress */
    uint8_t granules;                  /* of each object, or 0 if there are none */
    uint8_t kind;                      /* an fa_kind */
    bool is_in_use;                    /* the allocator is taking objects from it */
    bool is_watched;                   /* so a minor collection scans its survivors again */
} Block;

/* A stretch of addresses. Only its pages that describe the heap are ever touched. */
typedef struct Region {
    uintptr_t number;
    struct Region *next_in_bucket;
    struct Region *next;
    size_t first; /* the runtime's blocks lie from here */
    size_t end;   /* to before here */
    Block blocks[REGION_BLOCKS];
} Region;

/* The collector's lock guards changes to all of this. */
extern Region *fa_region_buckets[REGION_BUCKETS];

/* The runtime's block that has this address, or NULL. */
static inline Block *block_at(uintptr_t address) {
    uintptr_t number = address / BLOCK_SIZE / REGION_BLOCKS;
    Region *region = fa_region_buckets[number % REGION_BUCKETS];
    while (region != NULL && region->number != number) {
        region = region->next_in_bucket;
    }
    if (region == NULL) {
        return NULL;
    }
    Block *block = &region->blocks[address / BLOCK_SIZE % REGION_BLOCKS];
    return block->start != NULL ? block : NULL;
}

static inline bool has_bit(const Bitmap *bitmap, size_t granule) {
    return (bitmap->words[granule / WORD_BITS] >> (granule % WORD_BITS) & 1U) != 0;
}

static inline void set_bit(Bitmap *bitmap, size_t granule) {
    bitmap->words[granule / WORD_BITS] |= UINT64_C(1) << (granule % WORD_BITS);
}

/* The first granule from this one on whose bit is as wanted, or BLOCK_GRANULES. */
static inline size_t find_bit(const Bitmap *bitmap, size_t from, bool wanted) {
    uint64_t allowed = UINT64_MAX << (from % WORD_BITS);
    for (size_t i = from / WORD_BITS; i < BITMAP_WORDS; i++) {
        uint64_t found = (wanted ? bitmap->words[i] : ~bitmap->words[i]) & allowed;
        if (found != 0) {
            return i * WORD_BITS + (size_t)__builtin_ctzll(found);
        }
        allowed = UINT64_MAX;
    }
    return BLOCK_GRANULES;
}

static inline size_t next_marked(const Block *block, size_t from) {
    return find_bit(&block->marks, from, true);
}

static inline bool is_settled(const Block *block) {
    return block->kind != FA_SCANNED && !block->is_watched;
}

static inline size_t granule_of(uintptr_t address) {
    return address % BLOCK_SIZE / GRANULE_SIZE;
}

/* Objects of so many granules lie from here to the end, so few of them straddle cache lines. */
static inline size_t first_granule(size_t granules) {
    return 1 + (BLOCK_GRANULES - 1) % granules;
}

/* Whether this address is in the first granule of an object. */
static inline bool starts_object(const Block *block, uintptr_t address) {
    return has_bit(block->starts, granule_of(address));
}

/* Gives the block objects of that size, or none if it is 0. */
void fa_cut_block(Block *block, size_t granules);

/* The address of the object that has this one in it, or 0 if none has. */
uintptr_t fa_object_at(const Block *block, uintptr_t address);

/* Makes the block with this address the runtime's. NULL if there is no memory to describe it. */
Block *fa_add_block(uintptr_t address);

/* From the highest address in each region to the lowest. */
void fa_for_each_block(void (*visit)(Block *block));

/* One of the runtime's blocks, the same until blocks are added or given back. NULL if it has none.
 */
const Block *fa_some_block(void);

#endif
