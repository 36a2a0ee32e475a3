/* Typed reduction on forms, v ↪A v': Figure 4 of the second paper, rule by rule. */
#ifndef FANDC_EVAL_TRACE_NARROW_H
#define FANDC_EVAL_TRACE_NARROW_H

#include "eval/trace/form.h"

typedef VECTOR(const char *) RuleNames;

/* Reduces a closed value under a supertype of its principal type. It adds the rules of the
 * derivation to `rules`, each before its premises. */
const Form *form_narrow(const Form *value, const Type *type, RuleNames *rules);

/* The merge of what the fields `label` of a value hold. NULL if it has none. */
const Form *form_select(const Form *value, const Symbol *label);

/* A value with the contents of its unions in their places, and which case of its type it is. */
const Form *form_untagged(const Form *value);
const Type *form_case(const Form *value);

#endif
