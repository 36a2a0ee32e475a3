/* Methods: `(add x y).value = e` gives a member to the result of another. */
#ifndef FANDC_CHECK_FORMS_METHOD_H
#define FANDC_CHECK_FORMS_METHOD_H

#include "check/forms/fields.h"

/* The EXPRESSION_METHOD under a binding's parameters, or NULL if it is no method. */
const Expression *method_of(const Expression *value);

/* The label that a method gives. */
Name method_label(const Expression *method);

/* The methods that `_.value = e` stands for. `given` is what the other members give. */
Bindings expand_default(Checker *checker, const Binding *binding, const Braces *braces,
                        const Type *given);

/* Whether the last result of a value of `type` has or provides the field. */
bool result_has(const Type *type, const Symbol *label);

/* The type with that field dropped from its last result. */
const Type *result_without(const Type *type, const Symbol *label);

#endif
