/* The runs that small objects are taken from. fandc/allocate.h has the rest. */
#ifndef FANDC_HEAP_RUNS_H
#define FANDC_HEAP_RUNS_H

#include <stddef.h>

/* Gives up every run, so that the next collection can free all of their blocks. */
void fa_end_runs(void);

/* How much has been allocated from runs so far. */
size_t fa_small_bytes(void);

#endif
