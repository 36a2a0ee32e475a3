/* Keeping the positions of errors through inlining. */
#include "ir/inlining.h"

#include "support/blame.h"
#include "support/memory.h"

bool may_fail(const Node *node) {
    switch (node->kind) {
    case NODE_PRIMITIVE:
        return primitive_info(node->primitive)->failure != FAILS_NEVER && has_effect(node);
    case NODE_CALL:
    case NODE_FORCE:
    case NODE_FOREIGN:
        return true;
    default:
        return false;
    }
}

/* A conversion has no position, and its calls are made for whoever called it. */
bool defers_blame(const Node *node) {
    if (node->kind == NODE_CALL) {
        return !span_is_users(node->span);
    }
    return may_fail(node) && span_is_in_library(node->span);
}

static void note_block(Node *block, const Inlining *around) {
    for (Node *node = block; node != NULL; node = node->next) {
        if (defers_blame(node)) {
            node->span = around->call;
            node->inlining = around->outer;
        } else if (may_fail(node) && node->inlining == NULL) {
            node->inlining = around;
        } else if (may_fail(node)) {
            Inlining longer = {node->inlining, around->call, around->outer};
            node->inlining = memory_copy(&longer, sizeof longer);
        }
        for (size_t i = 0; i < branch_count(node); i++) {
            note_block(*node_block(node, i), around);
        }
    }
}

void note_inlining(const Node *call, Node *body) {
    if (span_is_users(call->span)) {
        Inlining around = {.call = call->span, .outer = call->inlining};
        note_block(body, memory_copy(&around, sizeof around));
    }
}
