/* Applying a function or a type abstraction to arguments. */
#ifndef FANDC_CHECK_FORMS_CALL_H
#define FANDC_CHECK_FORMS_CALL_H

#include "check/checker.h"

/* One of `value` and `type` is NULL. */
typedef struct {
    const Expression *value;
    const TypeSyntax *type;
    Span span; /* of the call, up to and with this argument */
} Argument;

typedef VECTOR(Argument) Arguments;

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

#endif
