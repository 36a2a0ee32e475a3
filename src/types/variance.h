/* Whether a type grows or shrinks as a variable in it does. */
#ifndef FANDC_TYPES_VARIANCE_H
#define FANDC_TYPES_VARIANCE_H

#include "types/types.h"

/* A set of two: an invariant use is both of the others. */
typedef enum {
    VARIANCE_UNUSED = 0,
    VARIANCE_COVARIANT = 1,
    VARIANCE_CONTRAVARIANT = 2,
    VARIANCE_INVARIANT = 3,
} Variance;

/* The variance of part `index` of `type`, in a place where `type` itself has `outer`. */
Variance variance_of_part(const Type *type, size_t index, Variance outer);

Variance variance_of_variable(const Type *type, const TypeVariable *variable);

/* Whether the type would still grow with the variable: it is covariant or unused. */
bool is_covariant_in(const Type *type, const TypeVariable *variable);

#endif
