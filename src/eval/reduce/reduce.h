/* Typed reduction, v ↪A v': Figure 4 of the second paper, for the whole language. */
#ifndef FANDC_EVAL_REDUCE_REDUCE_H
#define FANDC_EVAL_REDUCE_REDUCE_H

#include "eval/value.h"

/* The value under a supertype of its own. This calls no function and forces no member. */
Value reduce(TypedValue value, const Type *to);

/* The same, for a `self` that may not exist yet: the value is a Thunk, and so is the result. */
Value reduce_lazily(TypedValue thunk, const Type *to);

#endif
