/* Calls of C. The emitted C converts most values at the boundary, but knows nothing of views. */
#ifndef FANDC_ELABORATE_FOREIGN_H
#define FANDC_ELABORATE_FOREIGN_H

#include "elaborate/elaborator.h"

const Term *elaborate_foreign(Elaborator *elaborator, const Foreign *foreign, Terms arguments);

#endif
