/* Inference: finding what a program leaves out. A polymorphic function and its arguments go in, and
 * the call comes out with its type arguments written in.
 *
 * solver.h chooses them, hint.h reads what an expected type offers to one form, trial.h tries an
 * expression before its context is known, and join.h finds the one type of several branches. */
#ifndef FANDC_CHECK_INFER_INFER_H
#define FANDC_CHECK_INFER_INFER_H

#include "check/forms/call.h"

/* Whether a value of this type takes type arguments before it can be applied to a value. */
bool awaits_type_arguments(const Type *type);

/* Applies `function` to the type arguments that it infers, and to as many of `arguments`, from
 * `*next` on, as its type shows parameters for. `hint` is for the result of them all. */
const Typed *call_inferring(Checker *checker, const Typed *function, Arguments arguments,
                            size_t *next, const Type *hint);

/* Infers type arguments if `typed` is polymorphic and the hint wants something that is not. */
const Typed *instantiate_for(Checker *checker, const Typed *typed, const Type *hint);

#endif
