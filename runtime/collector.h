/* Boehm GC, as the rest of the runtime sees it. */
#ifndef FANDC_COLLECTOR_H
#define FANDC_COLLECTOR_H

#include "fandc/allocate.h"

#include <stdbool.h>

enum {
    GRANULE_SIZE = FA_GRANULE_WORDS * sizeof(fa_value),
};

/* Calls the program on a stack of that size which the collector scans, having started the collector
 * unless C code already has. False if there is no memory for a stack. */
bool fa_run_with_collector(void (*program)(void), size_t stack_size);

/* Its first two steps, for threaded code, which has other stacks. The collector is started once in
 * a process, and joined by each copy of the runtime. */
void fa_start_collector(void *stack_bottom);
void fa_join_collector(void);

/* The collector's number for one of the runtime's kinds of object. */
int fa_collector_kind(fa_kind kind);

#endif
