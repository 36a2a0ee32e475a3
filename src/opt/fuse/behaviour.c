/* What code may do besides giving a result. Whatever is not known may do anything. */
#include "ir/inlining.h"
#include "opt/fuse/fuse.h"
#include "support/memory.h"

enum {
    MAY_DO_ANYTHING = MAY_READ | MAY_WRITE | MAY_STOP
};

/* Loops */

/* Whether each jump to a loop gives one of its parameters a field of what that held before. */
static bool always_descends(const Node *loop, size_t index) {
    Nodes nodes = own_nodes(loop->next);
    for (size_t i = 0; i < nodes.count; i++) {
        if (nodes.items[i]->kind != NODE_JUMP || nodes.items[i]->label != loop->label) {
            continue;
        }
        const Node *load = defined_by(node_operand(nodes.items[i], index), NODE_FIELD);
        if (load == NULL || load->field.shape == NULL || load->field.shape->name == NULL ||
            node_operand(load, 0) != loop->label->parameters.items[index]) {
            return false;
        }
    }
    return true;
}

/* A loop ends if each turn goes down into the same piece of data, since a constructor's fields are
 * older than it is. That is not so of a product, which may be a member of a group. */
static bool loop_ends(const Node *loop) {
    for (size_t i = 0; i < loop->label->parameters.count; i++) {
        if (always_descends(loop, i)) {
            return true;
        }
    }
    return false;
}

/* Functions */

/* Whether a node makes, reads or writes a buffer or a reference that this call of the function has
 * made. Other code can see one only after the call, or through a write that does count. */
static bool is_private(const Node *node, const Function *function) {
    if (node->kind != NODE_PRIMITIVE || may_fail(node)) {
        return false;
    }
    if (node->primitive == PRIMITIVE_BUFFER_NEW || node->primitive == PRIMITIVE_REF_NEW) {
        return true;
    }
    const Value *subject = node_operand(node, 0);
    const Node *maker = defined_by(subject, NODE_PRIMITIVE);
    return maker != NULL && subject->owner == function &&
           (maker->primitive == PRIMITIVE_BUFFER_NEW || maker->primitive == PRIMITIVE_REF_NEW);
}

static Behaviour behaviour_of_function(Function *function) {
    if (function->is_recursive) {
        return MAY_DO_ANYTHING;
    }
    if (function->note == NULL) {
        Nodes nodes = own_nodes(function->body);
        Behaviour behaviour = 0;
        for (size_t i = 0; i < nodes.count; i++) {
            behaviour |=
                is_private(nodes.items[i], function) ? 0 : behaviour_of_node(nodes.items[i]);
        }
        function->note = memory_copy(&behaviour, sizeof behaviour);
    }
    return *(const Behaviour *)function->note;
}

static Behaviour behaviour_of_applying(const Value *callee, size_t argument_count) {
    const Node *partial = defined_by(callee, NODE_CALL);
    if (partial != NULL) {
        return behaviour_of_applying(node_operand(partial, 0),
                                     partial->operands.count - 1 + argument_count);
    }
    Function *function = function_of(callee);
    if (function == NULL || argument_count > function->parameters.count) {
        return MAY_DO_ANYTHING;
    }
    return argument_count < function->parameters.count ? 0 : behaviour_of_function(function);
}

/* Nodes */

static Behaviour behaviour_of_primitive(const Node *node) {
    Behaviour failure = may_fail(node) ? MAY_STOP : 0;
    switch (primitive_info(node->primitive)->effect) {
    case EFFECT_PURE:
        return failure;
    case EFFECT_ALLOCATES:
    case EFFECT_READS:
        return failure | MAY_READ;
    default:
        return MAY_DO_ANYTHING;
    }
}

Behaviour behaviour_of_stage(Stage stage) {
    if (stage.callback == NULL) {
        return 0;
    }
    return behaviour_of_applying(stage.callback, stage.operation->ending == END_FOLD ? 2 : 1);
}

Behaviour behaviour_of_node(Node *node) {
    switch (node->kind) {
    case NODE_CALL: {
        Stage stage = stage_of(node);
        return stage.operation != NULL
                   ? behaviour_of_stage(stage)
                   : behaviour_of_applying(node_operand(node, 0), node->operands.count - 1);
    }
    case NODE_PRIMITIVE:
        return behaviour_of_primitive(node);
    case NODE_LOOP:
        return loop_ends(node) ? 0 : MAY_STOP;
    case NODE_LABEL:
        return 0;
    default:
        return ends_block(node) || !has_effect(node) ? 0 : MAY_DO_ANYTHING;
    }
}

bool behaviours_commute(Behaviour first, Behaviour second) {
    if (first == 0 || second == 0) {
        return true;
    }
    return ((first | second) & MAY_WRITE) == 0 && (first & second & MAY_STOP) == 0;
}
