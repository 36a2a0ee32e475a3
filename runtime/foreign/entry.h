/* The way into this copy of the runtime, for any thread. */
#ifndef FANDC_FOREIGN_ENTRY_H
#define FANDC_FOREIGN_ENTRY_H

#include "sharing.h"

#include <stdbool.h>

/* Runs a task that returns, with the lock and on a deep stack. The result is NULL, or else static
 * text that says why it could not. The first call starts the runtime. */
const char *fa_enter(Task *task, void *context);

/* The same for a call from a host, whose task may fail; and the message of this thread's last one,
 * or NULL if that succeeded. */
bool fa_enter_for_host(Task *task, void *context);
const char *fa_host_error(void);

/* Gives up the lock for a moment, to wait for something that is rare and that another thread does.
 */
void fa_let_others_run(void);

#endif
