/* The driver. A command line goes in (options.h), and out come a file and an exit status.
 *
 * pipeline.c runs the stages in order, and c_compiler.h hands their C on. */
#ifndef FANDC_DRIVER_DRIVER_H
#define FANDC_DRIVER_DRIVER_H

#include "driver/options.h"

/* Goes as far as the options' goal asks. Returns the exit status. */
int compile(const Options *options);

#endif
