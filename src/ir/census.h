/* Counting uses and sizes. */
#ifndef FANDC_IR_CENSUS_H
#define FANDC_IR_CENSUS_H

#include "ir/ir.h"

/* Fills in the members that ir.h marks as from the census. */
void take_census(Program *program);

#endif
