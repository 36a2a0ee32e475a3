/* Elaborating expressions. */
#ifndef FANDC_ELABORATE_EXPRESSION_H
#define FANDC_ELABORATE_EXPRESSION_H

#include "elaborate/elaborator.h"
#include "typed/typed.h"

const Term *elaborate(Elaborator *elaborator, const Typed *typed);

/* The same, for the value of a variable or a field: a function gets its name. */
const Term *elaborate_definition(Elaborator *elaborator, const Symbol *name, const Typed *typed);

/* Terms for some components of a value, each to be used once. If there are several, the value is
 * first evaluated in `block`. */
Terms elaborate_components(Elaborator *elaborator, Block *block, const Typed *subject,
                           Components components);

/* ((a ,, b) ,, c) */
const Term *merge_all(Terms values);

#endif
