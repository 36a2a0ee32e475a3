/* Inference: finding what a program leaves out. A polymorphic function and its arguments go in, and
 * the call comes out with its type arguments written in.
 *
 * store.h has the unknowns with their bounds, and attempt.h lets an expression wait for them. Three
 * things are made of those two: a call (infer.c), the one type of several branches (join.h), and a
 * `let` that a later use settles (later.h). */
#ifndef FANDC_CHECK_INFER_INFER_H
#define FANDC_CHECK_INFER_INFER_H

#include "check/forms/call.h"

/* Whether a value of this type takes type arguments before it can be applied to a value. */
bool awaits_type_arguments(const Type *type);

/* Applies `function` to the type arguments that it infers, and to as many of `arguments`, from
 * `*next` on, as its type shows parameters for. `hint` is for the result of them all. */
const Typed *call_inferring(Checker *checker, const Typed *function, Arguments arguments,
                            size_t *next, Hint hint);

/* Infers type arguments if `typed` is polymorphic and the hint wants something that is not. */
const Typed *instantiate_for(Checker *checker, const Typed *typed, Hint hint);

/* The same for each side of a merge that will not do as it is. A side stays polymorphic if `whole`
 * does not tell its type arguments. */
const Typed *instantiate_sides(Checker *checker, const Typed *typed, const Type *whole);

#endif
