/* What an error must still know of a call that has been inlined. */
#ifndef FANDC_IR_INLINING_H
#define FANDC_IR_INLINING_H

#include "ir/ir.h"

/* The user's calls that a node came through, from the inside out. Either part may be NULL. */
typedef struct Inlining {
    const struct Inlining *inner;
    Span call;
    const struct Inlining *outer;
} Inlining;

/* Whether a runtime error can arise in a node, or in what it calls. */
bool may_fail(const Node *node);

/* Whether such an error has the position of the call that led to the node's function. */
bool defers_blame(const Node *node);

/* For a body that is about to take the place of a call. */
void note_inlining(const Node *call, Node *body);

#endif
