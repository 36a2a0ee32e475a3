/* Rebuilding a value of a data type with its arguments converted. */
#ifndef FANDC_ELABORATE_MAP_H
#define FANDC_ELABORATE_MAP_H

#include "elaborate/convert/view.h"

/* Both are also for the contents of a Ref or an Array. */
bool is_covariant_argument(const Type *type, size_t index);
bool argument_changes(const Type *from, const Type *to, size_t index);

/* A function between two instances of a data type. `arguments` has the conversion of each that
 * changes. `in_cycle` says that those may lead back here: see convert_cells. */
const Term *map_data(Elaborator *elaborator, const Type *from, const Type *to,
                     const TwoWay *arguments, bool in_cycle);

#endif
