/* Boehm GC, as the rest of the runtime sees it. */
#ifndef FANDC_HEAP_COLLECTOR_H
#define FANDC_HEAP_COLLECTOR_H

#include "fandc/allocate.h"
#include "heap/group.h"

#include <stdbool.h>

/* Calls the program on a stack of that size which the collector scans, having started the collector
 * unless C code already has. False if there is no memory for a stack. */
bool fa_run_with_collector(void (*program)(void), size_t stack_size);

/* Its first two steps, for threaded code, which has other stacks. The collector is started once in
 * a process, and joined by each copy of the runtime. */
void fa_start_collector(void *stack_bottom);
void fa_join_collector(HeapGroup *group);

/* The collector's number for a kind of large object. */
int fa_collector_kind(fa_kind kind);

/* If not, every object is one of the collector's own, which is slow. */
bool fa_can_keep_blocks(void);

/* Some granule of a block in which nothing lives, or NULL if there is no memory. The collector may
 * have listed the others as free, until it is told under its lock to forget them. */
void *fa_request_block(void);
void fa_forget_free_granules(void);

/* Has every collection call `push`, which must go on to the function that it finds in `earlier`. */
typedef void PushRoots(void);
void fa_chain_roots(PushRoots *push, PushRoots **earlier);

#endif
