/* `==`, part by part. */
#ifndef FANDC_EVAL_ABILITY_EQUAL_H
#define FANDC_EVAL_ABILITY_EQUAL_H

#include "eval/value.h"

/* Goes from left to right and stops at the first difference, forcing lazy members as it goes. */
bool values_equal(Value left, Value right, const Type *type);

/* A number that is to 0 as `left` is to `right`: NaN if the first parts that differ have no order.
 */
double values_order(Value left, Value right, const Type *type);

#endif
