/* What each variable of the source stands for in core. */
#ifndef FANDC_ELABORATE_VARIABLE_H
#define FANDC_ELABORATE_VARIABLE_H

#include "elaborate/elaborator.h"
#include "typed/typed.h"

/* Makes the core variable that `variable` stands for from now on. */
const TermVariable *bind_variable(Elaborator *elaborator, const Variable *variable);

/* The same, but the core variable is a cell that each use forces. */
const TermVariable *bind_lazy_variable(Elaborator *elaborator, const Variable *variable);

/* Has `variable` stand for a core variable that is bound already. */
void alias_variable(Elaborator *elaborator, const Variable *variable, const TermVariable *core);

const Term *elaborate_variable(const Elaborator *elaborator, const Typed *use);

#endif
