/* Matching a value against a pattern, from left to right. */
#ifndef FANDC_EVAL_MATCH_H
#define FANDC_EVAL_MATCH_H

#include "eval/node.h"

/* Puts the variables in their slots as it goes. */
bool matches(const NodePattern *pattern, Value value, Value *frame);

#endif
