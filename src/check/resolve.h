/* From a type as written to a type. */
#ifndef FANDC_CHECK_RESOLVE_H
#define FANDC_CHECK_RESOLVE_H

#include "check/checker.h"

const Type *resolve_type(Checker *checker, const TypeSyntax *syntax);

/* Top for NULL. The sides of an `&` at the top of a constraint need not be disjoint. */
const Type *resolve_constraint(Checker *checker, const TypeSyntax *syntax);

#endif
