/* Running a function on a large stack of its own, with a guard below it.
 *
 * This does not involve the collector. <fandc.h> leaves it out, since emitted C has no use for it.
 */
#ifndef FANDC_STACK_H
#define FANDC_STACK_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t size; /* in bytes; halved until that much address space can be reserved */
    void (*run)(void *context);

    /* Ends the process. It is called on a small spare stack, with `run` stopped at any point. */
    void (*overflow)(void *context);
    void *context;
} fa_stack_job;

/* False if there is no memory for even a small stack. A job may run another. */
bool fa_run_on_stack(const fa_stack_job *job);

#endif
