/* Marking the runtime's objects, as a part of each of the collector's collections. */
#ifndef FANDC_HEAP_MARK_H
#define FANDC_HEAP_MARK_H

#include <stdbool.h>

/* The collector's numbers for the kinds of object that it leaves to the runtime to scan. */
typedef struct {
    int blocks;
    int large;
    void **free_granules; /* its free lists for the first, by size */
} MarkedKinds;

MarkedKinds fa_add_marked_kinds(void);

/* For whenever the collector asks for roots. The marks start afresh. */
void fa_begin_marking(void);

/* Whether the last collection reached an object of any size. Needs the collector's lock. */
bool fa_is_marked(const void *object);

#endif
