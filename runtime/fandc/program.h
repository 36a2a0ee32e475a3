/* A running program: how it starts, writes its output, and ends. */
#ifndef FANDC_PROGRAM_H
#define FANDC_PROGRAM_H

#include "failure.h"

#include <stddef.h>

/* Starts the collector, runs the program on a large stack and flushes its output. The result is the
 * exit status. */
int fa_main(int argc, char **argv, void (*program)(void));

/* The first steps of fa_main, of which a library takes only the second. That sets fa_stack_size. */
void fa_start_program(int argc, char **argv);
void fa_choose_stack_size(void);

/* Standard output, which shares its buffer with any C code that uses stdio. A write that fails is a
 * runtime error. */
void fa_write_output(const char *bytes, size_t length);
void fa_flush_output(void);

/* Lets standard input be read after its end, as a terminal can be. */
void fa_resume_input(void);

/* Flushes the output, and ends the program. */
_Noreturn void fa_exit_program(int status);

/* In bytes. It may be set before fa_main, where FANDC_STACK overrides it. A loop that stands for
 * recursion measures its depth against this. */
extern size_t fa_stack_size;

#endif
