/* The passes that keep the program in the form that all others expect. */
#ifndef FANDC_OPT_TIDY_TIDY_H
#define FANDC_OPT_TIDY_TIDY_H

#include "ir/ir.h"

void sweep(Program *program);       /* sweep.c */
bool make_loop(Function *function); /* loops.c */
void regroup(Program *program);     /* regroup.c */

/* Makes a function's body a loop and these calls jumps to it. Returns the loop's node. */
Node *loop_self_calls(Function *function, Nodes calls);

#endif
