/* Growing a vector. */
#include "support/vector.h"

#include <string.h>

#include "support/memory.h"

void *vector_grow(const void *items, size_t count, size_t *capacity, size_t item_size) {
    *capacity = count == 0 ? 2 : 2 * count;
    void *grown = memory_allocate_array(*capacity, item_size);
    if (count > 0) {
        memcpy(grown, items, count * item_size);
    }
    return grown;
}
