/* Making room in the collector's heap. */
#ifndef FANDC_HEAP_GROWTH_H
#define FANDC_HEAP_GROWTH_H

#include <stdbool.h>
#include <stddef.h>

/* These two go around each request to the collector. The first makes room for so many bytes, and is
 * false if the system will give no more. Outside them the collector keeps its own schedule, for C
 * code's sake. */
bool fa_begin_request(size_t bytes);
void fa_end_request(void);

#endif
