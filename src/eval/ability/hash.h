/* `hash`, by the formulas in doc/core.md. */
#ifndef FANDC_EVAL_ABILITY_HASH_H
#define FANDC_EVAL_ABILITY_HASH_H

#include "eval/value.h"

Value value_hash(Value seed, TypedValue value);

#endif
