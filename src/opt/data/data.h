/* The passes that make fewer objects, and find quicker ways to their contents. */
#ifndef FANDC_OPT_DATA_DATA_H
#define FANDC_OPT_DATA_DATA_H

#include "ir/ir.h"

void choose_known_accesses(Program *program); /* arrays.c */
void choose_all_accesses(Program *program);   /* arrays.c, for the last time */
void unbox_products(Program *program);        /* unbox.c */
void return_variants(Program *program);       /* variants.c */
void promote_refs(Program *program);          /* refs.c */
void bypass_unchanged(Program *program);      /* unchanged.c */
void sink(Program *program);                  /* sink.c */

#endif
