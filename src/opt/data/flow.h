/* Where products flow, and which of those places are better off holding the fields instead. */
#ifndef FANDC_OPT_DATA_FLOW_H
#define FANDC_OPT_DATA_FLOW_H

#include "ir/ir.h"

/* Leaves its findings as notes, for the two functions below. */
void analyse_product_flow(Program *program);

/* The product to unbox at a parameter, or at one of a function's results; NULL to leave it. */
const Shape *unboxed_parameter(const Value *parameter);
const Shape *unboxed_result(const Function *function, size_t index);

#endif
