/* Finding the recursions that need no FA_KEEP_FRAME, such as `f (n - 1) + f (n - 2)`.
 *
 * Such a function branches only by comparing one parameter with literals, and calls itself twice or
 * more in a row, each time with less of that parameter. Once the parameter is below all the
 * literals, every call takes the same path. So either that path returns, or its first call goes on
 * down and overflows the stack, whatever the C compiler makes of the last. */
#include "emit/plan.h"

enum {
    LARGEST_FUNCTION = 200, /* in nodes; a larger one has little to gain */
    LARGEST_STEP = 1000,
};

static bool is_comparison(const Node *node) {
    return is_primitive(node, PRIMITIVE_INT_EQUAL) || is_primitive(node, PRIMITIVE_INT_LESS) ||
           is_primitive(node, PRIMITIVE_INT_LESS_EQUAL) ||
           is_primitive(node, PRIMITIVE_INT_GREATER) ||
           is_primitive(node, PRIMITIVE_INT_GREATER_EQUAL);
}

static bool tests_counter(const Value *subject, const Value *counter) {
    const Node *test = subject->definition;
    if (test == NULL || !is_comparison(test)) {
        return subject == counter;
    }
    const Value *left = node_operand(test, 0);
    const Value *right = node_operand(test, 1);
    return (left == counter && is_literal(right)) || (right == counter && is_literal(left));
}

static bool is_step_down(const Value *argument, const Value *counter) {
    const Node *step = argument->definition;
    if (step == NULL || !is_primitive(step, PRIMITIVE_INT_SUBTRACT) ||
        node_operand(step, 0) != counter || !is_literal(node_operand(step, 1))) {
        return false;
    }
    uint64_t amount = literal_word(node_operand(step, 1));
    return amount > 0 && amount <= LARGEST_STEP;
}

static bool keeps_to_rule(const Node *node, const Function *function, size_t index) {
    const Value *counter = function->parameters.items[index];
    if (direct_callee(node) == function) {
        return is_step_down(node_operand(node, 1 + index), counter);
    }
    if (node->kind == NODE_CALL) {
        return !has_effect(node); /* any other might start the count again */
    }
    return node->kind != NODE_SWITCH || tests_counter(node_operand(node, 0), counter);
}

static bool block_counts_down(Node *block, const Function *function, size_t index) {
    size_t self_calls = 0;
    for (Node *node = block; node != NULL; node = node->next) {
        if (!keeps_to_rule(node, function, index)) {
            return false;
        }
        self_calls += direct_callee(node) == function;
        for (size_t i = 0; i < branch_count(node); i++) {
            if (!block_counts_down(*node_block(node, i), function, index)) {
                return false;
            }
        }
    }
    return self_calls != 1;
}

bool counts_down(const Function *function) {
    if (!function->is_recursive || function->has_loop || function->size > LARGEST_FUNCTION) {
        return false;
    }
    for (size_t i = 0; i < function->parameters.count; i++) {
        if (block_counts_down(function->body, function, i)) {
            return true;
        }
    }
    return false;
}
