/* One small step, e ↪ e': Figure 5 of the second paper, rule by rule. */
#ifndef FANDC_EVAL_TRACE_STEP_H
#define FANDC_EVAL_TRACE_STEP_H

#include "eval/trace/narrow.h"

/* How a step was derived. */
typedef struct {
    RuleNames rules; /* from the outside in: the last does the work */

    /* The typed reduction among its premises, unless `value` is NULL. */
    const Form *value;
    const Type *type;
    const Form *reduced;
    RuleNames reduction_rules;
} Derivation;

/* `form` is closed and not a value. This may end in a runtime error. */
const Form *form_step(const Form *form, Derivation *derivation);

#endif
