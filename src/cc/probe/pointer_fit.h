/* Whether a pointer fits a prototype, given both types as a C compiler prints them. */
#ifndef FANDC_CC_PROBE_POINTER_FIT_H
#define FANDC_CC_PROBE_POINTER_FIT_H

#include <stdbool.h>

/* True if they differ only by qualifiers, by the sign of a `char`, or in that one has `void *` for
 * a pointer of the other's. Function pointers are compared so, part by part. */
bool pointers_fit(const char *first, const char *second);

#endif
