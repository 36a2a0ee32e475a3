/* The runtime's heap, which is a small collector inside Boehm GC. Read this page first: it defines
 * the words that this folder uses. doc/runtime.md gives the reasons, and the figures.
 * block.h describes a block, collector.h starts the collector, group.h serves libraries, and
 * allocate.c makes large objects. The other files are declared below.
 *
 * TERMS
 *
 *   collector  Boehm GC. It owns all the memory, finds the roots and stops the threads.
 *   granule    16 bytes. The size of every object is a multiple of that.
 *   small      An object of up to 24 granules, which the runtime places and marks by itself. Any
 *              other is *large*, and is an ordinary object of the collector's.
 *   block      4 KiB that the runtime has *bought* from the collector, and keeps until it
 *              *releases* them. It is *cut* into small objects of one size and one fa_kind. To the
 *              collector it is 256 objects of one granule each.
 *   anchor     A block's first granule, which holds nothing. The collector's mark on it is what
 *              keeps the block from being freed.
 *   witness    The anchor of any one block. It is marked whenever the collector calls the runtime
 *              to trace, so while it is unmarked, the collector has cleared its marks and has not
 *              called since.
 *   mark       The runtime's own bit for a small object that a collection has reached. Such an
 *              object is a *survivor*, and *old* until the marks are cleared.
 *   room       The granules of a block that no survivor takes up. Nothing is swept: new objects are
 *              written over the dead.
 *   run        One stretch of room, from which compiled code takes objects by moving a pointer.
 *   supply     The block that the runs of one size and kind come from. That block is *in use*.
 *   stock      All the blocks, sorted by their marks into the empty, the full and those with room.
 *   major      A collection that clears the marks first. A *minor* one keeps them, so it stops at
 *              each old object, and frees no small one that is old.
 *   unfilled   A word of an immutable object that will be written later, and holds FA_UNFILLED.
 *   watched    A block in which a survivor has an unfilled word, or one that points into the
 *              collector's memory but not into these blocks.
 *   settled    A block that is neither watched nor of the mutable kind, FA_SCANNED.
 *   live       The bytes that survived the last major collection, and the stack that is in use.
 *   doubtful   The bytes that have survived only minor collections, and so may be dead.
 *   allowance  The bytes that may be allocated from one collection to the next.
 *   limit      The size that the heap is to stay within.
 *   group      The heaps of all the libraries in a process, each of which has its own runtime.
 *
 * INVARIANTS
 *
 *   1. Every collection marks the anchor of every block, so only the runtime gives a block up.
 *   2. When a collection has finished, every small object that can be reached is marked. So all
 *      else is room, except in a block that was in use meanwhile: a thread of C's may collect at
 *      any moment, and the run then goes on. Such a block stays out of the stock until next time.
 *   3. A survivor in a settled block leads only to other survivors, and never changes. So a minor
 *      collection finds all that is new from the roots, the large objects and the blocks that are
 *      not settled, and compiled code need not report its writes.
 *   4. No object moves. One thread allocates at a time, and the blocks, their marks and the stock
 *      change only under the collector's lock.
 *
 * The third rests on the compiler, which chooses each object's kind; stress.c checks its choices.
 *
 * WHAT IS ASSUMED OF THE COLLECTOR, BEYOND ITS DOCUMENTS
 *
 *   - Its own blocks are aligned, hold objects of one size, and are no smaller than ours. If they
 *     are smaller, or it is looking for leaks, the runtime keeps none and every object is large.
 *   - GC_generic_malloc_many gives granules of a block in which nothing else lives. The rest of it
 *     may be on the kind's free list, which is indexed by granules and may simply be emptied.
 *   - It frees no block that has a mark, and asks the kind's disclaim procedure before it reuses
 *     any unmarked granule there. A refusal leaves that granule's contents alone.
 *   - It calls a kind's mark procedure for each object that it marks itself, and for none that
 *     GC_set_mark_bit has marked. When it clears marks, it clears them all.
 *   - The last marking of every collection calls the hook for other roots, with the threads
 *     stopped: also after its mark stack has overflowed, and in incremental mode.
 *   - That hook and a mark procedure may look up objects, and read and set their marks.
 *   - GC_get_gc_no counts a collection when its marking is complete, and not before.
 *   - An ordinary request gets one byte more than it asks for, for C's pointers past the end.
 *   - After GC_expand_hp, an object of nearly that size lies in the new part. Its pages may be
 *     mapped afresh, unless the collector is incremental or they are executable.
 *   - Three calls of GC_gcollect_and_unmap are enough to return a dead block to the system.
 *
 * tests/unit/collector.c and marking.c, and tests/toolchain/c/neighbours.sh and hosts.sh, run the
 * heap against the installed version. */
