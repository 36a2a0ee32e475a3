/* What the primitives need of each other. fandc/primitives.h declares them for programs. */
#ifndef FANDC_PRIMITIVES_PRIMITIVES_H
#define FANDC_PRIMITIVES_PRIMITIVES_H

#include "fandc.h"

/* buffer.c */

void fa_buffer_add_bytes(fa_value buffer, const char *bytes, size_t size);

/* contents.c: all that is left to read from a descriptor, as a string */

/* The string begins with the `size` bytes at `start`. Sets what fa_last_failure reports. */
fa_value fa_read_to_end(int descriptor, const char *start, size_t size);

/* process.c: how a primitive tells the library that the system refused it */

/* Sets what fa_last_failure reports: a value of errno, or 0 for success. */
void fa_set_failure(int error);

bool fa_has_failed(void);

#endif
