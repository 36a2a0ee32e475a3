/* Counting recursive calls. */
#include "ir/recursion.h"

/* The most on any one path, taking each loop to turn twice. */
static size_t count_calls(Node *block) {
    size_t count = 0;
    for (Node *node = block; node != NULL; node = node->next) {
        if (node->kind == NODE_LOOP) {
            return count + (count_calls(node->next) > 0 ? 2 : 0);
        }
        const Function *callee = direct_callee(node);
        size_t most = callee != NULL && callee->is_recursive ? 1 : 0;
        for (size_t i = 0; i < branch_count(node); i++) {
            size_t inside = count_calls(*node_block(node, i));
            most = inside > most ? inside : most;
        }
        count += most;
    }
    return count;
}

bool recursion_forks(const Function *function) {
    return function->is_recursive && count_calls(function->body) > 1;
}
