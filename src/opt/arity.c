/* Raising arity. A function that does next to nothing before it returns another function takes that
 * one's parameters as well. Conversions leave many such between curried arguments. */
#include "opt/passes.h"

enum {
    LONGEST_PREFIX = 16, /* it will run at every call, and not just once */
};

static bool is_number(char letter) {
    return letter == 'i' || letter == 'd' || letter == 'c' || letter == 'b' || letter == 'u';
}

static bool is_cheap(const Node *node) {
    if (node->kind == NODE_PRIMITIVE) {
        const PrimitiveInfo *info = primitive_info(node->primitive);
        return is_movable(node) && is_number(info->result) && is_number(info->parameters[0]);
    }
    return node->kind == NODE_COPY || (node->kind == NODE_FIELD && node->field.times == 1);
}

/* True if it was raised. */
static bool raise_once(Function *function) {
    Node **place = &function->body;
    for (size_t length = 0; length < LONGEST_PREFIX && is_cheap(*place); length++) {
        place = &(*place)->next;
    }
    const Node *inner = *place;
    if (inner->kind != NODE_FUNCTION || inner->next->kind != NODE_RETURN ||
        !values_same(inner->results, inner->next->operands)) {
        return false;
    }
    size_t total = function->parameters.count + inner->function->parameters.count;
    if (total > MOST_PARAMETERS) {
        return false;
    }
    values_append(&function->parameters, inner->function->parameters);
    absorb_identity(function, inner->function);
    *place = inner->function->body;
    return true;
}

static void visit(Node *node, void *context) {
    Program *program = context;
    if (node->kind != NODE_FUNCTION) {
        return;
    }
    /* Its calls become partial, and so must be of a length that an indirect call can have. */
    size_t count = node->function->parameters.count;
    while (count > 0 && count <= MOST_UNKNOWN_ARGUMENTS && raise_once(node->function)) {
        program->changes++;
    }
}

void raise_arity(Program *program) {
    walk_nodes(program->main->body, visit, program);
}
