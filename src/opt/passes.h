/* The passes, a file each. opt.c gives their order. */
#ifndef FANDC_OPT_PASSES_H
#define FANDC_OPT_PASSES_H

#include "ir/ir.h"
#include "opt/closures/closures.h"
#include "opt/limits/limits.h"

/* Each of these expects a fresh census. */
void sweep(Program *program);                   /* sweep.c */
void make_loops(Program *program);              /* loops.c */
void regroup(Program *program);                 /* regroup.c */
void fuse_lists(Program *program);              /* fuse/ */
void tie_knots(Program *program);               /* tie.c */
void choose_known_accesses(Program *program);   /* arrays.c */
void choose_all_accesses(Program *program);     /* arrays.c, for the last time */
void unbox_products(Program *program);          /* unbox.c */
void return_variants(Program *program);         /* variants.c */
void promote_refs(Program *program);            /* refs.c */
void bypass_unchanged(Program *program);        /* unchanged.c */
void simplify(Program *program);                /* simplify/ */
void loop_under_constructors(Program *program); /* cons.c */
void sink(Program *program);                    /* sink.c */
void separate_arms(Program *program);           /* dispatch.c */
void peel_base_cases(Program *program);         /* peel.c */

/* Makes a function's body a loop and these calls jumps to it. Returns the loop's node. */
Node *loop_self_calls(Function *function, Nodes calls);

#endif
