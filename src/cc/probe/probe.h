/* Asking the C compiler whether a program's externs fit its headers.
 *
 * The probe is C that uses each extern as the program declares it. probe.c has it compiled, and
 * complaint.h reads the messages. */
#ifndef FANDC_CC_PROBE_PROBE_H
#define FANDC_CC_PROBE_PROBE_H

#include "cc/settings.h"
#include "typed/foreign.h"

/* Reports what does not fit as errors in the program. If there is no C compiler that works, says
 * nothing, and leaves that to whichever step cannot do without one. */
void check_prototypes(const CcSettings *settings, const Boundary *boundary);

#endif
