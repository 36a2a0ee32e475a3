/* Names that mean nothing, and what may have been meant. */
#ifndef FANDC_CHECK_EXPLAIN_SUGGEST_H
#define FANDC_CHECK_EXPLAIN_SUGGEST_H

#include "check/checker.h"
#include "support/diagnostic.h"

/* unbound.c */
void report_unbound(const Checker *checker, Namespace space, Name name);

/* suggest.c */

/* False once there are so many errors that nobody will read the notes. */
bool is_worth_searching(void);

void suggest_name(Diagnostic *diagnostic, const Scope *scope, Namespace space, const Symbol *name);

/* A label of `record` that is near `label`, or NULL. */
const Symbol *nearest_label(const Type *record, const Symbol *label);

#endif
