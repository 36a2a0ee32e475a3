/* fa_call_on_stack for the processors that switch.S does not know. */
#include "stack/switch.h"

#include <stdbool.h>
#include <ucontext.h>

/* makecontext passes only ints. */
static _Thread_local struct {
    void (*function)(void *context);
    void *context;
} wanted;

static void arrive(void) {
    wanted.function(wanted.context);
}

/* swapcontext would be shorter, but AddressSanitizer prints a warning when it is used. */
/* NOLINTNEXTLINE(readability-non-const-parameter): the function writes to its stack */
void fa_call_on_stack(void *context, char *lowest, size_t size, void (*function)(void *context)) {
    ucontext_t outer;
    ucontext_t inner;
    volatile bool has_run = false;
    getcontext(&outer);
    if (!has_run) {
        has_run = true;
        wanted.function = function;
        wanted.context = context;
        getcontext(&inner);
        inner.uc_stack = (stack_t){.ss_sp = lowest, .ss_size = size};
        inner.uc_link = &outer;
        makecontext(&inner, arrive, 0);
        setcontext(&inner);
    }
}
