/* Turning a function's tail calls to itself into a loop.
 *
 * A parameter that every such call passes on unchanged stays outside the loop, so that what is
 * known of it at the start is known throughout. */
#include "ir/build.h"
#include "opt/passes.h"
#include "support/memory.h"

static void find_self_calls(Node *block, const Function *function, Nodes *calls) {
    for (Node *node = block; node != NULL; node = node->next) {
        if (direct_callee(node) == function && is_tail_call(node)) {
            VECTOR_PUSH(calls, node);
        }
        for (size_t i = 0; i < branch_count(node); i++) {
            find_self_calls(*node_block(node, i), function, calls);
        }
    }
}

static bool changes(Nodes calls, const Function *function, size_t index) {
    for (size_t i = 0; i < calls.count; i++) {
        if (node_operand(calls.items[i], 1 + index) != function->parameters.items[index]) {
            return true;
        }
    }
    return false;
}

Node *loop_self_calls(Function *function, Nodes calls) {
    Builder builder = {&function->body, function->span};
    Label *loop = build_loop(&builder, (Values){0}, (Values){0});
    Node *entry = function->body;
    Values *arguments = NEW_ARRAY(Values, calls.count);
    for (size_t i = 0; i < function->parameters.count; i++) {
        if (!changes(calls, function, i)) {
            continue;
        }
        Value **parameter = &function->parameters.items[i];
        VECTOR_PUSH(&loop->parameters, *parameter);
        *parameter = variable_like(*parameter);
        VECTOR_PUSH(&entry->operands, *parameter);
        for (size_t j = 0; j < calls.count; j++) {
            VECTOR_PUSH(&arguments[j], node_operand(calls.items[j], 1 + i));
        }
    }
    for (size_t i = 0; i < calls.count; i++) {
        Node *call = calls.items[i];
        *call =
            (Node){.kind = NODE_JUMP, .span = call->span, .operands = arguments[i], .label = loop};
    }
    return entry;
}

static void visit(Node *node, void *context) {
    Program *program = context;
    if (node->kind != NODE_FUNCTION || !node->function->is_recursive) {
        return;
    }
    Nodes calls = {0};
    find_self_calls(node->function->body, node->function, &calls);
    if (calls.count > 0) {
        loop_self_calls(node->function, calls);
        program->changes++;
    }
}

void make_loops(Program *program) {
    walk_nodes(program->main->body, visit, program);
}
