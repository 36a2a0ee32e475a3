/* A thread may be in an extern half way through a lazy cell, and another must then wait for it. A
 * busy cell has no value yet, so that word is the number of who is computing it, if that is known.
 */
#include "foreign/entry.h"

#include "fandc/call.h"
#include "fandc/failure.h"

static bool is_busy(fa_value cell) {
    return FA_FIELDS(cell)[0] == FA_CELL_BUSY;
}

/* A thread waits only if this is false, so the threads that wait form no ring. */
static bool waits_for(fa_value cell, const Worker *self) {
    uint64_t number = FA_FIELDS(cell)[1];
    if (number == self->number || number == 0) {
        return true;
    }
    const Worker *worker = fa_worker_numbered(number);
    return worker != NULL && worker->awaited != 0 && is_busy(worker->awaited) &&
           waits_for(worker->awaited, self);
}

void fa_claim_cell(fa_value cell) {
    fa_probe_stack(); /* cells may nest without end, and no signal handler is watching */
    Worker *self = fa_this_worker();
    while (is_busy(cell) && !waits_for(cell, self)) {
        fa_wait_for_worker(FA_FIELDS(cell)[1], cell);
    }
    if (!is_busy(cell) && FA_FIELDS(cell)[0] != FA_CELL_READY) {
        FA_FIELDS(cell)[1] = self->number;
    }
}
