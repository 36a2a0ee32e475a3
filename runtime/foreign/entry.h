/* The way into this copy of the runtime, for any thread. */
#ifndef FANDC_FOREIGN_ENTRY_H
#define FANDC_FOREIGN_ENTRY_H

#include "fandc/value.h"
#include "foreign/roots.h"
#include "foreign/sharing.h"

#include <stdbool.h>

/* Runs a task that returns, with the lock and on a deep stack. The result is NULL, or else static
 * text that says why it could not. The first call starts the runtime. */
const char *fa_enter(Task *task, void *context);

/* The same for a call from a host, whose task may fail; and the message of this thread's last one,
 * or NULL if that succeeded. */
bool fa_enter_for_host(Task *task, void *context);
const char *fa_host_error(void);

/* For a task: its own thread, and any by its number, or NULL if that has gone. */
Worker *fa_this_worker(void);
const Worker *fa_worker_numbered(uint64_t number);

/* Gives up the lock for a moment, to wait for another thread that is computing a lazy cell, or the
 * top level if `cell` is zero. It is a runtime error if that thread has gone. */
void fa_wait_for_worker(uint64_t number, fa_value cell);

/* cells.c: lazy cells that several threads want at once */

/* Afterwards the cell is ready, or is this thread's to compute, or is busy because its value is
 * needed to compute itself. */
void fa_claim_cell(fa_value cell);

/* handle.c */

/* The handle may be from any copy of the runtime. */
void fa_free_handle(void *handle);

#endif
