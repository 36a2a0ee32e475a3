/* Conversions that only allow more alternatives, however deep in a value, and so cost nothing. */
#ifndef FANDC_ELABORATE_UNION_WIDEN_H
#define FANDC_ELABORATE_UNION_WIDEN_H

#include "elaborate/elaborator.h"

/* Whether the conversion would give every part of a value the place and the tag that it has. */
bool only_widens(Elaborator *elaborator, const Type *from, const Type *to);

#endif
