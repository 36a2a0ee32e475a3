/* Asking the C compiler whether a program's externs fit its headers. */
#ifndef FANDC_DRIVER_PROTOTYPES_H
#define FANDC_DRIVER_PROTOTYPES_H

#include "driver/options.h"
#include "typed/foreign.h"

/* Reports what does not fit as errors in the program. If there is no C compiler that works, says
 * nothing, and leaves that to whichever step cannot do without one. */
void check_prototypes(const Options *options, const Boundary *boundary);

#endif
