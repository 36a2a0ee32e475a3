/* Resolving types that have holes. types/operator.h has the terms. */
#ifndef FANDC_CHECK_HOLES_H
#define FANDC_CHECK_HOLES_H

#include "check/checker.h"

/* The constraint of a binder, in which `_` is the wildcard. */
const Type *resolve_bound(Checker *checker, const TypeSyntax *syntax);

const Type *resolve_hole(const Checker *checker, const TypeSyntax *hole);

/* A type argument for a variable of that arity. */
const Type *resolve_argument(Checker *checker, const TypeSyntax *syntax, size_t arity);

/* How many holes it has as it is written: a bare name has one for each parameter. */
size_t written_arity(const Checker *checker, const TypeSyntax *syntax);

/* Whether a name has a `_` among its arguments where no operator is wanted. */
bool has_stray_holes(const Checker *checker, const TypeSyntax *named);

/* Returns an error. */
const Type *report_wrong_arity(Span span, size_t wanted, size_t found);

#endif
