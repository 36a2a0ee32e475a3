/* The rule that tells make which files a program imports, and its C files include. */
#ifndef FANDC_DRIVER_DEPENDENCIES_H
#define FANDC_DRIVER_DEPENDENCIES_H

#include "driver/options.h"
#include "support/text.h"

/* `program` is NULL if there are only C files. */
Text dependency_rule(const Options *options, const LoadedProgram *program);

/* Gives up on a name that make would read as something else however it is quoted. */
const char *quote_for_make(const char *path);

#endif
