/* Straight-line code as C. A short pure temporary is written into the expression that uses it. */
#include <string.h>

#include "emit/emitter.h"
#include "emit/foreign/foreign.h"

enum {
    LONGEST_NESTED_EXPRESSION = 64,
    FARTHEST_NESTED_USE = 8,
};

static bool is_computation(const Node *node) {
    return node->kind == NODE_FIELD || (node->kind == NODE_PRIMITIVE && is_movable(node));
}

/* Whether a node prints this operand exactly once, before it changes any variable. */
static bool can_take_nested(const Node *node, size_t index) {
    switch (node->kind) {
    case NODE_CALL:
        return index > 0;
    case NODE_JUMP:
        return index == 0;
    default:
        return true;
    }
}

/* Whether a temporary's only use comes before anything else happens. */
static bool is_used_at_once(const Node *definition) {
    Value *variable = node_result(definition);
    if (variable->uses != 1 || variable->name != symbol_of("t")) {
        return false;
    }
    if (variable->may_hold_stream || any_is_tracked(definition->operands)) {
        return false;
    }
    const Node *user = variable->last_user;
    if (definition->kind == NODE_FIELD && user->kind == NODE_CONSTRUCT &&
        user->operands.count > FARTHEST_NESTED_USE && node_result(user)->owner == variable->owner) {
        return true; /* or all the fields of a wide object would be alive at once */
    }
    const Node *node = definition->next;
    for (size_t distance = 0; distance < FARTHEST_NESTED_USE; distance++, node = node->next) {
        for (size_t i = 0; i < node->operands.count; i++) {
            if (node_operand(node, i) == variable) {
                return can_take_nested(node, i);
            }
        }
        if (!is_computation(node)) {
            break;
        }
    }
    return false;
}

static void emit_computation(Emitter *emitter, const Node *node, Expression expression) {
    Value *result = node_result(node);
    const char *text = converted(expression, c_type_of(result));
    if (is_computation(node) && strlen(text) <= LONGEST_NESTED_EXPRESSION &&
        is_used_at_once(node)) {
        bool is_infix = expression.is_infix && expression.type == c_type_of(result);
        *placement(result) = (Place){STORAGE_NESTED, text, is_infix};
        VECTOR_PUSH(&emitter->locals, result);
    } else {
        emit_binding(emitter, result, expression);
    }
}

static void emit_primitive(Emitter *emitter, const Node *node) {
    Value *result = node_result(node);
    if (is_primitive(node, PRIMITIVE_REF_NEW) && is_tracked(result)) {
        /* Filled afterwards, like any object that holds a stream. */
        emit_binding(emitter, result, runtime_call(emitter, "ref_new", values_of(literal_unit())));
        Values operands = values_pair(result, node_operand(node, 0));
        emit_line(emitter, "%s;", runtime_call(emitter, "ref_set", operands).text);
    } else {
        emit_computation(emitter, node, primitive_expression(emitter, node));
    }
}

static void emit_force(Emitter *emitter, const Node *node) {
    Values cell = give_away(emitter, node, node->operands);
    emit_binding(emitter, node_result(node), runtime_call_at(emitter, "force", cell, node));
}

static void emit_copy(Emitter *emitter, const Node *node) {
    CType type = c_type_of(node_result(node));
    const char *text = value_as(emitter, node_operand(node, 0), type);
    emit_binding(emitter, node_result(node), (Expression){.text = text, .type = type});
}

static void emit_support(Emitter *emitter, const Node *node) {
    if (is_watch(node)) {
        emit_watch(emitter, node);
    } else {
        emit_binding(emitter, node_result(node),
                     runtime_call(emitter, node->support, node->operands));
    }
}

/* The stack is as deep at each of a function's calls, so one probe serves a straight run of them.
 */
static void emit_probe(Emitter *emitter, const Node *call) {
    if (!emitter->plan.catches_errors) {
        return;
    }
    if (call != emitter->probed_call) {
        emit_line(emitter, "fa_probe_stack();");
    }
    const Node *next = call->next;
    while (next->kind != NODE_CALL && next->kind != NODE_LABEL && !ends_block(next)) {
        next = next->next;
    }
    emitter->probed_call = next;
}

static bool calls_recursive(const Node *node) {
    return direct_callee(node) != NULL && direct_callee(node)->is_recursive;
}

/* A C compiler may turn the last of a function's recursive calls into a loop. */
static bool is_last_recursive_call(const Emitter *emitter, const Node *node) {
    const Node *next = node->next;
    while (is_computation(next)) {
        next = next->next;
    }
    return emitter->function->is_recursive && calls_recursive(node) && !calls_recursive(next);
}

void emit_statement(Emitter *emitter, Node *node) {
    switch (node->kind) {
    case NODE_FIELD:
        emit_computation(emitter, node, word_expression(field_of(emitter, node)));
        break;
    case NODE_PRIMITIVE:
        emit_primitive(emitter, node);
        break;
    case NODE_CALL:
        emit_probe(emitter, node);
        emit_call(emitter, node);
        if (is_last_recursive_call(emitter, node)) {
            emit_line(emitter, "FA_KEEP_FRAME();");
        }
        break;
    case NODE_FOREIGN:
        emit_extern(emitter, node);
        break;
    case NODE_COPY:
        emit_copy(emitter, node);
        break;
    case NODE_FORCE:
        emit_force(emitter, node);
        break;
    case NODE_SUPPORT:
        emit_support(emitter, node);
        break;
    case NODE_FILL:
        emit_line(emitter, "%s;", runtime_call(emitter, "fill_cell", node->operands).text);
        break;
    default:
        emit_objects(emitter, node);
    }
}
