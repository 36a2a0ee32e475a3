/* Runtime errors: raising one, and catching it.
 *
 * Each thread has a chain of handlers. An error goes to the innermost, and with none it is reported
 * and ends the program. */
#ifndef FANDC_FAILURE_H
#define FANDC_FAILURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* On a helper that is part of its caller at any level, and that a debugger does not step into. */
#ifdef __clang__
#define FA_UNSEEN static inline __attribute__((__always_inline__, __nodebug__))
#else
#define FA_UNSEEN static inline __attribute__((__always_inline__, __artificial__))
#endif

/* The position, if it is not NULL, is "file:line:column" in static text. */
_Noreturn void fa_runtime_error(const char *position, const char *format, ...)
    __attribute__((__cold__, __format__(__printf__, 2, 3)));

/* For a message that may hold any bytes. */
_Noreturn void fa_fail_with(const char *position, const char *bytes, size_t length)
    __attribute__((__cold__));

_Noreturn void fa_out_of_memory(void) __attribute__((__cold__));
_Noreturn void fa_stack_overflow(void) __attribute__((__cold__));

/* Makes the next error final, where the runtime could not go on after it. */
void fa_drop_handlers(void);

/* Sends the next error to the outermost handler. */
void fa_drop_inner_handlers(void);

typedef struct {
    const char *position;
    const char *message; /* without the position; a zero follows it */
    size_t length;
    char *storage; /* from malloc, unless the message is static */
} fa_failure;

/* True if the body returned. If it failed, the caller must raise or discard `failure`, and the lazy
 * cells that it was computing are as they were before. The body must not switch stacks. */
bool fa_try(void (*body)(void *context), void *context, fa_failure *failure);

/* Both leave `failure` zeroed, and such a one may be discarded again. */
_Noreturn void fa_raise(fa_failure *failure) __attribute__((__cold__));
void fa_discard_failure(fa_failure *failure);

/* A change to take back if an error is caught further out. It lies in the frame that made it. */
typedef struct fa_undo {
    void (*run)(const struct fa_undo *undo);
    const struct fa_undo *outer;
} fa_undo;

void fa_push_undo(fa_undo *undo);
void fa_pop_undo(const fa_undo *undo);

/* Whether anything on this thread would catch an error. */
extern _Thread_local struct fa_handler *fa_innermost_handler;

static inline bool fa_is_trying(void) {
    return fa_innermost_handler != NULL;
}

enum {
    FA_STACK_MARGIN = 64 * 1024
};

/* That margin above the end of the stack in use, or 0. */
extern uintptr_t fa_stack_limit;

/* Code whose overflow may be caught does this before each call that may recurse. Then the overflow
 * is an ordinary call: all earlier stores have been made, and it does not come in the middle of the
 * collector or the C library, which may hold locks. */
FA_UNSEEN void fa_probe_stack(void) {
    if (__builtin_expect((uintptr_t)__builtin_frame_address(0) < fa_stack_limit, 0)) {
        fa_stack_overflow();
    }
}

/* Where the program last called the library. The library gives fa_at_caller as its position. */
extern const char *fa_call_site;
extern const char fa_at_caller[];

#endif
