/* The names that the library has gained since release 1.0. An import does not let one of them
 * shadow a name in scope, so a program keeps its meaning as the library grows. */
#ifndef FANDC_CHECK_LIBRARY_H
#define FANDC_CHECK_LIBRARY_H

#include "syntax/syntax.h"

bool is_library_addition(const Module *module, const Symbol *name);

#endif
