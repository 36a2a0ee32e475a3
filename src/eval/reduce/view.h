/* A Ref or an Array under an equivalent type: the same cell, with a reduction at each read and
 * write. */
#ifndef FANDC_EVAL_REDUCE_VIEW_H
#define FANDC_EVAL_REDUCE_VIEW_H

#include "eval/reduce/rule.h"
#include "typed/primitive.h"

/* `rule` is a RULE_VIEW. If it undoes the one that made `cell`, the result is the original. */
Value view_under(Value cell, const Rule *rule);

/* Whether the primitive's first argument is a Ref or an Array. */
bool takes_cell(Primitive operation);

/* Runs such a primitive, on a view or on a plain cell. */
Value run_on_cell(Primitive operation, Value cell, Value second, Value third, const char *position);

#endif
