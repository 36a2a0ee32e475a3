/* Constructors, primitives and C functions, which the typed tree holds only with all their
 * arguments.
 *
 * The name of one stands for its node with no arguments and a curried type. Applying it adds them,
 * and if some are still lacking at the end, it is wrapped in lambdas. */
#ifndef FANDC_TYPED_BUILTIN_H
#define FANDC_TYPED_BUILTIN_H

#include "typed/typed.h"

bool builtin_is_incomplete(const Typed *typed);
const Typed *builtin_apply(const Typed *builtin, const Typed *argument, Span span);
const Typed *builtin_apply_type(const Typed *builtin, const Type *argument);

/* Where the last of its arguments so far is kept. */
const Typed **builtin_last_argument(Typed *builtin);

/* Leaves any other node as it is. */
const Typed *builtin_complete(const Typed *typed);

#endif
