/* When to collect, and how far to let the heap grow. */
#ifndef FANDC_SCHEDULE_H
#define FANDC_SCHEDULE_H

#include <stdbool.h>
#include <stddef.h>

/* Takes these decisions over from the collector. The stack's base is its highest address. */
void fa_start_schedule(const void *stack_base);

/* To be called before each request to the collector for memory. */
void fa_collect_if_due(void);

/* Long strings and arrays of numbers add nothing to the work of a collection. */
void fa_note_large_atomic(size_t bytes);

/* Whether FANDC_GC_STRESS asks for very frequent collections, to bring out a missed root. */
bool fa_is_stressed(void);

#endif
