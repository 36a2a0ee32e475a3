/* `:is A <: B` and `:is A * B` */
#ifndef FANDC_TOOLS_REPL_RELATION_H
#define FANDC_TOOLS_REPL_RELATION_H

#include "check/checker.h"

/* Adds the answer, or else reports what is wrong with the question. */
void answer_question(Text *text, Checker *checker, const Source *question);

#endif
