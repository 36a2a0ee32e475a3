/* Merging the parameters of a loop, a label or a function that are always equal.
 *
 * An object's methods each capture the same few values, so unboxing it gives a loop several
 * variables for one value. gcc 12 may never finish such a loop, as it tries to prove them equal.
 * Each but the first becomes a copy of the first, and the sweep removes what carried it. */
#include "ir/build.h"
#include "opt/limits/limits.h"
#include "support/memory.h"
#include "support/table.h"

enum {
    MOST_ASSUMED = 500, /* pairs, in one search */
    MOST_COMPARED = 64, /* parameters that one is compared with */
};

/* The note on a parameter whose every argument can be seen. */
typedef struct {
    Nodes *entries; /* the jumps or calls that give it and its fellows their values */
    size_t index;
} Inlet;

static void note_inlets(Node *node, void *context) {
    (void)context;
    const Values *parameters = parameters_of(node);
    if (parameters == NULL || (node->kind == NODE_FUNCTION && escapes(node_result(node)))) {
        return;
    }
    Nodes *entries = NEW(Nodes);
    for (size_t i = 0; i < parameters->count; i++) {
        parameters->items[i]->note = memory_copy(&(Inlet){entries, i}, sizeof(Inlet));
    }
}

static void note_entry(Node *node, void *context) {
    (void)context;
    const Values *parameters = receivers_of(node);
    if (parameters != NULL && parameters->count > 0 && parameters->items[0]->note != NULL) {
        const Inlet *inlet = parameters->items[0]->note;
        VECTOR_PUSH(inlet->entries, node);
    }
}

/* Two values are equal if all that they are made from is. A pair that comes up again is assumed to
 * be: they start equal, and a way round in a circle keeps them so. One difference ends the search.
 */
typedef struct {
    Table assumed;
    size_t count;
} Search;

static bool are_equal(Search *search, const Value *left, const Value *right);

static bool are_given_the_same(Search *search, const Inlet *left, const Inlet *right) {
    for (size_t i = 0; i < left->entries->count; i++) {
        const Node *entry = left->entries->items[i];
        if (!are_equal(search, argument_at(entry, left->index), argument_at(entry, right->index))) {
            return false;
        }
    }
    return true;
}

static bool have_equal_operands(Search *search, const Node *left, const Node *right) {
    for (size_t i = 0; i < left->operands.count; i++) {
        if (!are_equal(search, node_operand(left, i), node_operand(right, i))) {
            return false;
        }
    }
    return true;
}

/* Whether two nodes would give the same number, given the same operands. */
static bool compute_alike(const Node *left, const Node *right) {
    return left != NULL && right != NULL && left->kind == NODE_PRIMITIVE &&
           is_primitive(right, left->primitive) && left->operands.count == right->operands.count &&
           primitive_info(left->primitive)->effect == EFFECT_PURE &&
           node_result(left)->contents != HOLDS_ANYTHING;
}

static const Value *behind_copies(const Value *value) {
    while (defined_by(value, NODE_COPY) != NULL) {
        value = node_operand(value->definition, 0);
    }
    return value;
}

static bool are_equal(Search *search, const Value *left, const Value *right) {
    left = behind_copies(left);
    right = behind_copies(right);
    if (value_same(left, right) || table_get_pair(&search->assumed, left, right) != NULL) {
        return true;
    }
    const Inlet *left_inlet = left->note;
    const Inlet *right_inlet = right->note;
    bool are_bound_together =
        left_inlet != NULL && right_inlet != NULL && left_inlet->entries == right_inlet->entries;
    if (!are_bound_together && !compute_alike(left->definition, right->definition)) {
        return false;
    }
    if (++search->count > MOST_ASSUMED) {
        return false;
    }
    table_put_pair(&search->assumed, left, right, left);
    return are_bound_together ? are_given_the_same(search, left_inlet, right_inlet)
                              : have_equal_operands(search, left->definition, right->definition);
}

/* The first of the candidates that a parameter always equals, or NULL. */
static Value *find_equal(Values candidates, const Value *parameter) {
    for (size_t i = 0; i < candidates.count && i < MOST_COMPARED; i++) {
        if (are_equal(&(Search){0}, candidates.items[i], parameter)) {
            return candidates.items[i];
        }
    }
    return NULL;
}

static void merge_at(Node *node, void *context) {
    (void)context;
    const Values *parameters = parameters_of(node);
    Values kept = {0};
    for (size_t i = 0; parameters != NULL && i < parameters->count; i++) {
        Value *parameter = parameters->items[i];
        Value *equal = find_equal(kept, parameter);
        if (equal == NULL) {
            VECTOR_PUSH(&kept, parameter);
        } else {
            parameters->items[i] = variable_like(parameter);
            Builder builder = {body_of(node), node->span};
            build_node(&builder, NODE_COPY, parameter, values_of(equal));
        }
    }
}

void merge_equal_parameters(Program *program) {
    walk_nodes(program->main->body, note_inlets, NULL);
    walk_nodes(program->main->body, note_entry, NULL);
    walk_nodes(program->main->body, merge_at, NULL);
}
