/* Counting how often one function is called in one stretch of code.
 *
 * A *stretch* is the body of a loop, of a function or of a whole recursive group. It leaves out the
 * loops and functions inside it, and takes in each function that has its only call there. So the
 * program's first stretch is the code that runs once. */
#include "opt/simplify/repeats.h"

#include "support/table.h"

enum {
    FEW_CALLS = 8,      /* which may all have copies, of any size */
    MOST_COPIED = 4000, /* nodes, for all the calls of one function in one stretch */
    ONCE_FACTOR = 5,    /* code that runs once gets that much less */
};

static void count_stretch(Node *block, uint32_t factor);

static bool has_one_call(const Value *variable) {
    const Function *function = function_of(variable);
    return function != NULL && !function->is_recursive && variable->uses == 1 && !escapes(variable);
}

/* Lists the calls of known functions in a stretch, and counts the stretches inside it. */
static void find_calls(Node *block, Nodes *calls) {
    for (Node *node = block; node != NULL; node = node->next) {
        if (node->kind == NODE_CALL && has_one_call(node_operand(node, 0))) {
            find_calls(direct_callee(node)->body, calls);
        } else if (node->kind == NODE_CALL && function_of(node_operand(node, 0)) != NULL) {
            VECTOR_PUSH(calls, node);
        } else if (node->kind == NODE_FUNCTION && node->function->is_recursive) {
            find_calls(node->function->body, calls);
        } else if (node->kind == NODE_FUNCTION && !has_one_call(node_result(node))) {
            count_stretch(node->function->body, 1);
        } else if (node->kind == NODE_GROUP) {
            count_stretch(node->members, 1);
        } else if (node->kind == NODE_LOOP) {
            count_stretch(node->next, 1);
            return;
        }
        for (size_t i = 0; i < branch_count(node); i++) {
            find_calls(*node_block(node, i), calls);
        }
    }
}

static void count_stretch(Node *block, uint32_t factor) {
    Nodes calls = {0};
    find_calls(block, &calls);
    Table counts = {0};
    for (size_t i = 0; i < calls.count; i++) {
        const Value *callee = node_operand(calls.items[i], 0);
        table_put(&counts, callee, (const void *)((size_t)table_get(&counts, callee) + 1));
    }
    for (size_t i = 0; i < calls.count; i++) {
        size_t count = (size_t)table_get(&counts, node_operand(calls.items[i], 0));
        if (count > FEW_CALLS) {
            note_repeats(calls.items[i], factor * (uint32_t)count);
        }
    }
}

void count_repeats(const Program *program) {
    count_stretch(program->main->body, ONCE_FACTOR);
}

void note_repeats(Node *node, uint32_t repeats) {
    node->repeats = repeats > node->repeats ? repeats : node->repeats;
}

bool is_too_repeated(const Node *call, size_t size) {
    return call->repeats * size > MOST_COPIED;
}
