/* Defunctionalisation. A program goes in, and comes out with one family of closures made a data
 * type. classes.h finds which closures reach which calls, and scopes.h where the function that
 * stands for them can be put. */
#ifndef FANDC_OPT_CLOSURES_CLOSURES_H
#define FANDC_OPT_CLOSURES_CLOSURES_H

#include "ir/ir.h"

void defunctionalise(Program *program);

#endif
