/* Names that mean, when printed, what the forms do. */
#ifndef FANDC_EVAL_TRACE_RENAME_H
#define FANDC_EVAL_TRACE_RENAME_H

#include "eval/trace/form.h"

/* Adds primes to a variable that would hide another that is needed: one of an imported file, say,
 * or a type variable that an inferred type mentions. */
const Form *form_rename_apart(const Form *form);

#endif
