/* From the typed tree to nodes. */
#ifndef FANDC_EVAL_RESOLVE_H
#define FANDC_EVAL_RESOLVE_H

#include "eval/node.h"

/* A NODE_CLOSURE that captures nothing, takes one unused argument and evaluates a whole program. */
const Node *resolve_program(const Typed *program);

/* The same, but errors list the calls that are waiting for a result. */
const Node *resolve_with_trail(const Typed *program);

#endif
