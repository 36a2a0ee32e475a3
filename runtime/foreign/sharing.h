/* What the rest of the runtime asks of foreign/ while threads share F&*. It goes through pointers
 * so that a program which C never calls links none of that. */
#ifndef FANDC_SHARING_H
#define FANDC_SHARING_H

#include "fandc/value.h"

typedef void Task(void *context);

typedef struct {
    /* Runs C without the lock. */
    void (*step_out)(Task *task, void *context);

    /* Must come before anything that may collect. */
    void (*prepare_to_collect)(void);

    /* Waits while another thread computes a lazy cell, unless that is waiting for this one. */
    void (*claim_cell)(fa_value cell);
} Sharing;

/* NULL unless the code that is running is threaded. */
extern const Sharing *fa_sharing;

#endif
