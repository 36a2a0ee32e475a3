/* Separating a recursive function from its use as a value.
 *
 * A function that escapes must keep the common calling convention. So a small wrapper escapes in
 * its place, and the function itself, now only called, can have its parameters rearranged. */
#include "ir/build.h"
#include "opt/passes.h"

enum {
    WRAPPER_SIZE = 8
};

static void add_wrapper(Node *member) {
    Value *worker = node_result(member);
    Value *wrapper = variable_like(worker);
    Values parameters = values_like(member->function->parameters);
    Function *function =
        build_closure(&(Builder){&member->next, member->span}, wrapper, parameters);
    build_final_call(&(Builder){&function->body, member->span}, NULL, worker, parameters);
    worker->note = wrapper;
}

static bool wants_wrapper(const Node *member) {
    return member->kind == NODE_FUNCTION && escapes(node_result(member)) &&
           node_result(member)->calls > 0 && member->function->size > WRAPPER_SIZE;
}

static void visit(Node *node, void *context) {
    Program *program = context;
    for (Node *member = node->kind == NODE_GROUP ? node->members : NULL; member != NULL;
         member = member->next) {
        if (wants_wrapper(member)) {
            add_wrapper(member);
            program->changes++;
        }
    }
    for (size_t i = direct_callee(node) == NULL ? 0 : 1; i < node->operands.count; i++) {
        if (node_operand(node, i)->note != NULL) {
            node->operands.items[i] = node_operand(node, i)->note;
        }
    }
}

void wrap_escaping(Program *program) {
    walk_nodes(program->main->body, visit, program);
}
