/* The runtime of compiled F&* programs: all that the emitted C includes.
 *
 * These headers take nothing from the C library but <stdbool.h>, <stddef.h> and <stdint.h>, so they
 * compile quickly and leave every other name to the program. Their own start with fa_ or FA_. */
#ifndef FANDC_H
#define FANDC_H

#include "fandc/allocate.h"
#include "fandc/call.h"
#include "fandc/foreign.h"
#include "fandc/generated.h"
#include "fandc/object.h"
#include "fandc/operators.h"
#include "fandc/primitives.h"
#include "fandc/program.h"
#include "fandc/state.h"
#include "fandc/value.h"

#endif
