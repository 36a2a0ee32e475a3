/* What --verify checks of the typed tree under the disjoint calculus: that every type in it is well
 * formed. Coherence rests on that, and core, which has no intersections, cannot tell. */
#ifndef FANDC_TYPED_VERIFY_H
#define FANDC_TYPED_VERIFY_H

#include "typed/typed.h"

/* NULL if all is well, and otherwise where and what the first fault is. */
const char *typed_verify(const TypedProgram *program);

/* The first node inside `typed` that makes a value of a type that overlaps itself, or NULL. What a
 * trait needs may overlap, so taking a part out of its `self` does not count. */
const Typed *typed_find_ill_formed(const Typed *typed);

#endif
