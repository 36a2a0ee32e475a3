/* The driver. A command line goes in (options.h), and out come a file and an exit status.
 *
 * pipeline.h runs the stages in order, script.h spares --run from that, and output.h writes. */
#ifndef FANDC_DRIVER_DRIVER_H
#define FANDC_DRIVER_DRIVER_H

#include "driver/options.h"

/* Reads the inputs, compiles them, and writes or runs the result. Returns the exit status. */
int build(const Options *options);

#endif
