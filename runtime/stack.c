/* Runs a job on a stack of its own, and turns a fault in the guard below it into an overflow.
 *
 * One mapping holds, from low addresses to high: the spare stack for the signal handler, the guard,
 * and the stack itself. Its pages cost nothing until they are touched. */
#include "fandc/stack.h"

#include "pages.h"

#include <signal.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

enum {
    SPARE_SIZE = 256 * KIB,
    GUARD_SIZE = MIB, /* more than any one frame, so that none steps over it */
    SMALLEST_STACK = 256 * KIB,
    ADDRESS_SPACE_SHARE = 4, /* under `ulimit -v` a stack takes a quarter at most */
};

typedef struct {
    const fa_stack_job *job;
    char *mapping;
    size_t size; /* of the stack alone */
    struct sigaction outer_action;
    stack_t outer_spare;
} Stack;

static const Stack *running;

/* AddressSanitizer must hear of each switch. These are null unless the program is linked with it,
 * which can be so even when this library was built without. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void __sanitizer_start_switch_fiber(void **saved, const void *bottom, size_t size)
    __attribute__((weak));
void __sanitizer_finish_switch_fiber(void *saved, const void **old_bottom, size_t *old_size)
    __attribute__((weak));
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static void announce_leaving(void **saved, const void *bottom, size_t size) {
    if (__sanitizer_start_switch_fiber != NULL) {
        __sanitizer_start_switch_fiber(saved, bottom, size);
    }
}

static void announce_arrival(void *saved, const void **old_bottom, size_t *old_size) {
    if (__sanitizer_finish_switch_fiber != NULL) {
        __sanitizer_finish_switch_fiber(saved, old_bottom, old_size);
    }
}

static char *guard_of(const Stack *stack) {
    return stack->mapping + SPARE_SIZE;
}

static char *lowest_address(const Stack *stack) {
    return guard_of(stack) + GUARD_SIZE;
}

static size_t mapping_size(const Stack *stack) {
    return SPARE_SIZE + GUARD_SIZE + stack->size;
}

static size_t affordable_size(size_t wanted) {
    struct rlimit limit;
    size_t most = SIZE_MAX / ADDRESS_SPACE_SHARE;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
        most = limit.rlim_cur / ADDRESS_SPACE_SHARE;
    }
    size_t size = wanted < most ? wanted : most;
    return size > SMALLEST_STACK ? size : SMALLEST_STACK;
}

static bool map_stack(Stack *stack) {
    stack->mapping = mmap(NULL, mapping_size(stack), PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (stack->mapping == MAP_FAILED) {
        return false;
    }
    if (mprotect(guard_of(stack), GUARD_SIZE, PROT_NONE) != 0) {
        munmap(stack->mapping, mapping_size(stack));
        return false;
    }
    /* Most programs never leave the top of the stack, where small pages are cheaper. */
    if (stack->size > HUGE_PAGE_SIZE) {
        prefer_huge_pages(lowest_address(stack), stack->size - HUGE_PAGE_SIZE);
    }
    return true;
}

static bool reserve(Stack *stack) {
    for (size_t size = affordable_size(stack->job->size); size >= SMALLEST_STACK; size /= 2) {
        stack->size = size - size % KIB;
        if (map_stack(stack)) {
            return true;
        }
    }
    return false;
}

static void on_fault(int signal_number, siginfo_t *fault, void *interrupted) {
    (void)interrupted;
    if ((uintptr_t)fault->si_addr - (uintptr_t)guard_of(running) < GUARD_SIZE) {
        running->job->overflow(running->job->context);
    }
    /* Anything else is dealt with as if we were not here. A fault happens again on return, but a
     * signal that some process sent has to be sent again. */
    sigaction(signal_number, &running->outer_action, NULL);
    if (fault->si_code <= SI_USER) {
        raise(signal_number);
    }
}

static void watch_guard(Stack *stack) {
    stack_t spare = {.ss_sp = stack->mapping, .ss_size = SPARE_SIZE};
    sigaltstack(&spare, &stack->outer_spare);
    struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    sigemptyset(&action.sa_mask);
    sigaction(SIGSEGV, &action, &stack->outer_action);
}

static void stop_watching_guard(const Stack *stack) {
    sigaction(SIGSEGV, &stack->outer_action, NULL);
    sigaltstack(&stack->outer_spare, NULL);
}

static void run_job(void) {
    const void *outer_bottom = NULL;
    size_t outer_size = 0;
    announce_arrival(NULL, &outer_bottom, &outer_size);
    running->job->run(running->job->context);
    announce_leaving(NULL, outer_bottom, outer_size);
}

/* swapcontext would be shorter, but AddressSanitizer prints a warning when it is used. */
static void switch_to(const Stack *stack) {
    ucontext_t outer;
    ucontext_t inner;
    void *sanitizer_state = NULL;
    volatile bool has_run = false;
    getcontext(&outer);
    if (!has_run) {
        has_run = true;
        getcontext(&inner);
        inner.uc_stack = (stack_t){.ss_sp = lowest_address(stack), .ss_size = stack->size};
        inner.uc_link = &outer;
        makecontext(&inner, run_job, 0);
        announce_leaving(&sanitizer_state, lowest_address(stack), stack->size);
        setcontext(&inner);
    }
    announce_arrival(sanitizer_state, NULL, NULL);
}

bool fa_run_on_stack(const fa_stack_job *job) {
    Stack stack = {.job = job};
    if (!reserve(&stack)) {
        return false;
    }
    const Stack *outer = running;
    running = &stack;
    watch_guard(&stack);
    switch_to(&stack);
    stop_watching_guard(&stack);
    running = outer;
    munmap(stack.mapping, mapping_size(&stack));
    return true;
}
