/* The lock, and what each thread that has called F&* needs until it ends. */
#include "foreign/threads.h"

#include "foreign/roots.h"

#include <gc/gc.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <unistd.h>

typedef enum {
    OUTSIDE,
    RUNNING, /* it has the lock, or is about to take it or has just given it up */
    IN_EXTERN,
} Place;

typedef struct {
    volatile Place place; /* a signal's handler may ask */
    bool is_attached;
    ThreadRoots roots;
    fa_failure outcome;
} Thread;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local Thread self;

/* In a shared library, finding `self` is a call, which the C compiler would otherwise repeat. */
static Thread *this_thread(void) {
    Thread *thread = &self;
    __asm__("" : "+r"(thread));
    return thread;
}

/* Coming and going */

static pthread_key_t exit_key; /* its destructor sees each thread end */
static bool has_exit_key;

/* The one that started the runtime, or its child if the handlers below saw the fork. */
static _Atomic pid_t process;

/* A thread that is cancelled may end while it runs F&*. */
static void detach(void *ending) {
    Thread *thread = ending;
    if (thread->is_attached) {
        if (thread->place != RUNNING) {
            pthread_mutex_lock(&lock);
        }
        fa_remove_thread(&thread->roots);
        pthread_mutex_unlock(&lock);
        fa_unmap_stack(&thread->roots.stack);
    }
    fa_discard_failure(&thread->outcome);
    *thread = (Thread){0};
}

static void before_fork(void) {
    if (self.place != RUNNING) {
        pthread_mutex_lock(&lock);
    }
}

static void after_fork(void) {
    if (self.place != RUNNING) {
        pthread_mutex_unlock(&lock);
    }
}

static void after_fork_in_child(void) {
    process = getpid();
    fa_remove_other_threads(&self.roots);
    after_fork();
}

/* The thread with our lock may need the collector's, so a fork must take ours first. Its handlers
 * run from the newest to the oldest, and the collector adds its own when it starts. */
static void start(void) {
    static bool has_started; /* pthread_once repeats this in a child if it had not yet returned */
    if (!has_started) {
        has_started = true;
        has_exit_key = pthread_key_create(&exit_key, detach) == 0;
        fa_start_roots();
        pthread_atfork(before_fork, after_fork, after_fork_in_child);
    }
}

/* The result is NULL, or else says why it could not. */
static const char *attach(Thread *thread, size_t stack_size) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    atomic_compare_exchange_strong(&process, &(pid_t){0}, getpid());
    if (process != getpid()) {
        return "this process was forked while another thread was starting F&*";
    }
    pthread_once(&once, start);
    if (!has_exit_key || pthread_setspecific(exit_key, thread) != 0 ||
        !fa_map_stack(&thread->roots.stack, stack_size)) {
        return "out of memory";
    }
    pthread_mutex_lock(&lock);
    fa_add_thread(&thread->roots);
    pthread_mutex_unlock(&lock);
    thread->is_attached = true;
    return NULL;
}

/* Taking turns */

static void give_up_lock(Thread *thread) {
    fa_pause_thread(&thread->roots);
    pthread_mutex_unlock(&lock);
}

typedef struct {
    Thread *thread;
    Visitor *task;
    void *context;
} Visit;

static void run_visit(void *context) {
    const Visit *visit = context;
    ThreadRoots *roots = &visit->thread->roots;
    pthread_mutex_lock(&lock);
    char *parked = roots->parked;
    roots->parked = NULL;
    visit->task(&roots->stack, &visit->thread->outcome, visit->context);
    roots->parked = parked;
    give_up_lock(visit->thread);
}

/* In each of the next two pairs, the second function puts its callers' registers in its frame. The
 * first is called from there, so all of that lies above its own frame's address. */

__attribute__((noinline)) static void switch_stack(Visit *visit) {
    ThreadRoots *roots = &visit->thread->roots;
    fa_leave_host_stack(roots, __builtin_frame_address(0));
    fa_switch_stack(&roots->stack, run_visit, visit);
    roots->host_top = NULL;
}

__attribute__((noinline)) static void come_from_outside(Visit *visit) {
    __builtin_unwind_init();
    switch_stack(visit);
    fa_trim_stack(&visit->thread->roots.stack);
}

__attribute__((noinline)) static void park(Thread *thread, Task *task, void *context) {
    thread->roots.parked = __builtin_frame_address(0);
    give_up_lock(thread);
    thread->place = IN_EXTERN;
    task(context);
    thread->place = RUNNING;
    pthread_mutex_lock(&lock);
}

__attribute__((noinline)) static void step_out(Task *task, void *context) {
    __builtin_unwind_init();
    Thread *thread = this_thread();
    park(thread, task, context);
    thread->roots.parked = NULL;
}

static bool is_on(const DeepStack *stack) {
    return (uintptr_t)__builtin_frame_address(0) - (uintptr_t)stack->lowest < stack_bytes(stack);
}

static const char *enter(size_t stack_size, Visitor *task, void *context) {
    Thread *thread = this_thread();
    Visit visit = {thread, task, context};
    Place place = thread->place;
    if (place == RUNNING) {
        return "F&* was called from a signal's handler or a finaliser while it was running";
    }
    if (place == IN_EXTERN && !is_on(&thread->roots.stack)) {
        return "F&* was called during an extern, from another stack";
    }
    thread->place = RUNNING;
    const char *refusal = thread->is_attached ? NULL : attach(thread, stack_size);
    if (place == IN_EXTERN) {
        run_visit(&visit);
    } else if (refusal == NULL) {
        come_from_outside(&visit);
    }
    thread->place = place;
    return refusal;
}

static void prepare_to_collect(void) {
    fa_make_thread_known(&self.roots);
}

static Worker *this_worker(void) {
    return &self.roots.worker;
}

static fa_failure *outcome(void) {
    return &self.outcome;
}

static HeapGroup heaps;

__attribute__((used)) const Threads fa_own_threads = {
    .collector = GC_init,
    .heaps = &heaps,
    .enter = enter,
    .step_out = step_out,
    .prepare_to_collect = prepare_to_collect,
    .this_worker = this_worker,
    .find_worker = fa_find_worker,
    .outcome = outcome,
};
