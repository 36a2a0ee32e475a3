/* The cases of a type: what it can be once each union among its components is replaced by one
 * alternative. `(Int | Bool) & Char` has two, `Int & Char` and `Bool & Char`. */
#ifndef FANDC_TYPES_UNION_CASES_H
#define FANDC_TYPES_UNION_CASES_H

#include "types/component.h"

/* Whether a union is among its components. */
bool type_has_cases(const Type *type);

/* The leftmost such union. Everything that goes through cases starts with this one. */
Component first_union(const Type *type);

/* `type`, in the same shape, with `replacement` for the union at a position. */
const Type *type_refined(const Type *type, uint32_t position, const Type *replacement);

/* All of them. A type with no union among its components is its own only case. */
Types type_cases(const Type *type);

/* Enforces the limit on their number, without listing them. */
void require_few_cases(const Type *type);

/* A quick look at shapes, to spare most questions about a wide union: if this is false, `from` is
 * no subtype of `to`. */
bool could_fit(const Type *from, const Type *to);

/* The alternatives of the union `to` that the one case `from` could be converted to, from left to
 * right. A case that is itself one of them, or a case of one, has no other. */
Types alternatives_fitting(const Type *from, const Type *to);

/* The case of `to` that the one case `from` is converted to. */
const Type *case_taken(const Type *from, const Type *to);

#endif
