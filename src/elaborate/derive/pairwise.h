/* Going through two values of a data type side by side, for `==` and for `<`. */
#ifndef FANDC_ELABORATE_PAIRWISE_H
#define FANDC_ELABORATE_PAIRWISE_H

#include "elaborate/derive/derive.h"

typedef struct {
    const Term *(*compare)(const Deriver *deriver, const Type *type, const Term *left,
                           const Term *right);
    const Term *(*combine)(Terms comparisons); /* of the fields of one constructor */
    const Term *if_unlike;                     /* the result for two different constructors */
} Pairwise;

const Term *compare_pairwise(const Deriver *deriver, Pairwise how, const Type *type,
                             const Term *left, const Term *right);

#endif
