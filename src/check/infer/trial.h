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

/* The same, for an error that says no more than that a type argument is unknown. */
void request_type_argument(Checker *checker, const Diagnostic *error);

/* True within a trial, where any request for context makes the rest of the work pointless. */
bool is_on_trial(const Checker *checker);

/* NULL if the expression needs more context than the hint gives. */
const Typed *try_synthesize(Checker *checker, const Expression *expression, const Type *hint);

/* One of several things that together supply `whole`, which may be NULL. It is checked with the
 * hint `first` if that is enough, and otherwise takes from `whole` what it cannot infer. */
const Typed *check_toward(Checker *checker, const Expression *expression, const Type *first,
                          const Type *whole);

typedef struct {
    size_t requests;
    size_t depth;
    bool is_blaming;
    bool is_withholding;
} TrialState;

/* What is checked between these two is no part of any trial around it. */
TrialState trial_suspend(Checker *checker);
void trial_resume(Checker *checker, TrialState state);

/* Remembering which hints were too little for which expressions keeps each level of nesting from
 * doubling the work. */
void remember_failure(Checker *checker, const Expression *expression, const Type *hint);
bool has_failed_before(const Checker *checker, const Expression *expression, const Type *hint);

/* As much of the expression's type as survives its errors, which are not reported. */
const Type *probe_type(Checker *checker, const Expression *expression, const Type *hint);

bool has_errors_since(DiagnosticCount earlier);

#endif
