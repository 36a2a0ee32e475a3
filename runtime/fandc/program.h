/* A running program: how it starts, writes its output, and ends. */
#ifndef FANDC_PROGRAM_H
#define FANDC_PROGRAM_H

#include <stddef.h>

/* Starts the collector, runs the program on a large stack and flushes its output. The result is the
 * exit status. */
int fa_main(int argc, char **argv, void (*program)(void));

/* The command line that fa_main was given, without the program's name. */
size_t fa_argument_count(void);
const char *fa_argument(size_t index);

/* Standard output, which shares its buffer with any C code that uses stdio. A write that fails is a
 * runtime error. */
void fa_write_output(const char *bytes, size_t length);
void fa_flush_output(void);

/* Flushes the output, and ends the program. */
_Noreturn void fa_exit_program(int status);

/* Flushes the output, reports the error and exits with status 1. The position, if it is not NULL,
 * is "file:line:column". */
_Noreturn void fa_runtime_error(const char *position, const char *format, ...)
    __attribute__((__cold__, __format__(__printf__, 2, 3)));

_Noreturn void fa_out_of_memory(void) __attribute__((__cold__));
_Noreturn void fa_stack_overflow(void) __attribute__((__cold__));

/* In bytes. It may be set before fa_main, where FANDC_STACK overrides it. A loop that stands for
 * recursion measures its depth against this. */
extern size_t fa_stack_size;

#endif
