/* A chain of `let` and `let rec`, built from its first binding to its last. */
#ifndef FANDC_CORE_BLOCK_H
#define FANDC_CORE_BLOCK_H

#include "core/core.h"

typedef struct {
    TermBinding binding;    /* of a `let` */
    TermBindings recursive; /* of a `let rec`, if there are any */
} BlockStep;

/* A zeroed block is empty. */
typedef VECTOR(BlockStep) Block;

void block_let(Block *block, const TermVariable *variable, const Term *value);
void block_let_rec(Block *block, TermBindings bindings);

/* Evaluates `value` here, and gives a term for its result that may be used any number of times. */
const Term *block_share(Block *block, const char *name, const Term *value);

/* Evaluates `value` here for its effects. */
void block_run(Block *block, const Term *value);

const Term *block_finish(const Block *block, const Term *result);

#endif
