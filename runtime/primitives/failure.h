/* How a primitive tells the library that the system refused it. */
#ifndef FANDC_PRIMITIVES_FAILURE_H
#define FANDC_PRIMITIVES_FAILURE_H

#include <stdbool.h>

/* Sets what fa_last_failure reports: a value of errno, or 0 for success. */
void fa_set_failure(int error);

bool fa_has_failed(void);

#endif
