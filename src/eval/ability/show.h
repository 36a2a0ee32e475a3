/* `.toString()` */
#ifndef FANDC_EVAL_ABILITY_SHOW_H
#define FANDC_EVAL_ABILITY_SHOW_H

#include "eval/value.h"

/* Forces the lazy members that it shows, in the order that it shows them. */
Value value_show(TypedValue value);

#endif
