/* Jobs get the stack that they ask for, and only a fault in its guard counts as an overflow. */
#include "fandc/stack.h"

#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MIB = 1 << 20,
    FRAME_SIZE = 1000,
    OVERFLOWED = 42,
    INNER_OVERFLOWED = 43,
    KILLED = 128,
};

static void descend(size_t bytes) {
    volatile char frame[FRAME_SIZE];
    frame[bytes % FRAME_SIZE] = 0;
    if (bytes > FRAME_SIZE) {
        descend(bytes - FRAME_SIZE);
    }
    frame[0] = frame[bytes % FRAME_SIZE];
}

static void exit_with(void *status) {
    _exit(*(int *)status);
}

static void run(size_t size, void (*job)(void *), int overflow_status) {
    if (!fa_run_on_stack(&(fa_stack_job){size, job, exit_with, &overflow_status})) {
        _exit(EXIT_FAILURE);
    }
}

static void use_16_mib(void *context) {
    (void)context;
    descend((size_t)16 * MIB);
}

static void overflow_inside(void *context) {
    (void)context;
    run(MIB, use_16_mib, INNER_OVERFLOWED);
}

static void overflow_afterwards(void *context) {
    run((size_t)64 * MIB, use_16_mib, INNER_OVERFLOWED);
    use_16_mib(context);
}

static void fault_elsewhere(void *context) {
    (void)context;
    volatile char *forbidden = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    *forbidden = 1;
}

static void send_the_signal(void *context) {
    (void)context;
    raise(SIGSEGV);
}

/* Runs the job in a new process, and says whether that ends as it should. */
static bool ends(int wanted, size_t size, void (*job)(void *), const char *what) {
    pid_t child = fork();
    if (child == 0) {
        signal(SIGSEGV, SIG_DFL); /* instead of a sanitizer's report */
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        run(size, job, OVERFLOWED);
        _exit(EXIT_SUCCESS);
    }
    int status = 0;
    waitpid(child, &status, 0);
    int ending = WIFEXITED(status) ? WEXITSTATUS(status) : KILLED + WTERMSIG(status);
    if (ending != wanted) {
        printf("%s: ended with %d, not %d\n", what, ending, wanted);
    }
    return ending == wanted;
}

int main(void) {
    bool passed = ends(0, (size_t)64 * MIB, use_16_mib, "a stack that is large enough");
    passed &= ends(0, SIZE_MAX, use_16_mib, "more than can be reserved");
    passed &= ends(OVERFLOWED, (size_t)8 * MIB, use_16_mib, "a stack that is too small");
    passed &= ends(OVERFLOWED, 1, use_16_mib, "less than the smallest size");
    passed &= ends(INNER_OVERFLOWED, (size_t)64 * MIB, overflow_inside, "a job within a job");
    passed &= ends(OVERFLOWED, MIB, overflow_afterwards, "the outer job, after an inner one");
    passed &= ends(KILLED + SIGSEGV, MIB, fault_elsewhere, "a fault outside the guard");
    passed &= ends(KILLED + SIGSEGV, MIB, send_the_signal, "a signal that was sent");
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
