/* The collector stops each thread that it knows with a signal, which cuts short a `sleep` or a
 * `poll`, and cannot reach a thread that blocks it. So there are two ways to work.
 *
 * Usually the runtime is *alone* in using the collector. Then only the thread with the lock can
 * collect, and no other touches the heap. The collector knows that thread alone, and only from its
 * first request until it gives up the lock. The stacks of those in externs are pushed as roots.
 *
 * If the host uses it too, a collection may start anywhere. Then it knows every calling thread
 * until that ends, with the deep stack as its alternate one, and the host's frames are pushed as
 * roots. */
#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS

#include "foreign/roots.h"

#include "foreign/loaded.h"
#include "heap/collector.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <signal.h>

enum {
    FIRST_SIGNAL_OFFSET = 5, /* where the collector itself starts among the real-time signals */
};

static bool is_alone;
static ThreadRoots *threads; /* changed only with both our lock and the collector's */
static _Thread_local bool has_started_collector;

/* Roots */

static PushRoots *push_earlier_roots;

static void push_stacks(void) {
    for (const ThreadRoots *thread = threads; thread != NULL; thread = thread->next) {
        if (is_alone && thread->parked != NULL) {
            GC_push_all_eager(thread->parked, thread->stack.base);
        } else if (!is_alone && thread->host_top != NULL) {
            GC_push_all_eager(thread->host_top, thread->host_base);
        }
    }
    if (push_earlier_roots != NULL) {
        push_earlier_roots();
    }
}

/* Starting */

/* The next real-time signal that has no handler. */
static int unused_signal(int after) {
    int number = after + 1;
    struct sigaction action;
    while (number < SIGRTMAX && sigaction(number, NULL, &action) == 0 &&
           action.sa_handler != SIG_DFL) {
        number++;
    }
    return number;
}

static void start_collector(void) {
    GC_set_thr_restart_signal(unused_signal(SIGRTMIN + FIRST_SIGNAL_OFFSET - 1));
    GC_set_suspend_signal(unused_signal(GC_get_thr_restart_signal()));
    GC_set_markers_count(1); /* no threads of its own */
    is_alone = !fa_may_host_collect();
    if (is_alone) {
        GC_set_no_dls(1); /* the host's static data is no root, and may be unloaded at any time */
    }
    struct GC_stack_base base = {.mem_base = __builtin_frame_address(0)};
    if (!is_alone) {
        GC_get_stack_base(&base);
    }
    fa_start_collector(base.mem_base);
}

void fa_start_roots(void) {
    if (!GC_is_init_called()) {
        start_collector();
        has_started_collector = !is_alone;
    }
    GC_allow_register_threads();
    fa_chain_roots(push_stacks, &push_earlier_roots);
    if (is_alone) {
        GC_unregister_my_thread();
    }
}

/* Making threads known */

void fa_make_thread_known(ThreadRoots *thread) {
    if (is_alone && !thread->is_registered) {
        GC_disable(); /* registering allocates, and a collection then would miss this stack */
        GC_register_my_thread(&(struct GC_stack_base){.mem_base = thread->stack.base});
        GC_enable();
        thread->is_registered = true;
    }
}

void fa_pause_thread(ThreadRoots *thread) {
    if (is_alone && thread->is_registered) {
        GC_unregister_my_thread();
        thread->is_registered = false;
    }
}

static void register_for_good(ThreadRoots *thread) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, GC_get_suspend_signal());
    sigaddset(&signals, GC_get_thr_restart_signal());
    pthread_sigmask(SIG_UNBLOCK, &signals, NULL);

    struct GC_stack_base base = {.mem_base = __builtin_frame_address(0)};
    GC_get_stack_base(&base);
    thread->is_registered = GC_register_my_thread(&base) == GC_SUCCESS;
}

/* The host may unregister a thread of its own between calls, or give it another stack. */
void fa_leave_host_stack(ThreadRoots *thread, char *top) {
    if (!is_alone && (!thread->is_registered || thread->host_base == NULL)) {
        if (!GC_thread_is_registered()) {
            register_for_good(thread);
        }
        struct GC_stack_base base;
        GC_get_my_stackbottom(&base);
        thread->host_base = base.mem_base;
        GC_register_altstack(NULL, 0, thread->stack.lowest, stack_bytes(&thread->stack));
    }
    __asm__ volatile("" : : : "memory"); /* a collection may come between any two stores */
    thread->host_top = top;
}

/* The list */

static void *link_thread(void *context) {
    ThreadRoots *thread = context;
    thread->next = threads;
    thread->link = &threads;
    if (threads != NULL) {
        threads->link = &thread->next;
    }
    threads = thread;
    return NULL;
}

static void *unlink_thread(void *context) {
    const ThreadRoots *thread = context;
    *thread->link = thread->next;
    if (thread->next != NULL) {
        thread->next->link = thread->link;
    }
    return NULL;
}

const Worker *fa_find_worker(uint64_t number) {
    for (const ThreadRoots *thread = threads; thread != NULL; thread = thread->next) {
        if (thread->worker.number == number) {
            return &thread->worker;
        }
    }
    return NULL;
}

void fa_add_thread(ThreadRoots *thread) {
    static uint64_t count;
    thread->worker = (Worker){.number = ++count};
    thread->is_registered = has_started_collector;
    has_started_collector = false;
    GC_call_with_alloc_lock(link_thread, thread);
}

void fa_remove_thread(ThreadRoots *thread) {
    GC_call_with_alloc_lock(unlink_thread, thread);
    if (!GC_thread_is_registered()) {
        return;
    }
    if (thread->is_registered) {
        GC_unregister_my_thread();
    } else {
        GC_register_altstack(NULL, 0, NULL, 0);
    }
}

void fa_remove_other_threads(const ThreadRoots *thread) {
    for (ThreadRoots *other = threads; other != NULL; other = other->next) {
        if (other != thread) {
            unlink_thread(other);
            fa_unmap_stack(&other->stack);
        }
    }
}
