/* The calls that are under way, which a program that was built with -g keeps for its errors.
 *
 * Only the outermost and the innermost are at hand. The innermost are in a ring, and each call
 * holds in its own frame the entry that it displaced. */
#ifndef FANDC_TRAIL_H
#define FANDC_TRAIL_H

#include "failure.h"

#include <stddef.h>

enum {
    FA_TRAIL_END = 16,         /* how many calls are kept at each end */
    FA_TRAIL_SEPARATOR = '\37' /* in a position, before each call that was inlined around it */
};

typedef struct {
    size_t depth;
    const char *positions[2 * FA_TRAIL_END];
} fa_trail;

extern _Thread_local fa_trail fa_calls;

FA_UNSEEN const char **fa_trail_entry(size_t depth) {
    return &fa_calls.positions[depth < FA_TRAIL_END ? depth : FA_TRAIL_END + depth % FA_TRAIL_END];
}

/* The result is for fa_leave_call. An overflow in the call must find the entry written. */
FA_UNSEEN const char *fa_enter_call(const char *position) {
    const char **entry = fa_trail_entry(fa_calls.depth);
    const char *displaced = *entry;
    *entry = position;
    fa_calls.depth++;
    __asm__ volatile("" : : "m"(fa_calls));
    return displaced;
}

FA_UNSEEN void fa_leave_call(const char *displaced) {
    *fa_trail_entry(--fa_calls.depth) = displaced;
}

#endif
