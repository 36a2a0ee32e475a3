/* Making nodes. */
#include "eval/node.h"

#include "support/memory.h"

Node *node_for(NodeKind kind, const Typed *typed) {
    Node *node = NEW(Node);
    *node = (Node){.kind = kind, .typed = typed};
    return node;
}

Node *node_add(Node *node, const Node *part) {
    VECTOR_PUSH(&node->parts, part);
    return node;
}
