/* The two ways in which the compiler stops short. */
#ifndef FANDC_SUPPORT_FATAL_H
#define FANDC_SUPPORT_FATAL_H

#include "support/source.h"
#include "support/text.h"

/* Records what the compiler is working on, so that fatal_limit can point at it. */
void fatal_focus(Span span);

/* Prints the diagnostics so far and a `limit` error, and exits with status 1. */
_Noreturn void fatal_limit(const char *format, ...) PRINTF_LIKE(1);

/* Reports a fault in the compiler itself, and exits with status 70. */
_Noreturn void fatal_fault(const char *format, ...) PRINTF_LIKE(1);

/* Has `take` called once the `limit` error is reported, with nothing printed. It must not return.
 */
void fatal_set_limit_handler(void (*take)(void));

/* Has `stop` called with the status in place of exit. It must not return. */
void fatal_set_handler(void (*stop)(int status));

#endif
