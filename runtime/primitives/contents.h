/* All that is left to read from a descriptor, as a string. */
#ifndef FANDC_PRIMITIVES_CONTENTS_H
#define FANDC_PRIMITIVES_CONTENTS_H

#include "fandc/value.h"

#include <stddef.h>

/* The string begins with the `size` bytes at `start`. Sets what fa_last_failure reports. */
fa_value fa_read_to_end(int descriptor, const char *start, size_t size);

#endif
