/* Wrappers that a later conversion may take off again.
 *
 * A conversion between recursive types wraps each method and lazy member. If it only rearranges,
 * then whatever leads back to the first type may as well give the value that was wrapped. */
#ifndef FANDC_ELABORATE_UNDO_H
#define FANDC_ELABORATE_UNDO_H

#include "core/core.h"

/* `wrapper` is the variable `original`, converted from `from` to `to`. The result has the same
 * meaning, and tells lowering of a Wrapping if there is one. */
const Term *undoable_function(const Term *wrapper, const Term *original, const Type *from,
                              const Type *to);

/* The same for lazy cells that hold those types. */
const Term *undoable_cell(const Term *wrapper, const Term *original, const Type *from,
                          const Type *to);

#endif
