/* Tying the knot of `new` and `fix` at compile time.
 *
 * An object is made by handing its traits a hole, and filling that with what they return. Once the
 * traits are inlined, often nothing but closures and records is made in between. These can be one
 * recursive group, in which the hole is a cell that is ready, so that calls through `self` are
 * known.
 */
#include "opt/build.h"
#include "opt/passes.h"

/* Whatever is made between a hole and its filling has the hole's node as its note. */
static bool mentions_region(const Node *node, const Node *hole) {
    for (size_t i = 0; i < node->operands.count; i++) {
        if (node_operand(node, i)->note == hole) {
            return true;
        }
    }
    return false;
}

static Node *first_member(Node *node) {
    return node->kind == NODE_GROUP ? node->members : node;
}

static Node *next_member(const Node *member, const Node *node) {
    return member == node ? NULL : member->next;
}

static bool makes_objects(const Node *node) {
    return node->kind == NODE_GROUP || is_object(node);
}

/* The node that fills a hole, if nothing before it can look into the hole. */
static Node *find_filling(Node *hole) {
    node_result(hole)->note = hole;
    for (Node *node = hole->next;; node = node->next) {
        if (node->kind == NODE_FILL && node_operand(node, 0) == node_result(hole)) {
            return node;
        }
        if (ends_block(node) || node->kind == NODE_LABEL || node->kind == NODE_LOOP ||
            node->kind == NODE_HOLE) {
            return NULL;
        }
        if (!makes_objects(node) && mentions_region(node, hole)) {
            return NULL;
        }
        for (Node *member = first_member(node); makes_objects(node) && member != NULL;
             member = next_member(member, node)) {
            node_result(member)->note = hole;
        }
    }
}

/* Other nodes go first, and then the objects as one group. */
static void tie(Node **place, const Node *filling) {
    Node *hole = *place;
    Node *group = node_new(NODE_GROUP, hole->span, (Values){0});
    Builder before = {.place = place};
    Builder members = {.place = &group->members};
    *place = filling->next;
    for (Node *node = hole; node != filling;) {
        Node *following = node->next;
        for (Node *member = first_member(node); member != NULL;) {
            Node *sibling = next_member(member, node);
            build_insert(makes_objects(node) ? &members : &before, member);
            member = sibling;
        }
        node = following;
    }
    build_insert(&before, group);
    make_ready_cell(hole, node_operand(filling, 1));
}

static void tie_block(Program *program, Node **place) {
    for (; *place != NULL; place = &(*place)->next) {
        const Node *filling = (*place)->kind == NODE_HOLE ? find_filling(*place) : NULL;
        if (filling != NULL) {
            tie(place, filling);
            program->changes++;
        }
        for (size_t i = 0; i < node_block_count(*place); i++) {
            tie_block(program, node_block(*place, i));
        }
    }
}

void tie_knots(Program *program) {
    tie_block(program, &program->main->body);
}
