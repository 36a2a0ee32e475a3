/* From C to machine code, by way of the system's compiler. */
#ifndef FANDC_DRIVER_C_COMPILER_H
#define FANDC_DRIVER_C_COMPILER_H

#include "driver/cache/script.h"
#include "driver/options.h"
#include "emit/units/units.h"
#include "support/text.h"

/* The bytes of the executable or shared library, or under -c of the object file. Gives up on
 * failure.
 *
 * `boundary` is that of the program in `units`. If there is only linking, it is NULL and they are
 * none. If there is a `script`, the executable is kept as its. */
Text compile_c(const Options *options, Units units, const Boundary *boundary, Script *script);

/* Whether the C compiler's flags let a program be compiled as several units. */
bool can_compile_apart(const Options *options);

/* The C compiler's rule for a C file: one target, the file, and then the headers that it includes.
 */
Text c_file_rule(const Options *options, const char *path);

/* The same for C that is in no file. */
Text c_code_rule(const Options *options, const Text *c_code);

/* All that the C compiler has to say of some C, with its warnings about types turned on. Nothing if
 * it cannot be run. */
const char *c_compiler_opinion(const Options *options, const Text *c_code);

#endif
