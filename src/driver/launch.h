/* Running the user's program: --run, --eval and --trace. */
#ifndef FANDC_DRIVER_LAUNCH_H
#define FANDC_DRIVER_LAUNCH_H

#include "driver/options.h"
#include "support/text.h"

/* Turns this process into the program whose bytes are given. That leaves no file, and the program
 * has the caller's streams and signals, and gives it the exit status, with nothing in between. */
_Noreturn void launch_executable(const Options *options, const Text *executable);

/* Returns the exit status. */
int launch_evaluator(const Options *options, const TypedProgram *program);

#endif
