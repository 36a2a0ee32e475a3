/* The compiler's stages, in order. */
#ifndef FANDC_DRIVER_PIPELINE_H
#define FANDC_DRIVER_PIPELINE_H

#include "driver/options.h"

/* Goes as far as the options' goal asks. Returns the exit status. */
int compile(const Options *options);

#endif
