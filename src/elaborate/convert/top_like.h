/* The one value of each top-like type: it holds nothing, and does nothing when it is called. */
#ifndef FANDC_ELABORATE_TOP_LIKE_H
#define FANDC_ELABORATE_TOP_LIKE_H

#include "elaborate/elaborator.h"

/* `type` is the layout of a top-like type. The result may be used many times. */
const Term *top_like_value(Elaborator *elaborator, const Type *type);

#endif
