/* What the two halves of the pass `objects` share: objects.c chooses the objects and rewrites their
 * uses, and methods.c rewrites each place that makes one. */
#ifndef FANDC_OPT_CLOSURES_OBJECTS_H
#define FANDC_OPT_CLOSURES_OBJECTS_H

#include "ir/ir.h"

/* The products of one shape that can reach the same loads, and how they are to be laid out. */
typedef struct {
    const Shape *product;
    Nodes makers;
    Nodes loads;

    /* For each field. */
    size_t *arities; /* the fewest arguments that a method is given; 0 if the field is no method */
    size_t *places;  /* a method's index in the table, and any other field's in the block */

    const Shape *table;
    const Shape *common; /* how every block starts: the table, then the fields that are stored */
} Kind;

/* How many of a maker's methods would need no closure of their own. */
size_t count_absorbed_methods(const Kind *kind, const Node *maker);

/* Gives a call of a method the block as its first argument. */
void pass_block(Node *call, Value *block);

/* Makes the node at `place` one that makes a block, and defines its table in front of it. */
void make_block(const Kind *kind, Node **place);

#endif
