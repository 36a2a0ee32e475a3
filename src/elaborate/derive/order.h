/* `<` and its kin, for the types that are ordered part by part. */
#ifndef FANDC_ELABORATE_ORDER_H
#define FANDC_ELABORATE_ORDER_H

#include "elaborate/elaborator.h"

/* A Double that is to 0 as `left` is to `right`: NaN if the first parts that differ have no order.
 */
const Term *order_values(Elaborator *elaborator, const Type *type, const Term *left,
                         const Term *right);

#endif
