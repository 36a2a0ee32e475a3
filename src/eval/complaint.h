/* The runtime errors that the evaluator reports itself, worded as in compiled code. */
#ifndef FANDC_EVAL_COMPLAINT_H
#define FANDC_EVAL_COMPLAINT_H

#include "support/source.h"
#include "support/symbol.h"

/* What to say if a value turns out to need itself. */
typedef struct Complaint Complaint;

const Complaint *complaint_of_fix(Span span, const Symbol *variable);
const Complaint *complaint_of_member(Span span, const Symbol *label);
const Complaint *complaint_of_new(Span span);

_Noreturn void complain(const Complaint *complaint);

/* As the runtime takes it: NULL for code that the compiler made up. */
const char *error_position(Span span);

#endif
