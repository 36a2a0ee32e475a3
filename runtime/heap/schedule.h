/* When to collect, and how far to let the heap grow. */
#ifndef FANDC_HEAP_SCHEDULE_H
#define FANDC_HEAP_SCHEDULE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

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

#endif
