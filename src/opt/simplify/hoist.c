/* Hoisting a label out of another's body, where it stands between a parameter and a switch on it.
 *
 * A `case` that more code follows starts with a label for that code. With this out of the way, the
 * walk can send a jump that carries a known value straight to its arm. */
#include "opt/simplify/simplify.h"

enum {
    LARGEST_SEARCHED = 2000 /* in nodes */
};

typedef struct {
    Values variables;
    size_t count;
} Tally;

static void count_uses(Node *node, void *context) {
    Tally *tally = context;
    for (size_t i = 0; i < node->operands.count; i++) {
        tally->count +=
            values_index(tally->variables, node_operand(node, i)) < tally->variables.count;
    }
}

/* Whether a switch is on one of the parameters, and has every use of them all. */
static bool consumes(Node *choice, Values parameters) {
    size_t size = 0;
    for (size_t i = 0; i < choice->choice.arms.count; i++) {
        size += choice->choice.arms.items[i].size;
    }
    if (size > LARGEST_SEARCHED ||
        values_index(parameters, node_operand(choice, 0)) == parameters.count) {
        return false;
    }
    size_t uses = 0;
    for (size_t i = 0; i < parameters.count; i++) {
        uses += parameters.items[i]->uses;
    }
    Tally tally = {.variables = parameters};
    walk_nodes(choice, count_uses, &tally);
    return tally.count == uses;
}

/* Puts the labels at the start of a label's body in front of it, if they can do without it. */
static void hoist_from(Node **place) {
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
    }
}

void hoist_labels(Node **place) {
    for (; *place != NULL; place = &(*place)->next) {
        if ((*place)->kind == NODE_LABEL) {
            hoist_from(place);
        }
        for (size_t i = 0; i < node_block_count(*place); i++) {
            hoist_labels(node_block(*place, i));
        }
    }
}
