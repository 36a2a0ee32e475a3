/* fa_call_on_stack for the processors that switch.S does not know. */
#include "switch.h"

#include <stdbool.h>
#include <ucontext.h>

/* swapcontext would be shorter, but AddressSanitizer prints a warning when it is used. */
/* NOLINTNEXTLINE(readability-non-const-parameter): the function writes to its stack */
void fa_call_on_stack(void (*function)(void), char *lowest, size_t size) {
    ucontext_t outer;
    ucontext_t inner;
    volatile bool has_run = false;
    getcontext(&outer);
    if (!has_run) {
        has_run = true;
        getcontext(&inner);
        inner.uc_stack = (stack_t){.ss_sp = lowest, .ss_size = size};
        inner.uc_link = &outer;
        makecontext(&inner, function, 0);
        setcontext(&inner);
    }
}
