/* Applying a function or a type abstraction to arguments. */
#ifndef FANDC_CHECK_CALL_H
#define FANDC_CHECK_CALL_H

#include "check/checker.h"

/* One of `value` and `type` is NULL. */
typedef struct {
    const Expression *value;
    const TypeSyntax *type;
    Span span; /* of the call, up to and with this argument */
} Argument;

typedef VECTOR(Argument) Arguments;

/* call.c */
const Typed *call_with_expression(Checker *checker, const Typed *function,
                                  const Expression *argument, Span span);
const Typed *call_with_value(Checker *checker, const Typed *function, const Typed *argument,
                             Span span);

typedef enum {
    ARGUMENT_WRITTEN,
    ARGUMENT_INFERRED,
} ArgumentOrigin;

const Typed *call_with_type(Checker *checker, const Typed *function, const Type *argument,
                            Span span, ArgumentOrigin origin);

/* infer.c */

/* Whether a value of this type takes type arguments before it can be applied to a value. */
bool awaits_type_arguments(const Type *type);

/* Applies `function` to the type arguments that it infers, and to as many of `arguments`, from
 * `*next` on, as its type shows parameters for. `hint` is for the result of them all. */
const Typed *call_inferring(Checker *checker, const Typed *function, Arguments arguments,
                            size_t *next, const Type *hint);

/* Infers type arguments if `typed` is polymorphic and the hint wants something that is not. */
const Typed *instantiate_for(Checker *checker, const Typed *typed, const Type *hint);

#endif
