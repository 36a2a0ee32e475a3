/* Turning a function's tail calls to itself into a loop.
 *
 * A parameter that every such call passes on unchanged stays outside the loop, so that what is
 * known of it at the start is known throughout. */
#include "ir/build.h"
#include "opt/tidy/tidy.h"
#include "support/memory.h"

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

bool make_loop(Function *function) {
    Nodes nodes = function->is_recursive ? own_nodes(function->body) : (Nodes){0};
    Nodes calls = {0};
    for (size_t i = 0; i < nodes.count; i++) {
        if (direct_callee(nodes.items[i]) == function && is_tail_call(nodes.items[i])) {
            VECTOR_PUSH(&calls, nodes.items[i]);
        }
    }
    if (calls.count > 0) {
        loop_self_calls(function, calls);
    }
    return calls.count > 0;
}
