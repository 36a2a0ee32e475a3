/* What an `import` adds to a scope. */
#ifndef FANDC_CHECK_IMPORT_H
#define FANDC_CHECK_IMPORT_H

#include "check/scope.h"

/* `exports` are the public names of the imported module. */
void import_names(Scope *scope, const Scope *exports, const Item *import);

#endif
