/* --run. Its executables are kept in the cache, so that an unchanged script starts at once.
 *
 * The key is made once the script and its imports are loaded, so it has the files that they lead to
 * now. */
#ifndef FANDC_DRIVER_SCRIPT_H
#define FANDC_DRIVER_SCRIPT_H

#include "driver/options.h"

/* Turns this process into the program. Returns only if that has errors, with the exit status. */
int run_script(const Options *options, const LoadedProgram *program);

#endif
