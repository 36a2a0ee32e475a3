/* A well-formed type below two others.
 *
 * `A & B` is below both, but if they overlap it holds the shared part twice, and a conversion to it
 * would call a function twice. */
#ifndef FANDC_TYPES_BOUND_H
#define FANDC_TYPES_BOUND_H

#include "types/types.h"

/* A subtype of both that has each part of them once. NULL if none can be found, as for two
 * variables that nothing keeps apart. */
const Type *type_meet(const Type *left, const Type *right);

/* The same for any number of types; Top for none. */
const Type *type_meet_all(Types types);

#endif
