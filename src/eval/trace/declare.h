/* The types in a trace. Aliases are written out. Recursive types cannot be, so they are declared
 * once, before the first line. */
#ifndef FANDC_EVAL_TRACE_DECLARE_H
#define FANDC_EVAL_TRACE_DECLARE_H

#include "support/text.h"
#include "typed/typed.h"

const Type *without_aliases(const Type *type);

/* Writes a `type rec` for the recursive types of a program, if there are any. */
void declare_recursive_types(Text *text, const TypedProgram *program);

#endif
