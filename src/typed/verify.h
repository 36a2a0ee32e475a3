/* What --verify checks of the typed tree under the disjoint calculus: that every type in it is well
 * formed. Coherence rests on that, and core, which has no intersections, cannot tell. */
#ifndef FANDC_TYPED_VERIFY_H
#define FANDC_TYPED_VERIFY_H

#include "typed/typed.h"

/* NULL if all is well, and otherwise where and what the first fault is. */
const char *typed_verify(const TypedProgram *program);

#endif
