/* Sorting the blocks by their marks, supplying them, and buying and releasing them. */
#include "heap/heap.h"

#include "heap/collector.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <string.h>

enum {
    LEAST_ROOM = BLOCK_GRANULES / 16, /* less is not worth the visit */
};

static Stock stock;
static Block *empty_blocks;
static Block *blocks_with_room[FA_KINDS][FA_SIZE_CLASSES];

static bool has_new_marks;
static GC_word marking_collection; /* the collector counts it when its marking is complete */

/* Sorting */

static void push(Block **list, Block *block) {
    block->next = *list;
    *list = block;
}

static Block *pop(Block **list) {
    Block *block = *list;
    *list = block->next;
    return block;
}

static void add_empty(Block *block) {
    fa_cut_block(block, 0);
    push(&empty_blocks, block);
    stock.empty += BLOCK_SIZE;
}

static size_t count_bits(const Bitmap *bitmap) {
    size_t count = 0;
    for (size_t i = 0; i < BITMAP_WORDS; i++) {
        count += bitmap->words[i] == 0 ? 0 : (size_t)__builtin_popcountll(bitmap->words[i]);
    }
    return count;
}

/* A block in use may have got objects since it was marked, so it waits for the next collection. */
static void sort_block(Block *block) {
    size_t surviving = count_bits(&block->marks) * block->granules;
    stock.surviving += surviving * GRANULE_SIZE;
    stock.unsettled += is_settled(block) ? 0 : surviving * GRANULE_SIZE;
    if (block->is_in_use) {
        return;
    }
    if (surviving == 0) {
        add_empty(block);
    } else if (BLOCK_GRANULES - first_granule(block->granules) - surviving >= LEAST_ROOM) {
        push(&blocks_with_room[block->kind][block->granules], block);
    }
}

/* Comes first in all that changes the stock, so no block has changed hands since the marking. */
static void take_stock(void) {
    if (has_new_marks && marking_collection != GC_get_gc_no()) {
        has_new_marks = false;
        empty_blocks = NULL;
        stock = (Stock){.owned = stock.owned};
        fa_for_each_block(sort_block);
    }
}

void fa_forget_room(void) {
    memset(blocks_with_room, 0, sizeof blocks_with_room);
    has_new_marks = true;
    marking_collection = GC_get_gc_no();
}

static void *read_stock(void *result) {
    take_stock();
    *(Stock *)result = stock;
    return NULL;
}

Stock fa_stock(void) {
    Stock result;
    GC_call_with_alloc_lock(read_stock, &result);
    return result;
}

/* Supplying */

/* The granules of no marked object. A mark times 2^granules - 1 covers its object, so this is a
 * shift and a subtraction of long numbers. */
static Bitmap room_in(const Block *block) {
    Bitmap room;
    uint64_t carried = 0;
    bool borrows = false;
    for (size_t i = 0; i < BITMAP_WORDS; i++) {
        uint64_t marks = block->marks.words[i];
        uint64_t shifted = marks << block->granules | carried;
        room.words[i] = ~(shifted - marks - borrows);
        borrows = shifted < marks || (shifted == marks && borrows);
        carried = marks >> (WORD_BITS - block->granules);
    }
    room.words[0] &= UINT64_MAX << first_granule(block->granules);
    return room;
}

typedef struct {
    Supply *supply;
    fa_kind kind;
    size_t granules;
} Order;

static Block *cut_empty_block(const Order *order) {
    Block *block = pop(&empty_blocks);
    stock.empty -= BLOCK_SIZE;
    fa_cut_block(block, order->granules);
    block->kind = (uint8_t)order->kind;
    return block;
}

static void *end_supply(void *context) {
    Supply *supply = context;
    take_stock();
    if (supply->block != NULL) {
        supply->block->is_in_use = false;
    }
    *supply = (Supply){0};
    return NULL;
}

void fa_end_supply(Supply *supply) {
    GC_call_with_alloc_lock(end_supply, supply);
}

static void *fill_order(void *context) {
    const Order *order = context;
    Supply *supply = order->supply;
    end_supply(supply);
    Block **with_room = &blocks_with_room[order->kind][order->granules];
    if (*with_room == NULL && empty_blocks == NULL) {
        return NULL;
    }
    supply->block = *with_room != NULL ? pop(with_room) : cut_empty_block(order);
    supply->block->is_in_use = true;
    supply->room = room_in(supply->block);
    size_t surviving = count_bits(&supply->block->marks) * order->granules;
    stock.taken += BLOCK_SIZE - surviving * GRANULE_SIZE;
    return supply;
}

bool fa_next_block(Supply *supply, fa_kind kind, size_t granules) {
    return GC_call_with_alloc_lock(fill_order, &(Order){supply, kind, granules}) != NULL;
}

/* Dealing with the collector */

static void *adopt_block(void *granule) {
    take_stock();
    fa_forget_free_granules();
    Block *block = fa_add_block(fa_from_pointer(granule));
    if (block != NULL) {
        GC_set_mark_bit(block->start); /* since it may become the witness */
        stock.owned += BLOCK_SIZE;
        stock.bought += BLOCK_SIZE;
        add_empty(block);
    }
    return NULL;
}

void fa_buy_block(void) {
    void *granule = fa_request_block();
    if (granule != NULL) {
        GC_call_with_alloc_lock(adopt_block, granule);
    }
}

static void *release_empty_blocks(void *unused) {
    take_stock();
    while (empty_blocks != NULL) {
        pop(&empty_blocks)->start = NULL;
    }
    stock.owned -= stock.empty;
    stock.empty = 0;
    return unused;
}

void fa_release_empty_blocks(void) {
    GC_call_with_alloc_lock(release_empty_blocks, NULL);
}
