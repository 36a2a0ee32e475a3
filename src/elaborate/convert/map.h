/* Rebuilding a value of a data type with its arguments converted. */
#ifndef FANDC_ELABORATE_MAP_H
#define FANDC_ELABORATE_MAP_H

#include "elaborate/convert/view.h"

/* A function between two instances of a data type. `arguments` has the conversion of each that
 * changes. `in_cycle` says that those may lead back here: see convert_cells. */
const Term *map_data(Elaborator *elaborator, const Type *from, const Type *to,
                     const TwoWay *arguments, bool in_cycle);

#endif
