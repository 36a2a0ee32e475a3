/* Doing something that may fail, and carrying on afterwards. */
#ifndef FANDC_TOOLS_REPL_GUARD_H
#define FANDC_TOOLS_REPL_GUARD_H

#include <stdbool.h>

/* From now on Ctrl-C does not end the process. */
void guard_start(void);

/* False after reporting a runtime error, an interrupt or a limit of the compiler's. */
bool guard_run(void (*body)(void *context), void *context);

/* Prints the diagnostics so far, after the output so far. True if they held no error. */
bool flush_diagnostics(void);

#endif
