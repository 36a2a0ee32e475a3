/* `:is A <: B` and `:is A * B` */
#ifndef FANDC_TOOLS_REPL_RELATION_H
#define FANDC_TOOLS_REPL_RELATION_H

#include "check/checker.h"
#include "syntax/parse.h"

/* A question goes on for as long as its last type is unfinished. */
Ending question_ending(const Source *question);

/* Adds the answer, or else reports what is wrong with the question. */
void answer_question(Text *text, Checker *checker, const Source *question);

#endif
