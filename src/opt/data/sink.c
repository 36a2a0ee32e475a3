/* Moving an allocation or a load into the one branch that uses it.
 *
 * The walk goes backwards, so a value's uses are all known when it comes to the definition. */
#include "opt/data/data.h"
#include "support/memory.h"

enum {
    FARTHEST_MOVE = 24 /* in blocks; keeps the search short in deeply nested code */
};

typedef struct Block {
    struct Block *parent;
    Node **start;
    size_t depth;
    bool repeats; /* the body of a loop or a function, which nothing may move into */
} Block;

/* The note on a value that might move. */
typedef struct {
    Block *home;
    Block *users; /* the innermost block that has all the uses so far */
} Range;

static void sink_block(Block *parent, Node **start, bool repeats);

static Block *common_block(Block *left, Block *right) {
    while (left != right && left != NULL && right != NULL) {
        if (left->depth > right->depth) {
            left = left->parent;
        } else {
            right = right->parent;
        }
    }
    return left;
}

static void note_uses(const Node *node, Block *block) {
    for (size_t i = 0; i < node->operands.count; i++) {
        Range *range = node_operand(node, i)->note;
        if (range == NULL) {
            continue;
        }
        if (block->depth > range->home->depth + FARTHEST_MOVE) {
            range->users = range->home;
        } else {
            range->users = range->users == NULL ? block : common_block(range->users, block);
        }
    }
}

static Block *destination(const Range *range) {
    Block *target = range->users == NULL ? range->home : range->users;
    for (Block *block = target; block != range->home; block = block->parent) {
        target = block->repeats ? block->parent : target;
    }
    return target;
}

/* To put off a load keeps the whole object alive, which for a stream may be without end. */
static bool can_move(const Node *node) {
    if (node->kind == NODE_FIELD) {
        return !node_operand(node, 0)->may_hold_stream;
    }
    return node->kind == NODE_COPY ||
           (node->kind == NODE_CONSTRUCT && !node_result(node)->is_constant);
}

static void sink_inside(Block *block, Node *node) {
    if (node->kind == NODE_GROUP) {
        for (Node *member = node->members; member != NULL; member = member->next) {
            note_uses(member, block);
            sink_inside(block, member);
        }
        return;
    }
    for (size_t i = 0; i < node_block_count(node); i++) {
        sink_block(block, node_block(node, i), node->kind == NODE_FUNCTION);
    }
    if (node->kind == NODE_LABEL || node->kind == NODE_LOOP) {
        sink_block(block, &node->next, node->kind == NODE_LOOP);
    }
}

static void sink_from(Block *block, Node **place) {
    Node *node = *place;
    if (can_move(node)) {
        node_result(node)->note = memory_copy(&(Range){.home = block}, sizeof(Range));
    }
    sink_inside(block, node);
    if (!ends_block(node) && node->kind != NODE_LABEL && node->kind != NODE_LOOP) {
        sink_from(block, &node->next);
    }
    Block *target = can_move(node) ? destination(node_result(node)->note) : block;
    if (target != block) {
        *place = node->next;
        node->next = *target->start;
        *target->start = node;
    }
    note_uses(node, target);
}

static void sink_block(Block *parent, Node **start, bool repeats) {
    Block *block = NEW(Block);
    *block = (Block){parent, start, parent == NULL ? 0 : parent->depth + 1, repeats};
    sink_from(block, start);
}

void sink(Program *program) {
    sink_block(NULL, &program->main->body, false);
}
