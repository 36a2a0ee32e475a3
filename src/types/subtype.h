/* Subtyping. */
#ifndef FANDC_TYPES_SUBTYPE_H
#define FANDC_TYPES_SUBTYPE_H

#include "types/component.h"
#include "types/types.h"

bool is_subtype(const Type *from, const Type *to);
bool is_equivalent(const Type *left, const Type *right);

/* A subtype without the help of Never, or of a view of a cell. Among components that compete, one
 * that fits plainly comes first. */
bool is_plain_subtype(const Type *from, const Type *to);

/* The components of `from` that may supply part of `to`, a field, function, `forall` or trait:
 * those with its label, or that accept its parameter or constraint. None is top-like. */
Components subtype_suppliers(const Type *from, const Type *to);

/* The leftmost component of `from` that is a subtype of `to`, which is of any other kind that is
 * not an intersection. Its type is NULL if there is none. */
Component subtype_source(const Type *from, const Type *to);

/* The same type, up to the order of fields inside one pair of braces. */
bool is_interchangeable(const Type *left, const Type *right);

/* Stands for the step from one cell's contents to another's, whatever their variables are called.
 * NULL if `to` would not fix the variables of `from`, so that the way back is unknown. */
const Type *view_signature(const Type *from, const Type *to);

#endif
