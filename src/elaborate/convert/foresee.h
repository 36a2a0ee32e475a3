/* What must be known of a conversion between recursive types before it is built, since it may be
 * used while that is done. Both read the derivation that coerce.c will, and build nothing. */
#ifndef FANDC_ELABORATE_FORESEE_H
#define FANDC_ELABORATE_FORESEE_H

#include "elaborate/elaborator.h"

/* Whether some finite path through `to` leads to something that the source at `index` supplies. */
bool source_is_needed(Elaborator *elaborator, Types sources, size_t index, const Type *to);

/* Whether the result would be the source at `index`, as it is. */
bool source_is_kept(Elaborator *elaborator, Types sources, size_t index, const Type *to);

#endif
