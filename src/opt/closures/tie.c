/* Tying the knot of `new` and `fix` at compile time.
 *
 * An object is made by handing its traits a hole, and filling that with what they return. Once the
 * traits are inlined, often nothing but closures and records is made in between. These can be one
 * recursive group, in which the hole is a ready cell, so that calls through `self` are known. */
#include "ir/build.h"
#include "opt/closures/closures.h"

enum {
    MOST_EAGER_OBJECTS = 64
};

/* Whatever is made between a hole and its filling has the hole's node as its note. */
static bool mentions_region(const Node *node, const Node *hole) {
    for (size_t i = 0; i < node->operands.count; i++) {
        if (node_operand(node, i)->note == hole) {
            return true;
        }
    }
    return false;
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
        Nodes objects = makes_objects(node) ? members_of(node) : (Nodes){0};
        for (size_t i = 0; i < objects.count; i++) {
            node_result(objects.items[i])->note = hole;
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
        Nodes moved = members_of(node);
        for (size_t i = 0; i < moved.count; i++) {
            build_insert(makes_objects(node) ? &members : &before, moved.items[i]);
        }
        node = following;
    }
    build_insert(&before, group);
    make_ready_cell(hole, node_operand(filling, 1));
}

/* The node that ends a cell's computation, if all that it does is make closures and records. */
static Node *end_of_allocations(const Node *cell) {
    const Value *thunk = node_operand(cell, 0);
    if (function_of(thunk) == NULL || thunk->uses != 1 ||
        function_of(thunk)->parameters.count != 1) {
        return NULL;
    }
    Node *node = function_of(thunk)->body;
    for (size_t length = 0;
         length < MOST_EAGER_OBJECTS && is_object(node) && node->kind != NODE_HOLE; length++) {
        node = node->next;
    }
    return node->kind == NODE_RETURN ? node : NULL;
}

/* Such a cell, like the one that narrows `self` for an inherited trait, may as well be ready. */
static void compute_cells(Program *program, Node *group) {
    for (Node *member = group->members; member != NULL; member = member->next) {
        Node *end = member->kind == NODE_DELAY ? end_of_allocations(member) : NULL;
        if (end == NULL) {
            continue;
        }
        Node **body = &function_of(node_operand(member, 0))->body;
        Builder members = {.place = &member->next};
        while (*body != end) {
            Node *object = *body;
            *body = object->next;
            build_insert(&members, object);
        }
        make_ready_cell(member, node_operand(end, 0));
        end->operands.items[0] = literal_unit();
        program->changes++;
    }
}

static void tie_block(Program *program, Node **place) {
    for (; *place != NULL; place = &(*place)->next) {
        const Node *filling = (*place)->kind == NODE_HOLE ? find_filling(*place) : NULL;
        if (filling != NULL) {
            tie(place, filling);
            program->changes++;
        }
        if ((*place)->kind == NODE_GROUP) {
            compute_cells(program, *place);
        }
        for (size_t i = 0; i < node_block_count(*place); i++) {
            tie_block(program, node_block(*place, i));
        }
    }
}

void tie_knots(Program *program) {
    tie_block(program, &program->main->body);
}
