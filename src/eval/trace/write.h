/* Forms in source syntax. */
#ifndef FANDC_EVAL_TRACE_WRITE_H
#define FANDC_EVAL_TRACE_WRITE_H

#include "eval/trace/form.h"
#include "support/text.h"

/* On one line, with only the parentheses that the grammar needs. */
void form_write(Text *text, const Form *form);

/* With its aliases expanded, since a line of a trace declares none. */
void form_write_type(Text *text, const Type *type);

/* Whether the source has an operator for it. */
bool primitive_is_operator(Primitive primitive);

#endif
