/* The passes that only keep the C compiler's time down. They make no program faster, and leave all
 * but very long functions and very deep nests of closures alone. Each expects a fresh census. */
#ifndef FANDC_OPT_LIMITS_LIMITS_H
#define FANDC_OPT_LIMITS_LIMITS_H

#include "ir/ir.h"

void split_long_functions(Program *program); /* split.c */
void share_frames(Program *program);         /* frame.c */
void bundle_captures(Program *program);      /* bundle.c */

#endif
