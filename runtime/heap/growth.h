/* Making room in the collector's heap. */
#ifndef FANDC_HEAP_GROWTH_H
#define FANDC_HEAP_GROWTH_H

#include <stdbool.h>
#include <stddef.h>

/* Whether a request for so many bytes would make the heap grow. */
bool fa_is_heap_full(size_t bytes);

/* These two go around each request to the collector. The first makes room for so many bytes, and is
 * false if the system will give no more. Outside them the collector keeps its own schedule, for C
 * code's sake. */
bool fa_begin_request(size_t bytes);
void fa_end_request(void);

#endif
