/* Running the user's program: --run, --eval and --trace. */
#ifndef FANDC_DRIVER_LAUNCH_H
#define FANDC_DRIVER_LAUNCH_H

#include "driver/options.h"
#include "support/text.h"

_Noreturn void launch_executable(const Options *options, const Text *executable);

/* Returns the exit status. */
int launch_evaluator(const Options *options, const TypedProgram *program);

#endif
