/* Names that mean nothing, and what may have been meant. */
#ifndef FANDC_CHECK_EXPLAIN_SUGGEST_H
#define FANDC_CHECK_EXPLAIN_SUGGEST_H

#include "check/checker.h"
#include "support/diagnostic.h"

/* unbound.c */
void report_unbound(const Checker *checker, Namespace space, Name name);
void report_no_member(const Entry *module, Namespace space, Name name);

/* Whether the library has a module of this name, and no declaration close by could be meant. */
bool could_import(const Checker *checker, Name module);

/* What is in scope after a `let {..}` whose value was an error, since any name might be a field. */
const Symbol *unknown_names(void);

/* suggest.c */

/* False once there are so many errors that nobody will read the notes. */
bool is_worth_searching(void);

void suggest_name(Diagnostic *diagnostic, const Scope *scope, Namespace space, const Symbol *name);

/* A label of `record` that is near `label`, or NULL. */
const Symbol *nearest_label(const Type *record, const Symbol *label);

#endif
