/* The rule that tells make which files a program imports. */
#ifndef FANDC_DRIVER_DEPENDENCIES_H
#define FANDC_DRIVER_DEPENDENCIES_H

#include "driver/options.h"
#include "support/text.h"

Text dependency_rule(const Options *options, const LoadedProgram *program);

/* Gives up on a name that make would read as something else however it is quoted. */
const char *quote_for_make(const char *path);

#endif
