/* Counting recursive calls. */
#include "ir/recursion.h"

#include "support/table.h"

enum {
    LARGEST_UNFOLDED_PROGRAM = 6000 /* in nodes */
};

static size_t count_calls(Table *labels, Node *block);

static size_t count_in_arms(Table *labels, Arms arms) {
    size_t most = 0;
    for (size_t i = 0; i < arms.count; i++) {
        size_t count = count_calls(labels, arms.items[i].body);
        most = count > most ? count : most;
    }
    return most;
}

/* The most on any one path, taking each loop to turn twice. `labels` has the counts of their
 * bodies. */
static size_t count_calls(Table *labels, Node *block) {
    size_t count = 0;
    for (Node *node = block; node != NULL; node = node->next) {
        const Function *callee = direct_callee(node);
        if (callee != NULL && callee->is_recursive) {
            count++;
        } else if (node->kind == NODE_LOOP) {
            return count + 2 * (size_t)(count_calls(labels, node->next) > 0);
        } else if (node->kind == NODE_LABEL) {
            table_put(labels, node->label, (const void *)count_calls(labels, node->label->body));
        } else if (node->kind == NODE_JUMP) {
            count += (size_t)table_get(labels, node->label);
        } else if (node->kind == NODE_SWITCH) {
            count += count_in_arms(labels, node->choice.arms);
        }
    }
    return count;
}

bool recursion_forks(const Function *function) {
    return function->is_recursive && count_calls(&(Table){0}, function->body) > 1;
}

bool can_afford_unfolding(const Function *top_level) {
    return top_level->size <= LARGEST_UNFOLDED_PROGRAM;
}
