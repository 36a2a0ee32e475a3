/* Evaluation: Figure 5 of the second paper, in big steps and for the whole language. */
#ifndef FANDC_EVAL_EVALUATE_H
#define FANDC_EVAL_EVALUATE_H

#include "eval/node.h"

/* The result has the type of the node's expression, exactly. */
Value evaluate(const Node *node, Value *frame);

#endif
