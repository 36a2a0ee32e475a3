/* The reference evaluator, which runs the typed tree with no coercions and no core. */
#ifndef FANDC_EVAL_EVAL_H
#define FANDC_EVAL_EVAL_H

#include "check/typed.h"

/* Both expect the runtime to have been started, and return an exit status. A form that they do not
 * run is reported as a diagnostic, before anything has run. */
int eval_program(const TypedProgram *program);
int trace_program(const TypedProgram *program);

#endif
