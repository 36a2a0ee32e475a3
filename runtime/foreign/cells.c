/* A thread may be in an extern half way through a lazy cell, and another must then wait for it. A
 * busy cell has no value yet, so that word says who is computing it. */
#include "foreign/cells.h"

#include "fandc/call.h"
#include "fandc/failure.h"
#include "foreign/entry.h"

typedef struct {
    fa_value awaited; /* a cell, or zero */
} Worker;

static _Thread_local Worker self;

static bool is_busy(fa_value cell) {
    return FA_FIELDS(cell)[0] == FA_CELL_BUSY;
}

/* A thread waits only if this is false, so the threads that wait form no ring. */
static bool waits_for_self(fa_value cell) {
    const Worker *worker = fa_to_pointer(FA_FIELDS(cell)[1]);
    if (worker == &self || worker == NULL) {
        return true;
    }
    return worker->awaited != 0 && is_busy(worker->awaited) && waits_for_self(worker->awaited);
}

void fa_claim_cell(fa_value cell) {
    fa_probe_stack(); /* cells may nest without end, and no signal handler is watching */
    while (is_busy(cell) && !waits_for_self(cell)) {
        self.awaited = cell;
        fa_let_others_run();
        self.awaited = 0;
    }
    if (!is_busy(cell) && FA_FIELDS(cell)[0] != FA_CELL_READY) {
        FA_FIELDS(cell)[1] = fa_from_pointer(&self);
    }
}
