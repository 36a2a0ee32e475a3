/* The passes that only keep the C compiler's time down. */
#ifndef FANDC_OPT_LIMITS_LIMITS_H
#define FANDC_OPT_LIMITS_LIMITS_H

#include "ir/ir.h"

void merge_equal_parameters(Program *program); /* merge.c */
void revise_products(Program *program);        /* revise.c */
bool split_if_long(Function *function);        /* split.c */
bool give_frame(Function *function);           /* frame.c */
void bundle_captures(Program *program);        /* bundle.c */

#endif
