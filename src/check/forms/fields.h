/* The fields of a record literal, or the members of a trait. */
#ifndef FANDC_CHECK_FORMS_FIELDS_H
#define FANDC_CHECK_FORMS_FIELDS_H

#include "check/checker.h"

/* A field is checked against the hint's fields of its label, unless that label is used twice.
 * `trait` is NULL for a record. */
TypedFields check_fields(Checker *checker, Bindings bindings, const TraitSyntax *trait,
                         const Type *hint);

/* The fields `label` of `type`. If there are none, reports that. `what` is "field" or "member". */
Components require_fields(const Type *type, Name label, const char *what);

#endif
