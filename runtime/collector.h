/* Boehm GC, as the rest of the runtime sees it. */
#ifndef FANDC_COLLECTOR_H
#define FANDC_COLLECTOR_H

#include "fandc/allocate.h"

enum {
    GRANULE_SIZE = FA_GRANULE_WORDS * sizeof(fa_value),
};

/* Calls the program with the collector set up to scan the current stack from here on down. */
void fa_run_with_collector(void (*program)(void));

/* Must come before every collection. The collector follows no link in an atomic object, so it would
 * free all of such a list but its head, and hand those objects out a second time. */
void fa_discard_free_lists(void);

#endif
