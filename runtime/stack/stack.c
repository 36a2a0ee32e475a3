/* Runs a job on a stack of its own, and turns a fault in the guard below it into an overflow. */
#include "fandc/stack.h"

#include "fandc/failure.h"
#include "stack/deep_stack.h"

#include <signal.h>
#include <stdint.h>

typedef struct Stack {
    const fa_stack_job *job;
    const struct Stack *outer; /* that of the job which runs this one */
    DeepStack memory;
    struct sigaction outer_action;
    stack_t outer_spare;
} Stack;

static const Stack *running;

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
        (uintptr_t)signal->si_addr - (uintptr_t)running->memory.guard < GUARD_SIZE) {
        running->job->overflow(running->job->context);
    }
    pass_on(signal_number, signal, interrupted);
}

static void watch_guard(Stack *stack) {
    stack_t spare = {.ss_sp = stack->memory.spare, .ss_size = SPARE_SIZE};
    sigaltstack(&spare, &stack->outer_spare);
    struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    sigemptyset(&action.sa_mask);
    sigaction(SIGSEGV, &action, &stack->outer_action);
}

static void stop_watching_guard(const Stack *stack) {
    sigaction(SIGSEGV, &stack->outer_action, NULL);
    sigaltstack(&stack->outer_spare, NULL);
}

bool fa_run_on_stack(const fa_stack_job *job) {
    Stack stack = {.job = job, .outer = running};
    if (!fa_map_stack(&stack.memory, job->size)) {
        return false;
    }
    running = &stack;
    watch_guard(&stack);
    uintptr_t outer_limit = fa_stack_limit;
    fa_stack_limit = (uintptr_t)stack.memory.lowest + FA_STACK_MARGIN;
    fa_switch_stack(&stack.memory, job->run, job->context);
    fa_stack_limit = outer_limit;
    stop_watching_guard(&stack);
    running = stack.outer;
    fa_unmap_stack(&stack.memory);
    return true;
}
