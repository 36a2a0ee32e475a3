/* How much of the occupied part of the heap is alive. */
#ifndef FANDC_HEAP_CENSUS_H
#define FANDC_HEAP_CENSUS_H

#include <stddef.h>

/* To be called straight after a collection, with the size of the blocks that have a survivor. The
 * result is an estimate that errs on the high side, and is at most that size. */
size_t fa_surviving_bytes(size_t occupied);

#endif
