/* From C to machine code, by way of the system's compiler. */
#ifndef FANDC_DRIVER_C_COMPILER_H
#define FANDC_DRIVER_C_COMPILER_H

#include "driver/options.h"
#include "support/text.h"

/* The bytes of the executable, or under -c of the object file. Gives up on failure.
 *
 * `program` is where `c_code` came from, for messages. Both are NULL if there is only linking. */
Text compile_c(const Options *options, const Text *c_code, const TypedProgram *program);

/* The C compiler's rule for a C file: one target, the file, and then the headers that it includes.
 */
Text c_file_rule(const Options *options, const char *path);

#endif
