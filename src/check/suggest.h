/* Names that mean nothing, and what may have been meant. */
#ifndef FANDC_CHECK_SUGGEST_H
#define FANDC_CHECK_SUGGEST_H

#include "check/scope.h"
#include "support/diagnostic.h"

Diagnostic *report_unbound(const Scope *scope, Namespace space, Name name);
void suggest_name(Diagnostic *diagnostic, const Scope *scope, Namespace space, const Symbol *name);

/* A label of `record` that is near `label`, or NULL. */
const Symbol *nearest_label(const Type *record, const Symbol *label);

#endif
