/* Putting the probe to the C compiler. */
#ifndef FANDC_CC_PROBE_OPINION_H
#define FANDC_CC_PROBE_OPINION_H

#include "cc/settings.h"
#include "support/text.h"

/* All that it has to say of some C. Nothing if it cannot be run. */
const char *c_compiler_opinion(const CcSettings *settings, const Text *c_code);

#endif
