/* The passes that make recursive calls cheaper. */
#ifndef FANDC_OPT_RECURSION_RECURSION_H
#define FANDC_OPT_RECURSION_RECURSION_H

#include "ir/ir.h"

bool loop_under_constructors(Function *function); /* cons.c */
void separate_arms(Program *program);             /* dispatch.c */
void peel_base_cases(Program *program);           /* peel.c */

#endif
