/* The passes that only keep the C compiler's time down. Each expects a fresh census. */
#ifndef FANDC_OPT_LIMITS_LIMITS_H
#define FANDC_OPT_LIMITS_LIMITS_H

#include "ir/ir.h"

void merge_equal_parameters(Program *program); /* merge.c */
void revise_products(Program *program);        /* revise.c */
void split_long_functions(Program *program);   /* split.c */
void share_frames(Program *program);           /* frame.c */
void bundle_captures(Program *program);        /* bundle.c */

#endif
