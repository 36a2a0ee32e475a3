/* The passes that follow values through the whole program, by the classes of classes.h. */
#ifndef FANDC_OPT_CLOSURES_CLOSURES_H
#define FANDC_OPT_CLOSURES_CLOSURES_H

#include "ir/ir.h"

/* Makes one family of closures a data type. scopes.h finds where the function that stands for them
 * can be put. */
void defunctionalise(Program *program);

/* Sets `may_hold_stream` on every variable. A function that mentions such a variable is one too. */
void find_streams(Program *program);

#endif
