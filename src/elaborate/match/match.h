/* Patterns: `case`, and `let` with a pattern that cannot fail. */
#ifndef FANDC_ELABORATE_MATCH_H
#define FANDC_ELABORATE_MATCH_H

#include "elaborate/elaborator.h"
#include "typed/typed.h"

const Term *elaborate_case(Elaborator *elaborator, const Typed *match);

/* Adds the bindings of a pattern that `value`, of `type`, is sure to match. */
void elaborate_destructuring(Elaborator *elaborator, Block *block, const TypedPattern *pattern,
                             const Type *type, const Term *value);

/* The merge of the values that the fields of a MATCH_FIELD's label store. */
const Term *read_fields(Elaborator *elaborator, const TypedPattern *field, Terms stored);

#endif
