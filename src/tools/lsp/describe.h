/* Saying what a name is. */
#ifndef FANDC_TOOLS_LSP_DESCRIBE_H
#define FANDC_TOOLS_LSP_DESCRIBE_H

#include "check/scope.h"

/* Whole, unless it would fill screens. */
const char *describe_type(const Type *type);

/* Such as `x : Int`, `type Pair[A] = (A, A)` or `import "std/list" as list`. */
const char *describe_entry(const Entry *entry);

/* NULL if it has none. */
const char *comment_of_entry(const Entry *entry);

bool type_is_callable(const Type *type);

#endif
