/* Unions as sums: their layout, and the terms that make and take apart their values.
 *
 * In each function `type` is the union, as the source has it. */
#ifndef FANDC_ELABORATE_UNION_UNION_H
#define FANDC_ELABORATE_UNION_UNION_H

#include "elaborate/elaborator.h"

const Type *sum_layout(Elaborator *elaborator, const Type *type);

/* `value` under the tag of a part. */
const Term *sum_tag(Elaborator *elaborator, const Type *type, size_t index, const Term *value);

/* `value`, of one of the union's alternatives, under all the tags that lead to that. */
const Term *sum_inject(Elaborator *elaborator, const Type *type, const Type *alternative,
                       const Term *value);

/* A branch for the tag of a part, with a new variable and no body yet. */
CaseBranch sum_branch(Elaborator *elaborator, const Type *type, size_t index);

/* What to make of the value of each alternative. */
typedef struct {
    const Type *result; /* in core */
    const Term *(*build)(const Type *alternative, const Term *variable, const void *context);
    const void *context;
} Eliminator;

const Term *sum_eliminate(Elaborator *elaborator, const Type *type, const Term *value,
                          const Eliminator *eliminator);

#endif
