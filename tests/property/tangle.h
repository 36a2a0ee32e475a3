/* Recursive types of any well-formed kind, for the laws. No program has to make values of them. */
#ifndef FANDC_PROPERTY_TANGLE_H
#define FANDC_PROPERTY_TANGLE_H

#include "shape.h"

enum {
    TANGLE_SIZE = 3
};

/* Makes A, B and C. Often C is a supertype of B, and A a subtype of B or disjoint from it; and
 * often that is only nearly so. Returns the declarations, as a program would write them. */
const char *invent_tangle(const Shape *shapes[TANGLE_SIZE], bool has_unions);

/* As invent_reordered, but within the declarations too. */
const Shape *tangle_reordered(const Shape *shape);

#endif
