/* Lowering. Core goes in, and the erased form comes out: types are dropped, curried parameters are
 * joined, and every intermediate result gets a name. lowering.h has what the files here share. */
#ifndef FANDC_IR_LOWER_LOWER_H
#define FANDC_IR_LOWER_LOWER_H

#include "core/core.h"

typedef struct Program Program;

Program *lower_program(const CoreProgram *core);

/* Also keeps the user's variables, with their names and types, even those that nothing uses. */
Program *lower_for_debugger(const CoreProgram *core);

#endif
