/* FANDC_GC_STRESS: bringing out a missed root, or a pointer where the collector does not look. */
#ifndef FANDC_HEAP_STRESS_H
#define FANDC_HEAP_STRESS_H

#include "fandc/value.h"

#include <stdbool.h>
#include <stddef.h>

/* Reads the variable. The collector has been started. */
void fa_start_stress(void);

bool fa_is_stressed(void);

/* Clears a new atomic object. From now until it is freed, each collection checks that it holds no
 * pointer to an object, and so does the end of the program. A pointer is a runtime error. */
void fa_watch_atomic(fa_value *object, size_t words);

/* Under stress, these follow and precede each of the runtime's collections. It is a runtime error
 * if an object that a minor one would skip has changed in between. */
void fa_digest_old_objects(void);
void fa_check_old_objects(void);

#endif
