/* The threads that have called F&* and are still there. Work in progress names its thread by a
 * number, since the thread may be cancelled, or be left behind by a fork. All of this needs the
 * lock. */
#ifndef FANDC_FOREIGN_WORKERS_H
#define FANDC_FOREIGN_WORKERS_H

#include "fandc/value.h"

typedef struct Worker {
    uint64_t number;  /* never zero, and never used again */
    fa_value awaited; /* a lazy cell, or zero */
    struct Worker *next;
} Worker;

void fa_add_worker(Worker *worker);
void fa_remove_worker(const Worker *worker);

/* For the child of a fork. The one that remains may never have been added. */
void fa_remove_other_workers(Worker *worker);

/* NULL if it has gone. */
const Worker *fa_find_worker(uint64_t number);

#endif
