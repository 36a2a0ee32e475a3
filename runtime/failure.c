/* Raising runtime errors, and catching them. */
#include "fandc/failure.h"

#include "fandc/trail.h"
#include "os/output.h"
#include "os/pages.h"

#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SHORT_MESSAGE = KIB
};

struct fa_handler {
    struct fa_handler *outer;
    sigjmp_buf place;
    fa_failure *failure;
    const fa_undo *undos;
    size_t depth;                          /* of fa_calls */
    const char *inner_calls[FA_TRAIL_END]; /* its ring, if that was in use */
};

_Thread_local struct fa_handler *fa_innermost_handler;
_Thread_local fa_trail fa_calls;
static _Thread_local const fa_undo *undos;

uintptr_t fa_stack_limit;
const char *fa_call_site;
const char fa_at_caller[] = "";

/* Null unless the program is linked with AddressSanitizer. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void __asan_unpoison_memory_region(void const volatile *start, size_t size) __attribute__((weak));

/* Catching */

void fa_push_undo(fa_undo *undo) {
    undo->outer = undos;
    undos = undo;
}

void fa_pop_undo(const fa_undo *undo) {
    undos = undo->outer;
}

void fa_drop_handlers(void) {
    fa_innermost_handler = NULL;
}

void fa_drop_inner_handlers(void) {
    while (fa_innermost_handler != NULL && fa_innermost_handler->outer != NULL) {
        fa_innermost_handler = fa_innermost_handler->outer;
    }
}

bool fa_try(void (*body)(void *context), void *context, fa_failure *failure) {
    struct fa_handler handler;
    handler.outer = fa_innermost_handler;
    handler.failure = failure;
    handler.undos = undos;
    handler.depth = fa_calls.depth;
    if (handler.depth > FA_TRAIL_END) {
        memcpy(handler.inner_calls, &fa_calls.positions[FA_TRAIL_END], sizeof handler.inner_calls);
    }
    if (sigsetjmp(handler.place, 0) != 0) {
        return false;
    }
    fa_innermost_handler = &handler;
    fa_probe_stack();
    body(context);
    fa_innermost_handler = handler.outer;
    return true;
}

void fa_discard_failure(fa_failure *failure) {
    free(failure->storage);
    *failure = (fa_failure){0};
}

/* Raising */

/* The sanitizer gives up clearing its marks on the frames that a jump leaves, if they are many. */
static void forget_frames_below(const void *top) {
    if (__asan_unpoison_memory_region != NULL) {
        const void *bottom = __builtin_frame_address(0);
        __asan_unpoison_memory_region(bottom, (uintptr_t)top - (uintptr_t)bottom);
    }
}

/* The frames that are about to be left are still whole. */
static void unwind_to(const struct fa_handler *handler) {
    for (; undos != handler->undos; undos = undos->outer) {
        undos->run(undos);
    }
    fa_calls.depth = handler->depth;
    if (handler->depth > FA_TRAIL_END) {
        memcpy(&fa_calls.positions[FA_TRAIL_END], handler->inner_calls,
               sizeof handler->inner_calls);
    }
    fa_innermost_handler = handler->outer;
}

void fa_raise(fa_failure *failure) {
    fa_failure raised = *failure;
    *failure = (fa_failure){0};
    if (raised.position == fa_at_caller) {
        raised.position = fa_call_site;
    }
    struct fa_handler *handler = fa_innermost_handler;
    if (handler == NULL) {
        fa_report_failure(&raised);
    }
    unwind_to(handler);
    *handler->failure = raised;
    forget_frames_below(handler);
    siglongjmp(handler->place, 1);
}

static _Noreturn void raise_static(const char *message) {
    fa_raise(&(fa_failure){.message = message, .length = strlen(message)});
}

void fa_out_of_memory(void) {
    raise_static("out of memory");
}

/* C code overflows by a fault, and a jump out of the signal's handler leaves that blocked. */
void fa_stack_overflow(void) {
    if (fa_is_trying()) {
        sigset_t fault;
        sigemptyset(&fault);
        sigaddset(&fault, SIGSEGV);
        pthread_sigmask(SIG_UNBLOCK, &fault, NULL);
    }
    raise_static("stack overflow");
}

void fa_fail_with(const char *position, const char *bytes, size_t length) {
    fa_failure failure = {.position = position, .message = bytes, .length = length};
    if (fa_is_trying()) {
        failure.storage = malloc(length + 1);
        if (failure.storage == NULL) {
            fa_out_of_memory();
        }
        failure.message = memcpy(failure.storage, bytes, length);
        failure.storage[length] = '\0';
    }
    fa_raise(&failure);
}

/* Only a long message takes memory here, and is cut short if there is none. */
void fa_runtime_error(const char *position, const char *format, ...) {
    char start[SHORT_MESSAGE];
    va_list values;
    va_start(values, format);
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized) */
    size_t length = (size_t)vsnprintf(start, sizeof start, format, values);
    va_end(values);
    char *whole = length >= sizeof start ? malloc(length + 1) : NULL;
    if (whole == NULL) {
        fa_fail_with(position, start, smaller(length, sizeof start - 1));
    }
    va_start(values, format);
    vsnprintf(whole, length + 1, format, values);
    va_end(values);
    fa_raise(&(fa_failure){position, whole, length, whole});
}
