/* Marking all that an object leads to. One thread does so at a time, within a collection. */
#ifndef FANDC_HEAP_TRACE_H
#define FANDC_HEAP_TRACE_H

#include "heap/block.h"

#include <gc/gc_mark.h>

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

#endif
