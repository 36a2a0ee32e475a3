/* The reference evaluator. The typed tree goes in and is run, with no coercions and no core.
 *
 * evaluate.c has a function for each form, and reduce/ takes a value to a supertype. trace/ does
 * the same a step at a time. */
#ifndef FANDC_EVAL_EVAL_H
#define FANDC_EVAL_EVAL_H

#include "typed/typed.h"

/* Expects the runtime to have been started, and returns an exit status. A form that it does not
 * run is reported as a diagnostic, before anything has run. */
int eval_program(const TypedProgram *program);

/* Under -g: an error also lists the calls that led to it. */
int eval_with_trail(const TypedProgram *program);

#endif
