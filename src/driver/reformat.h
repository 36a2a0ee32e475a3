/* --format: the files that the formatter works on. */
#ifndef FANDC_DRIVER_REFORMAT_H
#define FANDC_DRIVER_REFORMAT_H

#include "driver/options.h"

/* Goes on past a file that fails, and returns the worst exit status. */
int reformat_files(const Options *options);

#endif