#ifndef FANDC_HEAP_HEAP_H
#define FANDC_HEAP_HEAP_H

#include "heap/block.h"

#include <gc/gc_mark.h>

/* runs.c: the runs. fandc/allocate.h has the rest */

/* Gives up every run, so that the next collection can free all of their blocks. */
void fa_end_runs(void);

/* How much has been allocated from runs so far. */
size_t fa_small_bytes(void);

/* stock.c: the stock. Each function takes the collector's lock, unless it says otherwise */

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

/* mark.c: marking small objects, as a part of each of the collector's collections */

typedef enum {
    COLLECTION_OF_C, /* may come at any moment, even while an object is half made */
    COLLECTION_MAJOR,
    COLLECTION_MINOR,
} Collection;

/* Says what the collections from now on are. For the runtime's own, no run may be in use. */
void fa_expect_collection(Collection collection);

/* Whether the marks are those of a finished collection of the runtime's. A minor one needs that, or
 * else it is major. Needs the collector's lock. */
bool fa_are_marks_whole(void);

/* For whenever the collector asks for roots. */
void fa_begin_marking(void);

/* Whether the last collection reached an object of any size. Needs the collector's lock. */
bool fa_is_marked(const void *object);

/* trace.c: marking all that an object leads to. One thread does so at a time, in a collection */

/* The collector's own mark stack, which it lends to a mark procedure. Elsewhere both are NULL. */
typedef struct {
    struct GC_ms_entry *top;
    struct GC_ms_entry *limit;
} Lent;

/* The kind is the collector's for the runtime's large scanned objects. */
void fa_start_tracing(int kind_of_large);

/* From what is one object to the collector: a granule of a block, or the whole of a large one. */
void fa_trace_object(Lent *lent, const fa_value *object);

/* From each of a block's marked objects. */
void fa_trace_marked(Lent *lent, const Block *block);

/* generations.c: which collections are minor */

Collection fa_choose_collection(size_t allowance);

/* Follows each of the runtime's collections. `live` counts large objects too. */
void fa_note_collection(Collection collection, const Stock *stock, size_t live);

size_t fa_doubtful_bytes(void);

/* schedule.c: when to collect, and how far to let the heap grow */

/* The stack's base is its highest address. */
void fa_start_schedule(const void *stack_base);

/* Threaded code changes it for each thread's turn. */
extern uintptr_t fa_stack_base;

/* Collects if it is time to, when so many more bytes are about to be asked for. True if it did. */
bool fa_review_heap(size_t bytes);

/* How much more may be allocated before the next collection, and fits below the limit. */
size_t fa_growth_wanted(void);

/* How large the heap may be, if so many more bytes are live. */
size_t fa_heap_limit_with(size_t bytes);

/* Collects, and returns to the system what has been free for a while. */
void fa_collect_and_unmap(void);

/* For when the heap cannot grow: these make room for small objects, and for large ones. */
void fa_collect_early(void);
void fa_give_up_empty_blocks(void);

/* For when a request has failed: leaves nothing dead that could stand in its way. */
void fa_free_all_garbage(void);

/* For what the collector has handed out, but adds nothing to the work of a collection, such as long
 * strings. What a block adds is counted by its survivors. */
void fa_note_unscanned(size_t bytes);

/* growth.c: making room in the collector's heap */

/* Whether a request for so many bytes would make the heap grow. */
bool fa_is_heap_full(size_t bytes);

/* These two go around each request to the collector. The first makes room for so many bytes, and is
 * false if the system will give no more. Outside them the collector keeps its own schedule, for C
 * code's sake. */
bool fa_begin_request(size_t bytes);
void fa_end_request(void);

/* census.c: how much is alive of the part of the heap that large objects occupy */

/* To be called straight after a collection, with the size of the blocks that have a survivor. The
 * result is an estimate that errs on the high side, and is at most that size. */
size_t fa_surviving_bytes(size_t occupied);

/* stress.c: FANDC_GC_STRESS, which brings out a missed root or an object of the wrong kind */

/* Reads the variable. The collector has been started. */
void fa_start_stress(void);

bool fa_is_stressed(void);

/* Clears a new atomic object. From now until it is freed, each collection checks that it holds no
 * pointer to an object, and so does the end of the program. A pointer is a runtime error. */
void fa_audit_atomic(fa_value *object, size_t words);

/* Under stress, these follow and precede each of the runtime's collections. It is a runtime error
 * if an object that a minor one would skip has changed in between. */
void fa_digest_old_objects(void);
void fa_check_old_objects(void);

#endif
