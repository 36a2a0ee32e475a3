/* Computing a lazy member at once, if it only does arithmetic on members that are ready.
 *
 * The size of a tree's node is such a member. A copy of its computation is put where the cell is
 * made, and gives up at the first cell that is not ready. It has no effect and cannot fail, so no
 * program can tell. Its loads are those that the member would make first, from objects that never
 * change, so they need no facts. */
#include "ir/build.h"
#include "opt/closures/closures.h"

enum {
    LARGEST_MEMBER = 24 /* in nodes */
};

static bool is_arithmetic(const Node *node) {
    if (node->kind != NODE_PRIMITIVE || !is_movable(node)) {
        return false;
    }
    bool is_on_numbers = node_result(node)->contents != HOLDS_ANYTHING;
    for (size_t i = 0; i < node->operands.count; i++) {
        is_on_numbers &= node_operand(node, i)->contents != HOLDS_ANYTHING;
    }
    return is_on_numbers;
}

/* For a function that is followed by the one cell that uses it. One that forces no cell is left to
 * the simplifier. */
static bool is_worth_trying(const Node *thunk) {
    const Node *delay = thunk->next;
    if (thunk->kind != NODE_FUNCTION || delay->kind != NODE_DELAY ||
        node_operand(delay, 0) != node_result(thunk) || node_result(thunk)->uses != 1 ||
        node_result(delay)->is_top_level || node_result(delay)->may_hold_stream ||
        thunk->function->size > LARGEST_MEMBER || thunk->function->parameters.count != 1 ||
        thunk->function->parameters.items[0]->uses != 0) {
        return false;
    }
    bool forces = false;
    const Node *node = thunk->function->body;
    for (; node->kind == NODE_FIELD || node->kind == NODE_FORCE || is_arithmetic(node);
         node = node->next) {
        forces |= node->kind == NODE_FORCE;
    }
    return forces && node->kind == NODE_RETURN && node_operand(node, 0)->contents != HOLDS_ANYTHING;
}

static Value *copy_of(const Table *copies, Value *value) {
    Value *copy = table_get(copies, value);
    return copy != NULL ? copy : value;
}

static Values copied_operands(const Table *copies, const Node *node) {
    Values operands = {0};
    for (size_t i = 0; i < node->operands.count; i++) {
        VECTOR_PUSH(&operands, copy_of(copies, node_operand(node, i)));
    }
    return operands;
}

static void leave_unless_ready(Builder *builder, Values cell, Label *later) {
    Value *is_ready = variable_of_type(symbol_of("t"), type_base(BASE_BOOL));
    build_primitive(builder, is_ready, PRIMITIVE_CELL_IS_READY, values_copy(cell));
    Builder ready;
    Builder waiting;
    build_choice(builder, is_ready, &ready, &waiting);
    build_exit(&waiting, later, (Values){0});
    *builder = ready;
}

/* Writes a copy of a member's computation, and gives its value. */
static Value *build_attempt(Builder *builder, const Function *member, Label *later) {
    Table copies = {0};
    const Node *node = member->body;
    for (; node->kind != NODE_RETURN; node = node->next) {
        Values operands = copied_operands(&copies, node);
        if (node->kind == NODE_FORCE) {
            leave_unless_ready(builder, operands, later);
        }
        Value *result = variable_like(node_result(node));
        Node *copy = build_node(builder, node->kind, result, operands);
        if (node->kind == NODE_FIELD) {
            copy->field = node->field;
        } else if (node->kind == NODE_PRIMITIVE) {
            copy->primitive = node->primitive;
        }
        table_put(&copies, node_result(node), result);
    }
    return copy_of(&copies, node_operand(node, 0));
}

/* Gives the place of what followed the cell. */
static Node **try_at_once(Node **place) {
    Node *thunk = *place;
    Node *delay = thunk->next;
    Value *cell = node_result(delay);
    *place = NULL;
    Builder builder = {place, delay->span};
    Label *done = build_label(&builder, values_of(cell));
    done->body = delay->next;

    Label *later = build_label(&builder, (Values){0});
    later->body = thunk;
    node_set_results(delay, values_of(variable_like(cell)));
    delay->next = NULL;
    build_exit(&(Builder){&delay->next, delay->span}, done, values_copy(delay->results));
    cell->definition = NULL;

    Value *value = build_attempt(&builder, thunk->function, later);
    Value *ready = build_construct(&builder, variable_like(cell), shape_of_ready_cell(),
                                   values_pair(literal_unit(), value));
    build_exit(&builder, done, values_of(ready));
    return &done->body;
}

/* The members of a group stay as they are, since what they would read may not be filled yet. */
static void try_in_block(Node **place, bool is_group) {
    while (*place != NULL) {
        Node *node = *place;
        if (!is_group && !ends_block(node) && is_worth_trying(node)) {
            place = try_at_once(place);
            continue;
        }
        for (size_t i = 0; i < node_block_count(node); i++) {
            try_in_block(node_block(node, i), node->kind == NODE_GROUP);
        }
        place = &node->next;
    }
}

void compute_members_early(Program *program) {
    try_in_block(&program->main->body, false);
}
