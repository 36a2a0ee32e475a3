/* The stock of blocks with room in them. Each function takes the collector's lock, unless it says
 * otherwise. */
#ifndef FANDC_HEAP_STOCK_H
#define FANDC_HEAP_STOCK_H

#include "heap/block.h"

/* A block that objects of one kind and size are being taken from. */
typedef struct {
    Block *block;
    Bitmap room; /* its granules that were free when it was taken */
    size_t used; /* those before this one have been handed out */
} Supply;

/* Gives up the supply's block, if it has one, for another. False if there is none in stock. */
bool fa_next_block(Supply *supply, fa_kind kind, size_t granules);

/* Gives it up for none. */
void fa_end_supply(Supply *supply);

/* Asks the collector for one more block, which it gives if it has the memory. */
void fa_buy_block(void);

/* The next collection returns the blocks that are empty now to the collector. */
void fa_release_empty_blocks(void);

/* For when marking begins, with the lock: the old marks no longer say where there is room. */
void fa_forget_room(void);

/* In bytes. */
typedef struct {
    size_t owned;     /* all the blocks */
    size_t empty;     /* those that hold nothing */
    size_t surviving; /* the objects that the last collection reached */
    size_t unsettled; /* those of them that even a minor collection would scan again */
    size_t taken;     /* the room that has been supplied since */
    size_t bought;    /* the blocks that have been added since */
} Stock;

Stock fa_stock(void);

#endif
