/* Growable arrays of any one type. A zeroed vector is empty.
 *
 *     typedef VECTOR(const Type *) Types;
 *     Types types = {0};
 *     VECTOR_PUSH(&types, type);
 *
 * A copy of a vector shares its items, so only one of the two may be pushed to. */
#ifndef FANDC_SUPPORT_VECTOR_H
#define FANDC_SUPPORT_VECTOR_H

#include <stddef.h>

#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type takes none */                   \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* `item` must not itself push to the same vector. */
#define VECTOR_PUSH(vector, item)                                                                  \
    do {                                                                                           \
        if ((vector)->count >= (vector)->capacity) {                                               \
            (vector)->items = vector_grow((vector)->items, (vector)->count, &(vector)->capacity,   \
                                          sizeof(*(vector)->items));                               \
        }                                                                                          \
        (vector)->items[(vector)->count] = (item);                                                 \
        (vector)->count++;                                                                         \
    } while (0)

#define VECTOR_LAST(vector) ((vector)->items[(vector)->count - 1])

void *vector_grow(const void *items, size_t count, size_t *capacity, size_t item_size);

#endif
