/* Rebuilding a value of a data type with its covariant arguments converted. */
#ifndef FANDC_CHECK_ELABORATE_MAP_H
#define FANDC_CHECK_ELABORATE_MAP_H

#include "check/elaborate/elaborator.h"

/* A function between two instances of one of core's data types, given a function between their
 * arguments at the index of each covariant parameter. */
const Term *map_data(Elaborator *elaborator, const Type *from, const Type *to,
                     const Term *const *functions);

#endif
