/* Marking the runtime's objects, as a part of each of the collector's collections. */
#ifndef FANDC_HEAP_MARK_H
#define FANDC_HEAP_MARK_H

#include "heap/group.h"

#include <stdbool.h>

extern Heap fa_own_heap;

typedef enum {
    COLLECTION_OF_C, /* may come at any moment, even while an object is half made */
    COLLECTION_MAJOR,
    COLLECTION_MINOR, /* takes the small objects that survived the last one for alive */
} Collection;

/* Says what the collections from now on are. For the runtime's own, no run may be in use. */
void fa_expect_collection(Collection collection);

/* Whether the marks are those of a finished collection of the runtime's. A minor one needs that, or
 * else it is major. Needs the collector's lock. */
bool fa_are_marks_whole(void);

/* For whenever the collector asks for roots. */
void fa_begin_marking(void);

/* Whether the last collection reached an object of any size. Needs the collector's lock. */
bool fa_is_marked(const void *object);

#endif
