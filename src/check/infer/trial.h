/* Trying an expression before its expected type is known.
 *
 * Branches and arguments get their types from one another: in `if c then [] else [1]` the second
 * branch tells the first. So each is tried alone, and one that asks for context is taken back, with
 * its messages, and checked later. */
#ifndef FANDC_CHECK_INFER_TRIAL_H
#define FANDC_CHECK_INFER_TRIAL_H

#include "check/checker.h"

/* Marks the error being reported as one that an expected type might have avoided. */
void request_context(Checker *checker);

/* True within a trial, where any request for context makes the rest of the work pointless. */
bool is_on_trial(const Checker *checker);

/* NULL if the expression needs more context than the hint gives. */
const Typed *try_synthesize(Checker *checker, const Expression *expression, const Type *hint);

/* Remembering which hints were too little for which expressions keeps each level of nesting from
 * doubling the work. */
void remember_failure(Checker *checker, const Expression *expression, const Type *hint);
bool has_failed_before(const Checker *checker, const Expression *expression, const Type *hint);

/* As much of the expression's type as survives its errors, which are not reported. */
const Type *probe_type(Checker *checker, const Expression *expression, const Type *hint);

bool has_errors_since(DiagnosticCount earlier);

#endif
