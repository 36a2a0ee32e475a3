/* Threads of C that run F&*, one at a time.
 *
 * Each library holds a copy of the runtime. All the copies in a process use the threads of the
 * first, so there is one lock, and a thread has one deep stack and one last error. */
#ifndef FANDC_FOREIGN_THREADS_H
#define FANDC_FOREIGN_THREADS_H

#include "fandc/failure.h"
#include "foreign/roots.h"
#include "foreign/sharing.h"
#include "heap/group.h"
#include "stack/deep_stack.h"

/* Changes with the layout or the meaning of anything here, so that unlike copies stay apart. */
#define THREADS_VERSION 2

/* It gets the thread's deep stack, and its `outcome`. */
typedef void Visitor(const DeepStack *stack, fa_failure *outcome, void *context);

typedef struct {
    /* Tells which collector this copy uses. */
    void (*collector)(void);

    HeapGroup *heaps;

    /* Runs a task that returns, on the thread's deep stack and with the lock. The result is NULL,
     * or else static text that says why it could not. A new stack gets that size. */
    const char *(*enter)(size_t stack_size, Visitor *task, void *context);

    /* From within `enter`: runs C without the lock. */
    void (*step_out)(Task *task, void *context);

    /* From within `enter`: must come before anything that may collect. */
    void (*prepare_to_collect)(void);

    /* From within `enter`: this thread, and any by its number. */
    Worker *(*this_worker)(void);
    const Worker *(*find_worker)(uint64_t number);

    /* How this thread's last call ended: with no message if it succeeded. */
    fa_failure *(*outcome)(void);
} Threads;

/* This copy's own. */
extern const Threads fa_own_threads;

#endif
