/* Well-formed types: those in which the two sides of every `&` are disjoint. */
#ifndef FANDC_TYPES_WELL_FORMED_H
#define FANDC_TYPES_WELL_FORMED_H

#include "types/disjoint.h"

/* The overlap of some `&` within a type, or NULL. */
const Overlap *find_inner_overlap(const Type *type);

/* The same for a constraint or for what a trait needs, whose own components may overlap. */
const Overlap *find_overlap_in_constraint(const Type *constraint);

/* Two of `fields`, each a single field, that overlap; NULL if none do. Sets their indices. */
const Overlap *find_repeated_field(Types fields, size_t *first, size_t *second);

/* Whether a `forall` takes a type argument that is not disjoint from its constraint, for being a
 * Never that would stand in no intersection. */
bool takes_never(const Type *forall, const Type *argument);

#endif
