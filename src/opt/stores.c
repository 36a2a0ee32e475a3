/* Dropping the stores that put back what is already there.
 *
 * In a flat array, `a.(i) := a.(i) with {x = 0.0}` loads every word of the record and stores every
 * word. Only the store to `x` is needed. Two elements are either the same or apart, so a word can
 * be changed only by a store at its own offset. */
#include "opt/passes.h"

enum {
    MOST_REMEMBERED_LOADS = 128
};

/* A word of a flat record, and the value that goes to or comes from it. */
typedef struct {
    const Value *array;
    const Value *index;
    uint64_t offset;
    const Value *value;
} Access;

typedef VECTOR(Access) Accesses;

/* Recognises the loads and stores that arrays.c writes. The array is NULL for any other node. */
static Access access_by(const Node *node) {
    bool is_load = is_primitive(node, PRIMITIVE_REF_GET);
    if (!is_load && !is_primitive(node, PRIMITIVE_REF_SET)) {
        return (Access){0};
    }
    const Node *sum = node_operand(node, 0)->definition;
    if (sum == NULL || !is_primitive(sum, PRIMITIVE_INT_ADD)) {
        return (Access){0};
    }
    const Node *element = node_operand(sum, 0)->definition;
    if (element == NULL || !is_primitive(element, PRIMITIVE_ARRAY_FLAT_RECORD)) {
        return (Access){0};
    }
    return (Access){node_operand(element, 0), value_original(node_operand(element, 1)),
                    literal_word(node_operand(sum, 1)),
                    is_load ? node_result(node) : value_original(node_operand(node, 1))};
}

static bool puts_back(Access store, Accesses loads) {
    for (size_t i = 0; i < loads.count; i++) {
        Access load = loads.items[i];
        if (load.value == store.value && load.offset == store.offset && load.array == store.array &&
            value_same(load.index, store.index)) {
            return true;
        }
    }
    return false;
}

static void forget_offset(Accesses *loads, uint64_t offset) {
    size_t kept = 0;
    for (size_t i = 0; i < loads->count; i++) {
        if (loads->items[i].offset != offset) {
            loads->items[kept++] = loads->items[i];
        }
    }
    loads->count = kept;
}

static bool may_write(const Node *node) {
    if (node->kind == NODE_PRIMITIVE) {
        return primitive_info(node->primitive)->effect == EFFECT_WRITES;
    }
    return has_effect(node);
}

/* `loads` are those that still tell what their words hold. */
static void visit_node(Node *node, Accesses *loads) {
    Access access = access_by(node);
    if (access.array == NULL) {
        loads->count = may_write(node) ? 0 : loads->count;
    } else if (is_primitive(node, PRIMITIVE_REF_GET)) {
        if (loads->count < MOST_REMEMBERED_LOADS) {
            VECTOR_PUSH(loads, access);
        }
    } else if (puts_back(access, *loads)) {
        make_copy(node, literal_unit());
    } else {
        forget_offset(loads, access.offset);
    }
}

static void visit_block(Node *block) {
    Accesses loads = {0};
    for (Node *node = block; node != NULL; node = node->next) {
        visit_node(node, &loads);
        for (size_t i = 0; i < node_block_count(node); i++) {
            visit_block(*node_block(node, i));
        }
    }
}

void drop_idle_stores(Program *program) {
    visit_block(program->main->body);
}
