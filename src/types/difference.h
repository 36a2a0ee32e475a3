/* The difference of two types, `A without B`: what is left of A when all that overlaps B is taken
 * out. It goes through fields and results, so
 *
 *     {at : {row : Int, col : Int}} without {at : {col : Int}}   is   {at : {row : Int}}
 *
 * Anything else that overlaps, such as a tuple or a union, goes whole. A type variable stays if it
 * is disjoint from B, and goes if it is a component of B. */
#ifndef FANDC_TYPES_DIFFERENCE_H
#define FANDC_TYPES_DIFFERENCE_H

#include "types/disjoint.h"

typedef struct {
    /* A supertype of A that is disjoint from B. It is A itself if nothing overlaps, and Top if
     * nothing is left; otherwise what is left keeps its order and its grouping. */
    const Type *rest;

    /* NULL, unless a part only might overlap, because of a type variable on either side. Then this
     * is the first such overlap, and `rest` lacks that part too. */
    const Overlap *blocked;
} Difference;

/* An unknown in `taken` stands for all that `whole` has in its place. */
Difference type_difference(const Type *whole, const Type *taken);

#endif
