/* The rules of subtyping, each with the conversion that it makes. */
#ifndef FANDC_ELABORATE_COERCE_H
#define FANDC_ELABORATE_COERCE_H

#include "elaborate/place.h"

/* Builds a value of type `to` from `sources`, values of `types`, whose intersection is a subtype
 * of it. If some source already holds such a value, the result is that place. */
Place *coerce_merge(Elaborator *elaborator, Types types, Places sources, const Type *to);

#endif
