/* Whether a conversion could give two different values.
 *
 * Disjointness settles that for a target without unions. But `Int | Bool` is above both sides of
 * `Int & Bool`, so each conversion that a program makes is searched, at every depth, for a choice.
 */
#ifndef FANDC_TYPES_UNION_AMBIGUITY_H
#define FANDC_TYPES_UNION_AMBIGUITY_H

#include "types/subtype.h"

/* One step into the target of a conversion: a part of `whole`, which is a component. */
typedef struct {
    const Type *whole;
    size_t index;
} Descent;

typedef struct {
    const Type *found; /* one case */
    const Type *wanted;

    /* Two alternatives of `wanted` that `found` fits, or two tuples of `found` that fit `wanted`.
     */
    const Type *first;
    const Type *second;
    bool are_tuples;

    VECTOR(Descent) way; /* from there outwards */

    /* A type to convert to on the way, which chooses `first`. NULL if none was found. */
    const Type *annotation;
} Ambiguity;

/* `from` is a subtype of `to`. NULL if the conversion has no choice to make. */
const Ambiguity *find_ambiguity(const Type *from, const Type *to);

/* Two alternatives of one union, of which the first is a subtype of the second. */
typedef struct {
    const Type *lesser; /* NULL if there are no such two */
    const Type *greater;
} Redundancy;

Redundancy find_redundancy(const Type *type);

/* The same for any union within the type. */
Redundancy find_inner_redundancy(const Type *type);

#endif
