/* Proving facts from the flow of values.
 *
 * Values move unchanged through copies, jumps, direct calls and returns. Each point on the way
 * starts with a vacuous fact, which is weakened until it covers all that arrives there. Facts go
 * only with the flow, never against it. What comes from anywhere else, such as a field or an
 * unknown caller, may be anything that its type allows. A fact can be weakened at most three times.
 */
#include "ir/proof.h"

#include "support/memory.h"
#include "support/table.h"

/* A variable whose type says nothing, or a result of a function. */
typedef struct Point {
    Fact fact;
    VECTOR(struct Point *) targets;
} Point;

struct Proof {
    const Program *program;
    Table points;
    VECTOR(Point *) weakened; /* whose targets have yet to be told */
};

static Fact typed_fact(const Proof *proof, const Value *value) {
    Fact fact = fact_of_type(value->type);
    bool is_replaced =
        fact.product != NULL && table_get(&proof->program->replaced_products, fact.product) != NULL;
    return is_replaced ? (Fact){0} : fact;
}

/* What is known of a value without following the flow. */
static Fact evident_fact(const Proof *proof, const Value *value) {
    if (is_literal(value)) {
        return (Fact){.contents = value->contents};
    }
    const Node *object = defined_by(value, NODE_CONSTRUCT);
    if (object != NULL) {
        bool is_plain = object->shape != shape_of_ready_cell() && object->shape->common == NULL;
        return (Fact){.product = is_plain ? object->shape : NULL};
    }
    return typed_fact(proof, value);
}

static bool depends_on_flow(const Proof *proof, const Value *value) {
    const Node *source = value->definition;
    bool is_passed = source == NULL || source->kind == NODE_COPY || source->kind == NODE_CALL;
    return !is_literal(value) && is_passed && fact_says_nothing(typed_fact(proof, value));
}

static Point *point_at(Proof *proof, const void *owner, size_t index) {
    Point *point = table_get_pair(&proof->points, owner, (const void *)index);
    if (point == NULL) {
        point = NEW(Point);
        point->fact.is_vacuous = true;
        table_put_pair(&proof->points, owner, (const void *)index, point);
    }
    return point;
}

/* NULL if the flow does not matter to it. */
static Point *point_of(Proof *proof, const Value *value) {
    return depends_on_flow(proof, value) ? point_at(proof, value, 0) : NULL;
}

static void weaken(Proof *proof, Point *point, Fact arriving) {
    if (point != NULL && !fact_implies(arriving, point->fact)) {
        point->fact = fact_either(point->fact, arriving);
        VECTOR_PUSH(&proof->weakened, point);
    }
}

static void connect(Point *source, Point *target) {
    if (target != NULL) {
        VECTOR_PUSH(&source->targets, target);
    }
}

static void pass(Proof *proof, const Value *value, Point *target) {
    if (target != NULL && depends_on_flow(proof, value)) {
        connect(point_of(proof, value), target);
    } else if (target != NULL) {
        weaken(proof, target, evident_fact(proof, value));
    }
}

static void pass_anything(Proof *proof, Values variables) {
    for (size_t i = 0; i < variables.count; i++) {
        weaken(proof, point_of(proof, variables.items[i]), (Fact){0});
    }
}

static void trace_results(Proof *proof, const Node *call) {
    const Function *callee = direct_callee(call);
    if (callee == NULL) {
        pass_anything(proof, call->results);
        return;
    }
    for (size_t i = 0; i < call->results.count; i++) {
        connect(point_at(proof, callee, i), point_of(proof, call->results.items[i]));
    }
}

static void trace_escapes(Proof *proof, const Node *node) {
    for (size_t i = direct_callee(node) == NULL ? 0 : 1; i < node->operands.count; i++) {
        const Function *escaping = function_of(node_operand(node, i));
        if (escaping != NULL) {
            pass_anything(proof, escaping->parameters);
        }
    }
}

static void trace_node(Node *node, Function *owner, void *context) {
    Proof *proof = context;
    trace_escapes(proof, node);
    const Values *receivers = node->kind == NODE_COPY ? &node->results : receivers_of(node);
    for (size_t i = 0; receivers != NULL && i < receivers->count; i++) {
        pass(proof, argument_at(node, i), point_of(proof, receivers->items[i]));
    }
    if (node->kind == NODE_CALL) {
        trace_results(proof, node);
    }
    for (size_t i = 0; node->kind == NODE_RETURN && i < node->operands.count; i++) {
        pass(proof, node_operand(node, i), point_at(proof, owner, i));
    }
}

const Proof *prove_facts(const Program *program) {
    Proof *proof = NEW(Proof);
    proof->program = program;
    walk_function(program->main, trace_node, proof);
    while (proof->weakened.count > 0) {
        const Point *point = proof->weakened.items[--proof->weakened.count];
        for (size_t i = 0; i < point->targets.count; i++) {
            weaken(proof, point->targets.items[i], point->fact);
        }
    }
    return proof;
}

static Fact fact_at(const Proof *proof, const void *owner, size_t index) {
    const Point *point = table_get_pair(&proof->points, owner, (const void *)index);
    return point == NULL ? (Fact){.is_vacuous = true} : point->fact;
}

Fact proven_of(const Proof *proof, const Value *value) {
    return depends_on_flow(proof, value) ? fact_at(proof, value, 0) : evident_fact(proof, value);
}

Fact proven_of_result(const Proof *proof, const Function *function, size_t index) {
    return fact_at(proof, function, index);
}

static void record_in_node(Node *node, void *proof) {
    Values variables = node->kind == NODE_FUNCTION ? node->function->parameters : bound_by(node);
    for (size_t i = 0; i < variables.count; i++) {
        variables.items[i]->contents = proven_of(proof, variables.items[i]).contents;
    }
}

void record_contents(Program *program) {
    walk_nodes(program->main->body, record_in_node, (void *)prove_facts(program));
}
