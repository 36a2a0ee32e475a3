/* What the REPL prints of values and declarations. Each adds whole lines. */
#ifndef FANDC_TOOLS_REPL_DESCRIBE_H
#define FANDC_TOOLS_REPL_DESCRIBE_H

#include "check/scope.h"
#include "eval/value.h"

/* `value : Type`. It forces the lazy members that it shows, so it may end in a runtime error. */
void describe_result(Text *text, Value value, const Typed *expression);

/* The type of each name that was declared, less those that a later one hides. */
void describe_names(Text *text, Entries names);

#endif
