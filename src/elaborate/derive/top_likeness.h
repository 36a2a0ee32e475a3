/* Showing a type whose variables may turn out to be top-like.
 *
 * `{x : A, y : Int}` is shown without its `x` where A is Top. So a variable with Show says at run
 * time whether it is top-like, and generic code chooses between functions made for either answer.
 */
#ifndef FANDC_ELABORATE_DERIVE_TOP_LIKENESS_H
#define FANDC_ELABORATE_DERIVE_TOP_LIKENESS_H

#include "elaborate/derive/derive.h"

/* Both give a Bool, and no function. */
extern const Recipe top_likeness;
extern const Recipe unit_test;

/* Whether there is such a choice to make for `type`. */
bool depends_on_top_likeness(const Deriver *deriver, const Type *type);

/* What the recipe gives for any type, with that choice made. */
const Term *derive_by_top_likeness(const Deriver *deriver, const Type *type);

#endif
