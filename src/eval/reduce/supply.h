/* Which of the functions or fields that could supply a type a reduction calls or forces. */
#ifndef FANDC_EVAL_REDUCE_SUPPLY_H
#define FANDC_EVAL_REDUCE_SUPPLY_H

#include "eval/reduce/rule.h"

/* The suppliers whose results make some part of what is wanted. */
Components needed_suppliers(const Rule *rule, const Type *variable);

#endif
