/* The stages of the compiler, in order. */
#ifndef FANDC_DRIVER_PIPELINE_H
#define FANDC_DRIVER_PIPELINE_H

#include "cc/cache/cache.h"
#include "driver/options.h"

/* Goes as far as the options' goal asks, and fills in an empty product. Returns the exit status. */
int compile(const Options *options, const LoadedProgram *loaded, Product *product);

#endif
