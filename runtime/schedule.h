/* When to collect, and how far to let the heap grow. */
#ifndef FANDC_SCHEDULE_H
#define FANDC_SCHEDULE_H

#include <stddef.h>
#include <stdint.h>

/* The stack's base is its highest address. */
void fa_start_schedule(const void *stack_base);

/* Threaded code changes it for each thread's turn. */
extern uintptr_t fa_stack_base;

/* These two go around each request to the collector for so many bytes. The first collects or makes
 * room, if it is time to. Outside them the collector keeps its own schedule, for C code's sake. */
void fa_begin_request(size_t bytes);
void fa_end_request(void);

/* If the error is caught, what filled the heap may be garbage by the next request. The collector
 * has used up its retries by then, and would not look. */
void fa_note_failed_request(void);

/* Long strings and arrays of numbers add nothing to the work of a collection. */
void fa_note_large_atomic(size_t bytes);

/* All that the collector has handed out, other than to the schedule itself. */
size_t fa_bytes_requested(void);

#endif
