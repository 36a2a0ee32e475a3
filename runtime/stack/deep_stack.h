/* The memory of a stack that is deep enough for F&*, and running on it. */
#ifndef FANDC_DEEP_STACK_H
#define FANDC_DEEP_STACK_H

#include "os/pages.h"

#include <stdbool.h>

/* One mapping holds, from low addresses to high: a spare stack for a signal handler, the guard, and
 * the stack itself. Its pages cost nothing until they are touched. */
enum {
    SMALLEST_STACK = 256 * KIB,
    SPARE_SIZE = 256 * KIB,
    GUARD_SIZE = MIB, /* more than any one frame, so that none steps over it */
};

typedef struct {
    char *spare;
    char *guard;
    char *lowest;
    char *base; /* just past the highest address */
} DeepStack;

/* The size is halved until so much can be reserved. False if not even a small stack can. */
bool fa_map_stack(DeepStack *stack, size_t size);
void fa_unmap_stack(const DeepStack *stack);

void fa_switch_stack(const DeepStack *stack, void (*function)(void *context), void *context);

/* Gives back the memory that a deep recursion has left in a stack which is not in use. */
void fa_trim_stack(const DeepStack *stack);

static inline size_t stack_bytes(const DeepStack *stack) {
    return (size_t)(stack->base - stack->lowest);
}

#endif
