/* What the other primitives need of a Buffer. */
#ifndef FANDC_PRIMITIVES_BUFFER_H
#define FANDC_PRIMITIVES_BUFFER_H

#include "fandc/value.h"

#include <stddef.h>

void fa_buffer_add_bytes(fa_value buffer, const char *bytes, size_t size);

#endif
