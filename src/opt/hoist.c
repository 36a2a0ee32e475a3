/* Hoisting a label out of another's body, where it stands between a parameter and a switch on it.
 *
 * A `case` that more code follows starts with a label for that code. With this out of the way, the
 * simplifier can send a jump that carries a known value straight to its arm. */
#include "opt/passes.h"

enum {
    LARGEST_SEARCHED = 2000 /* in nodes */
};

typedef struct {
    const Value *variable;
    size_t count;
} Tally;

static void count_uses(Node *node, void *context) {
    Tally *tally = context;
    for (size_t i = 0; i < node->operands.count; i++) {
        tally->count += node_operand(node, i) == tally->variable;
    }
}

static bool is_small(const Node *choice) {
    size_t size = 0;
    for (size_t i = 0; i < choice->choice.arms.count; i++) {
        size += choice->choice.arms.items[i].size;
    }
    return size <= LARGEST_SEARCHED;
}

/* Whether a switch is on one of the parameters, and has every use of them all. */
static bool consumes(Node *choice, Values parameters) {
    bool is_subject = false;
    for (size_t i = 0; i < parameters.count; i++) {
        is_subject |= node_operand(choice, 0) == parameters.items[i];
    }
    if (!is_subject || !is_small(choice)) {
        return false;
    }
    for (size_t i = 0; i < parameters.count; i++) {
        Tally tally = {.variable = parameters.items[i]};
        walk_nodes(choice, count_uses, &tally);
        if (tally.count != parameters.items[i]->uses) {
            return false;
        }
    }
    return true;
}

/* Puts the labels at the start of a label's body in front of it, if they can do without it. */
static void hoist_from(Program *program, Node **place) {
    Node *outer = *place;
    Node **end = &outer->label->body;
    while ((*end)->kind == NODE_LABEL) {
        end = &(*end)->next;
    }
    Node *choice = *end;
    if (choice != outer->label->body && choice->kind == NODE_SWITCH &&
        consumes(choice, outer->label->parameters)) {
        *place = outer->label->body;
        *end = outer;
        outer->label->body = choice;
        program->changes++;
    }
}

static void hoist_block(Program *program, Node **place) {
    for (; *place != NULL; place = &(*place)->next) {
        if ((*place)->kind == NODE_LABEL) {
            hoist_from(program, place);
        }
        for (size_t i = 0; i < node_block_count(*place); i++) {
            hoist_block(program, node_block(*place, i));
        }
    }
}

void hoist_labels(Program *program) {
    hoist_block(program, &program->main->body);
}
