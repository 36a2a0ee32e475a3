/* How the collector finds the values on the stacks of threads that run F&*. */
#ifndef FANDC_FOREIGN_ROOTS_H
#define FANDC_FOREIGN_ROOTS_H

#include "fandc/value.h"
#include "stack/deep_stack.h"

/* Work in progress names its thread by a number, since the thread may be cancelled, or be left
 * behind by a fork. */
typedef struct {
    uint64_t number;  /* never zero, and never used again */
    fa_value awaited; /* a lazy cell, or zero */
} Worker;

typedef struct ThreadRoots {
    Worker worker;
    DeepStack stack;
    char *parked;            /* during an extern, how far F&* uses that stack; otherwise NULL */
    char *volatile host_top; /* during a call, how far the host uses its own; otherwise NULL */
    char *host_base;
    bool is_registered; /* with the collector, by the runtime and not by the host */
    struct ThreadRoots *next;
    struct ThreadRoots **link; /* what points here */
} ThreadRoots;

/* Starts the collector for use by threads, unless it has been. */
void fa_start_roots(void);

/* On the host's stack, just before it is left. */
void fa_leave_host_stack(ThreadRoots *thread, char *top);

/* With the lock. NULL if that thread has gone. */
const Worker *fa_find_worker(uint64_t number);

/* For the rest, `thread` is the calling one, and it has the lock. */

void fa_add_thread(ThreadRoots *thread);
void fa_remove_thread(ThreadRoots *thread);

/* After a fork, which has ended them. */
void fa_remove_other_threads(const ThreadRoots *thread);

/* Before anything that may collect, and before giving up the lock. */
void fa_make_thread_known(ThreadRoots *thread);
void fa_pause_thread(ThreadRoots *thread);

#endif
