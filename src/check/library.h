/* Which imported names shadow one that is already in scope. All of a program's own do. Of the
 * library's, only a fixed list does, so that a program keeps its meaning as the library grows. */
#ifndef FANDC_CHECK_LIBRARY_H
#define FANDC_CHECK_LIBRARY_H

#include "syntax/syntax.h"

bool import_may_shadow(const Module *module, const Symbol *name);

#endif
