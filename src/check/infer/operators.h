/* What the names in two types that meet say of their unknowns. */
#ifndef FANDC_CHECK_INFER_OPERATORS_H
#define FANDC_CHECK_INFER_OPERATORS_H

#include "check/infer/store.h"

/* Where both are written with one alias, as `Monad[M]` and `Monad[Parser]` are: a bound for each
 * argument that laying the two over each other could not find. That is an operator, or a type that
 * the alias does not use. */
Bounds bounds_from_names(Bound bound);

/* The one data type or alias of that many parameters that `type` or a side of it is an instance of;
 * or NULL. */
const Type *operator_written_in(const Type *type, size_t arity);

#endif
