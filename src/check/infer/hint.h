/* Reading, from a hint, what one form can use. */
#ifndef FANDC_CHECK_INFER_HINT_H
#define FANDC_CHECK_INFER_HINT_H

#include "types/data.h"
#include "types/types.h"

/* A hint for one of several things that together supply `whole`. It is not known, so nothing is
 * converted to it, and the hints that are read from it for fields and results are of its kind. */
const Type *hint_toward(const Type *whole);
bool hint_is_toward(const Type *hint);

/* The whole type that a hint is toward; any other hint as it is. */
const Type *hint_whole(const Type *hint);

/* The one function or `forall` type that covers all components of that kind, if they agree on
 * their parameter or constraint: (P -> A) & (P -> B) gives P -> A & B. Otherwise NULL. */
const Type *hint_shape(const Type *hint, TypeKind kind);

/* Each is NULL if the hint says nothing, and TYPE_ERROR if the hint is. */
const Type *hint_field(const Type *hint, const Symbol *label);
const Type *hint_tuple_part(const Type *hint, size_t index, size_t count);
const Type *hint_element(const Type *hint, const DataType *list);

/* An unknown, for a part of a hint that says nothing. */
const Type *hint_nothing(void);

/* A hint that gives a function the parameters of `type`, and leaves its result open. */
const Type *hint_parameters_only(const Type *type);

#endif
