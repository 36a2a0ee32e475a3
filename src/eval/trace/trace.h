/* --trace. The typed tree goes in, and each step down to a value is printed.
 *
 * translate.h makes the forms of form.h, step.h rewrites them, and write.h shows them. */
#ifndef FANDC_EVAL_TRACE_TRACE_H
#define FANDC_EVAL_TRACE_TRACE_H

#include "typed/typed.h"

/* As eval_program. */
int trace_program(const TypedProgram *program);

#endif
