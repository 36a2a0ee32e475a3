/* Constraint types, `forall A B. (A * B) => T`. */
#ifndef FANDC_CHECK_FORMS_CONSTRAINT_TYPE_H
#define FANDC_CHECK_FORMS_CONSTRAINT_TYPE_H

#include "check/checker.h"

/* Brings the variables of a `forall` into scope, with the constraints written on them and those
 * that follow them. Sets `body` to what comes after all of those. */
TypeVariables bind_quantifiers(Checker *checker, TypeBinders binders, const TypeSyntax **body);

#endif
