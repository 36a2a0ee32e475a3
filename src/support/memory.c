/* The arena: large zeroed blocks, handed out front to back. */
#include "support/memory.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "os/pages.h"
#include "support/fatal.h"

/* A sanitizer sees an overrun only if each object is a block of its own. */
#ifdef FANDC_PLAIN_CALLOC
static const size_t largest_shared_size = 0;
#else
static const size_t largest_shared_size = 65536;
#endif

enum {
    FIRST_BLOCK_SIZE = 1024 * 1024,
    LARGEST_BLOCK_SIZE = 32 * 1024 * 1024,
    ALIGNMENT = alignof(uint64_t),
};

typedef struct Block {
    struct Block *previous;
    uint64_t contents[];
} Block;

typedef struct Cache {
    struct Cache *previous;
    void *address;
    size_t size;
} Cache;

static Block *blocks;
static Cache *caches;
static char *next_free;
static size_t remaining;
static size_t block_size = FIRST_BLOCK_SIZE;

static _Noreturn void run_out(void) {
    fatal_limit("the compiler ran out of memory");
}

static void *new_block(size_t size) {
    Block *block = calloc(1, sizeof(Block) + size);
    if (block == NULL) {
        run_out();
    }
    block->previous = blocks;
    blocks = block;
    /* On a large program, faulting in small pages takes a fifth of the checker's time. */
    size_t skipped = HUGE_PAGE_SIZE - (uintptr_t)block->contents % HUGE_PAGE_SIZE;
    if (size >= skipped + HUGE_PAGE_SIZE) {
        prefer_huge_pages((char *)block->contents + skipped, size - skipped);
    }
    return block->contents;
}

void *memory_allocate(size_t size) {
    if (size > SIZE_MAX / 2) {
        run_out();
    }
    if (size >= largest_shared_size) {
        return new_block(size);
    }
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size >= remaining) {
        next_free = new_block(block_size);
        remaining = block_size;
        block_size *= block_size < LARGEST_BLOCK_SIZE ? 2 : 1;
    }
    void *object = next_free;
    next_free += size;
    remaining -= size;
    return object;
}

void *memory_allocate_array(size_t count, size_t size) {
    if (size != 0 && count > SIZE_MAX / size) {
        run_out();
    }
    return memory_allocate(count * size);
}

void *memory_copy(const void *bytes, size_t size) {
    void *copy = memory_allocate(size);
    if (size > 0) {
        memcpy(copy, bytes, size);
    }
    return copy;
}

void memory_register_cache(void *cache, size_t size) {
    Cache *entry = NEW(Cache);
    *entry = (Cache){.previous = caches, .address = cache, .size = size};
    caches = entry;
}

void memory_release(void) {
    for (; caches != NULL; caches = caches->previous) {
        memset(caches->address, 0, caches->size);
    }
    while (blocks != NULL) {
        Block *previous = blocks->previous;
        free(blocks);
        blocks = previous;
    }
    next_free = NULL;
    remaining = 0;
    block_size = FIRST_BLOCK_SIZE;
}
