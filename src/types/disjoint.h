/* Disjointness, and the reason when it fails. */
#ifndef FANDC_TYPES_DISJOINT_H
#define FANDC_TYPES_DISJOINT_H

#include "types/types.h"

typedef struct Overlap Overlap;

/* A component of each of two types, or of one of their alternatives, which are not disjoint. */
struct Overlap {
    const Type *left;
    const Type *right;
    const Overlap *inner; /* of their results, fields or parts, if that is where they overlap */

    /* A supertype of both that is not top-like. There is none, and this is NULL, if a variable
     * only might overlap, or if two references, arrays or data types differ invariantly. */
    const Type *witness;
};

/* NULL if the types are disjoint. */
const Overlap *find_overlap(const Type *left, const Type *right);

/* The end of the chain of `inner` overlaps. */
const Overlap *innermost_overlap(const Overlap *overlap);

/* Between a type argument, with a new variable in each hole, and the constraint of `forall`. */
const Overlap *find_unmet_constraint(const Type *argument, const Type *forall);

bool is_disjoint(const Type *left, const Type *right);

#endif
