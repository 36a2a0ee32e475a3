/* How a value of each type is laid out: the translation of types into core.
 *
 *     A & B                    (A, B)
 *     A | B                    a sum, with the union's tags in order
 *     {b : B, a : A}           (A, B), sorted by label
 *     {l : A}                  A, or Lazy[A] if some trait has a lazy member l
 *     Top                      the empty product
 *     Never                    forall X. X
 *     type rec T = A           a recursive type of core
 *     Trait[R, P]              Lazy[R] -> P
 *     forall (X * C). A        forall X. A
 *     forall (X : Show). A     forall X. its dictionaries -> A; see derive/ability.h
 *
 * A layout follows how the type is written and never flattens, so it commutes with substitution:
 * polymorphic code and its callers agree on it without looking at a type. */
#ifndef FANDC_ELABORATE_LAYOUT_H
#define FANDC_ELABORATE_LAYOUT_H

#include "elaborate/elaborator.h"
#include "elaborate/path.h"

const Type *layout(Elaborator *elaborator, const Type *type);
const Constructor *layout_constructor(Elaborator *elaborator, const Constructor *constructor);

bool is_lazy_label(const Elaborator *elaborator, const Symbol *label);

/* For each field of a record type, in the order written, its index in the product. */
const size_t *layout_slots(Elaborator *elaborator, const Type *record);

/* The place in its product of a field of a record, or of a side of an intersection. */
size_t layout_slot(Elaborator *elaborator, const Type *type, size_t index);

/* The way from a value of `type` to its component at `position`. */
Path layout_path(Elaborator *elaborator, const Type *type, size_t position);

/* The value of part `index`, in the order written, of a tuple, an intersection or a record. */
const Term *layout_load(Elaborator *elaborator, const Type *type, const Term *value, size_t index);

/* What a field with this label stores for `value`, and the value that it has when it stores
 * `stored`. */
const Term *field_store(const Elaborator *elaborator, const Symbol *label, const Term *value);
const Term *field_load(const Elaborator *elaborator, const Symbol *label, const Term *stored);

#endif
