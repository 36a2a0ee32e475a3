/* `==`, and `<` and its kin, on values with parts. */
#ifndef FANDC_ELABORATE_COMPARE_H
#define FANDC_ELABORATE_COMPARE_H

#include "elaborate/derive/derive.h"
#include "elaborate/elaborator.h"

extern const Recipe equality;
extern const Recipe ordering;
extern const Recipe
    preceding; /* `<` alone, which at a base type is one test where an order is two */

/* Compares two values of `type` part by part, from left to right, up to the first difference. */
const Term *equal_values(Elaborator *elaborator, const Type *type, const Term *left,
                         const Term *right);

/* A Double that is to 0 as `left` is to `right`: NaN if the first parts that differ have no order.
 */
const Term *order_values(Elaborator *elaborator, const Type *type, const Term *left,
                         const Term *right);

const Term *less_values(Elaborator *elaborator, const Type *type, const Term *left,
                        const Term *right);

#endif
