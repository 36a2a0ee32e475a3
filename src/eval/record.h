/* `with` and `without`. Neither forces a member. */
#ifndef FANDC_EVAL_RECORD_H
#define FANDC_EVAL_RECORD_H

#include "eval/value.h"
#include "typed/typed.h"

/* `values` are those of the fields of `with`, a TYPED_WITH. */
Value record_with(TypedValue subject, const Typed *with, const Value *values);

Value record_without(TypedValue subject, const Symbol *label);

/* The merge of the values of some fields, which it forces from left to right. */
Value record_read(TypedValue subject, Components fields);

#endif
