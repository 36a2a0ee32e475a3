/* Traits. One is a function from a lazy `self` to what it provides, and `new` ties the knot. */
#ifndef FANDC_ELABORATE_TRAIT_H
#define FANDC_ELABORATE_TRAIT_H

#include "elaborate/elaborator.h"
#include "typed/typed.h"

/* `name` is that of the variable or field that it defines, or NULL. */
const Term *elaborate_trait(Elaborator *elaborator, const Symbol *name, const Typed *trait);
const Term *elaborate_new(Elaborator *elaborator, const Typed *object);
const Term *elaborate_forward(Elaborator *elaborator, const Typed *forward);

#endif
