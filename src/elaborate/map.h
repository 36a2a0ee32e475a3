/* Rebuilding a value of a data type with its covariant arguments converted. */
#ifndef FANDC_ELABORATE_MAP_H
#define FANDC_ELABORATE_MAP_H

#include "elaborate/elaborator.h"

/* Whether an argument is covariant, and differs between two instances of a data type. */
bool argument_changes(const Type *from, const Type *to, size_t index);

/* A function between two instances of a data type. At the index of each argument that changes,
 * `functions` has a function from the old one to the new. */
const Term *map_data(Elaborator *elaborator, const Type *from, const Type *to,
                     const Term *const *functions);

#endif
