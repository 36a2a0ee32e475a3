/* Starts this copy of the runtime, and points its variables at each thread that takes a turn. */
#include "foreign/entry.h"

#include "fandc/program.h"
#include "foreign/loaded.h"
#include "foreign/threads.h"
#include "heap/collector.h"
#include "heap/heap.h"

#include <errno.h>
#include <gc/gc.h>
#include <pthread.h>
#include <string.h>
#include <time.h>

enum {
    C_MARGIN = 8 * MIB, /* what an extern has below the deepest F&*: as much as a thread's stack */
    WIPED_BYTES = 16 * KIB,
    PAUSE_NANOSECONDS = 200000,
};

/* Starting */

static const Threads *_Atomic threads;
static fa_failure bad_setting;

static void read_setting(void *unused) {
    (void)unused;
    fa_choose_stack_size();
}

static void start(void) {
    fa_try(read_setting, NULL, &bad_setting);
    threads = fa_first_threads();
}

static const Threads *started_threads(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (threads == NULL) {
        pthread_once(&once, start);
    }
    return threads;
}

static void prepare_to_collect(void) {
    threads->prepare_to_collect();
}

static void join_collector(const DeepStack *stack) {
    static bool has_joined;
    if (!has_joined) {
        has_joined = true;
        if (GC_get_no_dls()) {
            fa_add_own_static_roots();
        }
        prepare_to_collect();
        fa_join_collector(threads->heaps);
        fa_start_schedule(stack->base);
    }
}

/* The runtime's variables that describe whoever is running */

typedef struct {
    const Sharing *sharing;
    uintptr_t stack_base;
    uintptr_t stack_limit;
} Runner;

static Runner get_runner(void) {
    return (Runner){fa_sharing, fa_stack_base, fa_stack_limit};
}

static void set_runner(Runner runner) {
    fa_sharing = runner.sharing;
    fa_stack_base = runner.stack_base;
    fa_stack_limit = runner.stack_limit;
}

static void step_out(Task *task, void *context) {
    Runner runner = get_runner();
    threads->step_out(task, context);
    set_runner(runner);
}

static Runner runner_on(const DeepStack *stack) {
    static const Sharing sharing = {step_out, prepare_to_collect, fa_claim_cell};
    size_t margin = smaller(C_MARGIN, stack_bytes(stack) / 2);
    size_t depth = smaller(larger(fa_stack_size, SMALLEST_STACK), stack_bytes(stack) - margin);
    return (Runner){&sharing, (uintptr_t)stack->base, (uintptr_t)stack->base - depth};
}

static void pause_briefly(void *unused) {
    (void)unused;
    nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
}

Worker *fa_this_worker(void) {
    return threads->this_worker();
}

const Worker *fa_worker_numbered(uint64_t number) {
    return threads->find_worker(number);
}

void fa_wait_for_worker(uint64_t number, fa_value cell) {
    if (fa_worker_numbered(number) == NULL) {
        fa_runtime_error(
            NULL, "%s was begun by a thread that has since ended, or that a fork left behind",
            cell != 0 ? "this value" : "the library's top level");
    }
    fa_this_worker()->awaited = cell;
    step_out(pause_briefly, NULL);
    fa_this_worker()->awaited = 0;
}

/* Taking a turn */

typedef struct {
    Task *task;
    void *context;
    bool is_for_host;
    bool has_succeeded;
} Turn;

/* What a failed call has left on the stack would show through the gaps in the next one's frames,
 * and could keep alive the very data that filled the heap. */
__attribute__((noinline)) static void wipe_lost_frames(void) {
    char area[WIPED_BYTES];
    explicit_bzero(area, sizeof area);
}

/* A call within this one may have left an outcome too. */
static void run_for_host(Turn *turn, fa_failure *outcome) {
    fa_failure failure;
    turn->has_succeeded = fa_try(turn->task, turn->context, &failure);
    if (outcome->message != NULL) {
        fa_discard_failure(outcome);
    }
    if (!turn->has_succeeded) {
        *outcome = failure;
        wipe_lost_frames();
    }
}

/* The runner is put back for a program that is not threaded, and calls a library's object. */
static void take_turn(const DeepStack *stack, fa_failure *outcome, void *context) {
    Turn *turn = context;
    Runner outer = get_runner();
    set_runner(runner_on(stack));
    join_collector(stack);
    if (turn->is_for_host) {
        run_for_host(turn, outcome);
    } else {
        turn->task(turn->context);
    }
    set_runner(outer);
}

static inline const char *enter(Turn *turn) {
    const Threads *shared = started_threads();
    if (bad_setting.message != NULL) {
        return bad_setting.message;
    }
    return shared->enter(smaller(fa_stack_size, SIZE_MAX - C_MARGIN) + C_MARGIN, take_turn, turn);
}

const char *fa_enter(Task *task, void *context) {
    return enter(&(Turn){.task = task, .context = context});
}

bool fa_enter_for_host(Task *task, void *context) {
    int host_errno = errno;
    Turn turn = {.task = task, .context = context, .is_for_host = true};
    const char *refusal = enter(&turn);
    if (refusal != NULL) { /* this may be a signal's handler, so nothing is freed */
        threads->outcome()->message = refusal;
    }
    errno = host_errno;
    return turn.has_succeeded;
}

const char *fa_host_error(void) {
    return started_threads()->outcome()->message;
}
