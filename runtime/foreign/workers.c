/* A list of the workers, which is searched only when one waits or ends. */
#include "foreign/workers.h"

#include <stddef.h>

static Worker *workers;

void fa_add_worker(Worker *worker) {
    static uint64_t count;
    *worker = (Worker){.number = ++count, .next = workers};
    workers = worker;
}

void fa_remove_worker(const Worker *worker) {
    Worker **link = &workers;
    while (*link != worker) {
        link = &(*link)->next;
    }
    *link = worker->next;
}

void fa_remove_other_workers(Worker *worker) {
    worker->next = NULL;
    workers = worker->number != 0 ? worker : NULL;
}

const Worker *fa_find_worker(uint64_t number) {
    const Worker *worker = workers;
    while (worker != NULL && worker->number != number) {
        worker = worker->next;
    }
    return worker;
}
