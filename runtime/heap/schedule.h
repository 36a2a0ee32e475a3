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

/* These two go around each request to the collector, and the first makes room for it. Outside them
 * the collector keeps its own schedule, for C code's sake. */
void fa_begin_request(size_t bytes);
void fa_end_request(void);

/* For when a request has failed: leaves nothing dead that could stand in its way. */
void fa_free_all_garbage(void);

/* Long strings and arrays of numbers add nothing to the work of a collection, and what a block adds
 * is counted by its survivors. */
void fa_note_unscanned(size_t bytes);

#endif
