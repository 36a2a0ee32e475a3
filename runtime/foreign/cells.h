/* Lazy cells that several threads want at once. */
#ifndef FANDC_FOREIGN_CELLS_H
#define FANDC_FOREIGN_CELLS_H

#include "fandc/value.h"

/* Afterwards the cell is ready, or is this thread's to compute, or is busy because its value is
 * needed to compute itself. */
void fa_claim_cell(fa_value cell);

#endif
