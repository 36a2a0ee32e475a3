/* Runs a job on a stack of its own, and turns a fault in the guard below it into an overflow.
 *
 * One mapping holds, from low addresses to high: the spare stack for the signal handler, the guard,
 * and the stack itself. Its pages cost nothing until they are touched. */
#include "fandc/stack.h"

#include "container.h"
#include "fandc/failure.h"
#include "pages.h"
#include "switch.h"

#include <signal.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/resource.h>

#if HAVE_DECL_MAP_NORESERVE
#define STACK_MAPPING (MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE)
#else
#define STACK_MAPPING (MAP_PRIVATE | MAP_ANONYMOUS)
#endif

enum {
    SPARE_SIZE = 256 * KIB,
    GUARD_SIZE = MIB, /* more than any one frame, so that none steps over it */
    SMALLEST_STACK = 256 * KIB,
    LIMIT_SHARE = 4, /* under `ulimit -v` or `ulimit -d` a stack takes a quarter at most */
};

typedef struct Stack {
    const fa_stack_job *job;
    const struct Stack *outer; /* that of the job which runs this one */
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

static size_t within_share(size_t size, int resource) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
        limit.rlim_cur = SIZE_MAX;
    }
    return smaller(size, limit.rlim_cur / LIMIT_SHARE);
}

/* A resource limit counts the whole stack against the heap, but a container only what is used. */
static size_t affordable_size(size_t wanted) {
    size_t size = within_share(within_share(wanted, RLIMIT_AS), RLIMIT_DATA);
    return larger(smaller(size, fa_memory_budget()), SMALLEST_STACK);
}

static bool map_stack(Stack *stack) {
    stack->mapping = mmap(NULL, mapping_size(stack), PROT_READ | PROT_WRITE, STACK_MAPPING, -1, 0);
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

static const Stack *outermost(const Stack *stack) {
    return stack->outer == NULL ? stack : outermost(stack->outer);
}

static bool is_fault(const siginfo_t *signal) {
    return signal->si_code == SEGV_MAPERR || signal->si_code == SEGV_ACCERR;
}

/* Deals with a signal as if we were not here. */
static void pass_on(int signal_number, siginfo_t *signal, void *interrupted) {
    const struct sigaction *outer = &outermost(running)->outer_action;
    bool has_handler = outer->sa_handler != SIG_DFL && outer->sa_handler != SIG_IGN;
    if (!has_handler || (outer->sa_flags & SA_RESETHAND) != 0) {
        sigaction(signal_number, outer, NULL);
        if (!is_fault(signal)) { /* a fault happens again on return */
            raise(signal_number);
        }
    } else if ((outer->sa_flags & SA_SIGINFO) != 0) {
        outer->sa_sigaction(signal_number, signal, interrupted);
    } else {
        outer->sa_handler(signal_number);
    }
}

static void on_fault(int signal_number, siginfo_t *signal, void *interrupted) {
    if (is_fault(signal) &&
        (uintptr_t)signal->si_addr - (uintptr_t)guard_of(running) < GUARD_SIZE) {
        running->job->overflow(running->job->context);
    }
    pass_on(signal_number, signal, interrupted);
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

static void switch_to(const Stack *stack) {
    void *sanitizer_state = NULL;
    announce_leaving(&sanitizer_state, lowest_address(stack), stack->size);
    uintptr_t outer_limit = fa_stack_limit;
    fa_stack_limit = (uintptr_t)lowest_address(stack) + FA_STACK_MARGIN;
    fa_call_on_stack(run_job, lowest_address(stack), stack->size);
    fa_stack_limit = outer_limit;
    announce_arrival(sanitizer_state, NULL, NULL);
}

bool fa_run_on_stack(const fa_stack_job *job) {
    Stack stack = {.job = job, .outer = running};
    if (!reserve(&stack)) {
        return false;
    }
    running = &stack;
    watch_guard(&stack);
    switch_to(&stack);
    stop_watching_guard(&stack);
    running = stack.outer;
    munmap(stack.mapping, mapping_size(&stack));
    return true;
}
