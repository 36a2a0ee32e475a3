/* Whether a piece of syntax declares a name, to explain why that is not in scope. */
#ifndef FANDC_CHECK_EXPLAIN_DECLARED_H
#define FANDC_CHECK_EXPLAIN_DECLARED_H

#include "check/scope.h"

bool pattern_binds(const Pattern *pattern, const Symbol *name);
bool has_binding(Bindings bindings, const Symbol *name);
bool item_declares(const Item *item, Namespace space, const Symbol *name);

#endif
