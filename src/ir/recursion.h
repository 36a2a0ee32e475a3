/* Which recursions are worth more code, since they make many calls for the work that they do. */
#ifndef FANDC_IR_RECURSION_H
#define FANDC_IR_RECURSION_H

#include "ir/ir.h"

/* Whether a recursive function may make more than one recursive call each time it runs, as in a
 * walk over a tree. */
bool recursion_forks(const Function *function);

/* Whether a program is so small that more code for those adds little to the time of a build. */
bool can_afford_unfolding(const Function *top_level);

#endif
