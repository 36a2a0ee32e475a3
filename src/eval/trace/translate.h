/* From the typed tree to the forms that --trace rewrites. */
#ifndef FANDC_EVAL_TRACE_TRANSLATE_H
#define FANDC_EVAL_TRACE_TRANSLATE_H

#include "eval/trace/form.h"

/* Returns NULL after reporting the first thing that is outside the pure core. */
const Form *translate_program(const TypedProgram *program);

#endif
