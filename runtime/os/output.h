/* Standard output and error, as the rest of the runtime sees them. See also fandc/program.h. */
#ifndef FANDC_OUTPUT_H
#define FANDC_OUTPUT_H

#include <stdbool.h>
#include <stddef.h>

#include "fandc/failure.h"

/* Gives standard output a large buffer, unless C code has already used it. */
void fa_start_output(void);

/* Writes a line, into which no other thread's output can come. */
void fa_write_line(const char *bytes, size_t length);

/* Like fa_flush_output, but a failure only sets errno. */
bool fa_try_flush_output(void);

/* Writes to standard error at once. There is nowhere to report a failure. */
void fa_write_error(const char *bytes, size_t length);

/* report.c: the end of a program that has failed */

/* Flushes the output, reports the error and the calls that led to it, and exits with status 1. */
_Noreturn void fa_report_failure(const fa_failure *failure);

#endif
