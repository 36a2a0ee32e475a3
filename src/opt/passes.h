/* The passes, a file each. optimise.c gives their order. */
#ifndef FANDC_OPT_PASSES_H
#define FANDC_OPT_PASSES_H

#include "opt/ir.h"

Program *lower_program(const CoreProgram *core);
void take_census(Program *program);

/* Each of these expects a fresh census. */
void sweep(Program *program);
void regroup(Program *program);
void make_loops(Program *program);
void raise_arity(Program *program);
void tie_knots(Program *program);
void wrap_escaping(Program *program);
void promote_refs(Program *program);
void unbox_products(Program *program);
void choose_known_accesses(Program *program);
void choose_all_accesses(Program *program);
void defunctionalise(Program *program);
void simplify(Program *program);
void sink(Program *program);
void gather_arguments(Program *program);
void loop_under_constructors(Program *program);
void split_long_functions(Program *program);
void share_frames(Program *program);

/* Makes a function's body a loop and these calls jumps to it. Returns the loop's node. */
Node *loop_self_calls(Function *function, Nodes calls);

/* For people, and for tests. */
void print_program(Text *text, const Program *program);

/* NULL if the program is well formed, and otherwise what is wrong with it. */
const char *verify_program(Program *program);

#endif
