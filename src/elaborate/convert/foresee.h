/* What must be known of a conversion between recursive types before it is built, since it may be
 * used while that is done. This reads the derivation that coerce.c will, and builds nothing. Which
 * sources it needs is known in the same way, from types/supply.h. */
#ifndef FANDC_ELABORATE_FORESEE_H
#define FANDC_ELABORATE_FORESEE_H

#include "elaborate/elaborator.h"

/* Whether the result would be the source at `index`, as it is. */
bool source_is_kept(Elaborator *elaborator, Types sources, size_t index, const Type *to);

#endif
