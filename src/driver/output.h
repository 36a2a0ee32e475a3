/* Writing results so that nothing is lost: not an input, and not the last good output. */
#ifndef FANDC_DRIVER_OUTPUT_H
#define FANDC_DRIVER_OUTPUT_H

#include "driver/options.h"
#include "support/text.h"

/* Gives up if an output cannot be written, or is one of the inputs on the command line. */
void output_check_files(const Options *options);

/* Gives up if an output is one of the files that the program imports. */
void output_check_imports(const Options *options, const LoadedProgram *program);

/* Gives up if an output is this file. */
void output_check_input(const Options *options, const char *input);

/* Replaces a regular file in one step or not at all, and writes into anything else. "-" is
 * standard output. Gives up on failure. */
void output_write(const char *path, const Text *contents, bool is_executable);

#endif
