/* Splitting each recursive group into its smallest parts, in an order that defines before it uses.
 * Afterwards, whatever is in a group really is recursive. */
#include "ir/build.h"
#include "opt/tidy/tidy.h"
#include "support/graph.h"
#include "support/memory.h"

/* The note on a member of a group. */
typedef struct {
    Vertex vertex;
    Vertex **current; /* the member of the same group that the walk is inside, if any */
} Member;

static void regroup_block(Node **place);

static void regroup_inside(Node *node) {
    for (size_t i = 0; i < node->operands.count; i++) {
        Member *member = node_operand(node, i)->note;
        if (member != NULL && *member->current != NULL) {
            VECTOR_PUSH(&(*member->current)->successors, &member->vertex);
        }
    }
    for (size_t i = 0; i < node_block_count(node); i++) {
        regroup_block(node_block(node, i));
    }
}

static Vertices find_dependencies(Node *members) {
    Vertex **current = NEW(Vertex *);
    Vertices vertices = {0};
    for (Node *node = members; node != NULL; node = node->next) {
        Member *member = NEW(Member);
        *member = (Member){.vertex.subject = node, .current = current};
        node_result(node)->note = member;
        VECTOR_PUSH(&vertices, &member->vertex);
    }
    for (size_t i = 0; i < vertices.count; i++) {
        *current = vertices.items[i];
        regroup_inside((*current)->subject);
    }
    *current = NULL;
    return vertices;
}

/* Replaces the group at `place`, and returns the place after it. */
static Node **split_group(Node **place) {
    const Node *group = *place;
    Vertices order = find_components(find_dependencies(group->members));
    *place = group->next;
    Builder outer = {place, group->span};
    Builder inner = outer;
    for (size_t i = 0; i < order.count; i++) {
        const Vertex *vertex = order.items[i];
        if (vertex->is_in_cycle && vertex->leader == vertex) {
            inner.place = &build_node(&outer, NODE_GROUP, NULL, (Values){0})->members;
        }
        build_insert(vertex->is_in_cycle ? &inner : &outer, vertex->subject);
    }
    return outer.place;
}

static void regroup_block(Node **place) {
    while (*place != NULL) {
        if ((*place)->kind == NODE_GROUP) {
            place = split_group(place);
        } else {
            regroup_inside(*place);
            place = &(*place)->next;
        }
    }
}

void regroup(Program *program) {
    regroup_block(&program->main->body);
}
