/* The passes that find which functions a value may be, and what those hold. */
#ifndef FANDC_OPT_CLOSURES_CLOSURES_H
#define FANDC_OPT_CLOSURES_CLOSURES_H

#include "ir/ir.h"

void tie_knots(Program *program);             /* tie.c */
void make_objects_blocks(Program *program);   /* objects.c */
void defunctionalise(Program *program);       /* defunctionalise.c, for one family at a time */
void compute_members_early(Program *program); /* eager.c */
void find_streams(Program *program);          /* streams.c, which sets `may_hold_stream` */

#endif
