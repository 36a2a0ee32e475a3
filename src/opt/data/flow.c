/* Deciding which products to pass as their fields.
 *
 * A slot is a place that values pass through: a parameter of a label, a parameter or result of a
 * function that is only called, or the variable for such a result. It is unboxed if a new product
 * reaches it and its fields are read from there. That saves an allocation and adds none, unless a
 * product that exists anyway reaches the slot and is also wanted whole afterwards.
 *
 * At a label, data that always has the same constructor counts as a product, as does the Some that
 * leaves a search. Between functions that is left to variants.c, and to cons.c.
 *
 * All that is a matter of profit. Whether a slot holds a product at all is for ir/proof.h to say.
 */
#include "opt/data/flow.h"

#include "ir/proof.h"
#include "support/memory.h"

enum {
    MOST_LABEL_FIELDS = 64,
    MOST_FUNCTION_FIELDS = 14,
};

typedef enum {
    /* These spread with the flow, */
    GETS_NEW,
    GETS_OLD,
    /* and these against it. */
    IS_READ,
    IS_WANTED_WHOLE,
    QUALITY_COUNT
} Quality;

typedef struct Slot Slot;
typedef VECTOR(Slot *) Slots;

struct Slot {
    const Shape *shape; /* of every value that it holds, if they are proven to be products */
    bool has[QUALITY_COUNT];
    bool is_function_parameter;
    bool is_unboxed;
    bool is_pinned;     /* a result that a tail call with no slots supplies */
    Slots targets;      /* where its values go */
    Slots sources;      /* where they come from */
    Slots tail_callers; /* results that this result is returned as */
};

typedef struct {
    const Proof *proof;
    bool keeps_objects;
    Slots slots;
    VECTOR(Slots) labels;    /* the slots of each one's parameters */
    VECTOR(Slots) functions; /* the same */
    VECTOR(Slots *) results; /* of each function; they grow as its returns are met */
} Flow;

static Slot *new_slot(Flow *flow, Fact fact, bool takes_data) {
    Slot *slot = NEW(Slot);
    bool is_data = fact.product != NULL && fact.product->name != NULL;
    slot->shape = is_data && !takes_data ? NULL : fact.product;
    VECTOR_PUSH(&flow->slots, slot);
    return slot;
}

static Slots add_slots(Flow *flow, Values variables, bool takes_data) {
    Slots slots = {0};
    for (size_t i = 0; i < variables.count; i++) {
        Fact fact = proven_of(flow->proof, variables.items[i]);
        variables.items[i]->note = new_slot(flow, fact, takes_data);
        VECTOR_PUSH(&slots, variables.items[i]->note);
    }
    return slots;
}

/* A function that is only called has the slots of its results as its note. */
static Slot *result_slot(Flow *flow, const Function *function, size_t index) {
    Slots *results = function->note;
    while (results != NULL && results->count <= index) {
        Slot *slot = new_slot(flow, proven_of_result(flow->proof, function, results->count), false);
        VECTOR_PUSH(results, slot);
    }
    return results == NULL ? NULL : results->items[index];
}

static void declare_slots(Node *node, void *context) {
    Flow *flow = context;
    if (node->kind == NODE_FUNCTION && !escapes(node_result(node))) {
        Slots parameters = add_slots(flow, node->function->parameters, false);
        for (size_t i = 0; i < parameters.count; i++) {
            parameters.items[i]->is_function_parameter = true;
        }
        VECTOR_PUSH(&flow->functions, parameters);
        node->function->note = NEW(Slots);
        VECTOR_PUSH(&flow->results, node->function->note);
    } else if (node->kind == NODE_LABEL || node->kind == NODE_LOOP) {
        VECTOR_PUSH(&flow->labels, add_slots(flow, node->label->parameters, true));
    } else if (direct_callee(node) != NULL && !escapes(node_operand(node, 0))) {
        add_slots(flow, node->results, false);
    }
}

/* Building the graph */

static void connect(Slot *source, Slot *target) {
    VECTOR_PUSH(&source->targets, target);
    VECTOR_PUSH(&target->sources, source);
}

static void want_whole(const Value *value) {
    if (value->note != NULL) {
        ((Slot *)value->note)->has[IS_WANTED_WHOLE] = true;
    }
}

typedef enum {
    EACH_TIME,
    INTO_LOOP, /* happens once, however often the loop then goes round */
} Passage;

/* A function that calls itself enters its loop at each call, and would rebuild there the data that
 * it was given, such as an environment that it only hands on. */
static Passage passage_at(const Node *site, size_t index, const Function *function) {
    if (site->kind != NODE_LOOP) {
        return EACH_TIME;
    }
    const Slot *source = argument_at(site, index)->note;
    const Slot *target = site->label->parameters.items[index]->note;
    bool is_given = source != NULL && source->is_function_parameter;
    bool is_data = target->shape != NULL && target->shape->name != NULL;
    return function->is_recursive && is_given && is_data ? EACH_TIME : INTO_LOOP;
}

static void pass(const Value *value, Slot *target, Passage passage) {
    Slot *source = value->note;
    const Node *object = defined_by(value, NODE_CONSTRUCT);
    if (target == NULL) {
        want_whole(value);
    } else if (source != NULL) {
        if (passage == INTO_LOOP) {
            VECTOR_PUSH(&target->sources, source);
        } else {
            connect(source, target);
        }
    } else if (object != NULL) {
        target->has[GETS_NEW] |= !value->is_constant && passage != INTO_LOOP;
        target->has[GETS_OLD] |= !value->is_constant && passage != INTO_LOOP && value->uses > 1;
    } else {
        target->has[GETS_OLD] |= passage != INTO_LOOP;
    }
}

static void trace_results(Flow *flow, const Node *call, const Function *caller) {
    const Function *callee = direct_callee(call);
    for (size_t i = 0; i < call->results.count; i++) {
        Slot *returned = callee == NULL ? NULL : result_slot(flow, callee, i);
        Slot *forwarded = is_tail_call(call) ? result_slot(flow, caller, i) : NULL;
        if (returned != NULL) {
            connect(returned, call->results.items[i]->note);
        }
        if (forwarded != NULL && returned != NULL) {
            VECTOR_PUSH(&returned->tail_callers, forwarded);
        } else if (forwarded != NULL) {
            forwarded->is_pinned = true;
        }
    }
}

/* A closure that holds an object would otherwise hold each of the methods that it calls. */
static bool reads_captured_method(const Node *load, const Function *reader) {
    const Type *type = node_result(load)->type;
    return type != NULL && type_kind(type) == TYPE_FUNCTION &&
           node_operand(load, 0)->owner != reader && reader->variable != NULL &&
           escapes(reader->variable);
}

/* Whether a value is a product of several closures that are made with it. */
static bool has_methods(const Value *value) {
    const Node *object = defined_by(value, NODE_CONSTRUCT);
    size_t methods = 0;
    for (size_t i = 0; object != NULL && i < object->operands.count; i++) {
        const Value *field = node_operand(object, i);
        methods += function_of(field) != NULL && !field->is_top_level;
    }
    return methods > 1;
}

static void trace_returned(Flow *flow, const Value *value, Slot *result) {
    if (flow->keeps_objects && result != NULL && has_methods(value)) {
        result->has[GETS_OLD] = true;
    } else {
        pass(value, result, EACH_TIME);
    }
}

static void trace_node(Node *node, Function *function, void *context) {
    Flow *flow = context;
    const Values *receivers = receivers_of(node);
    Slot *subject = node->operands.count > 0 ? node_operand(node, 0)->note : NULL;
    if (node->kind == NODE_CALL) {
        trace_results(flow, node, function);
    }
    if (receivers != NULL) {
        for (size_t i = 0; i < receivers->count; i++) {
            pass(argument_at(node, i), receivers->items[i]->note, passage_at(node, i, function));
        }
    } else if (node->kind == NODE_RETURN) {
        for (size_t i = 0; i < node->operands.count; i++) {
            trace_returned(flow, node_operand(node, i), result_slot(flow, function, i));
        }
    } else if (node->kind == NODE_FIELD && subject != NULL && node->field.shape != NULL) {
        subject->has[IS_READ] = true;
        subject->has[IS_WANTED_WHOLE] |= reads_captured_method(node, function);
    } else {
        for (size_t i = 0; i < node->operands.count; i++) {
            want_whole(node_operand(node, i));
        }
    }
}

/* Solving it */

static void spread(const Slot *slot, Quality quality) {
    Slots neighbours = quality <= GETS_OLD ? slot->targets : slot->sources;
    for (size_t i = 0; i < neighbours.count; i++) {
        if (!neighbours.items[i]->has[quality]) {
            neighbours.items[i]->has[quality] = true;
            spread(neighbours.items[i], quality);
        }
    }
}

static void spread_all(Slots slots, Quality quality) {
    for (size_t i = 0; i < slots.count; i++) {
        if (slots.items[i]->has[quality]) {
            spread(slots.items[i], quality);
        }
    }
}

static void solve(Slots slots) {
    for (size_t i = 0; i < slots.count; i++) {
        Slot *slot = slots.items[i];
        bool stays_boxed = slot->shape == NULL || slot->is_pinned;
        slot->has[IS_WANTED_WHOLE] |= stays_boxed;
        slot->has[GETS_OLD] |= stays_boxed;
    }
    spread_all(slots, IS_WANTED_WHOLE);
    /* A function could be called many times with one product, and make it anew each time. */
    for (size_t i = 0; i < slots.count; i++) {
        Slot *slot = slots.items[i];
        slot->has[GETS_OLD] |= slot->is_function_parameter && slot->has[IS_WANTED_WHOLE];
    }
    spread_all(slots, GETS_OLD);
    spread_all(slots, GETS_NEW);
    spread_all(slots, IS_READ);
}

static void decide(Slots list, size_t room) {
    size_t length = list.count;
    for (size_t i = 0; i < list.count; i++) {
        Slot *slot = list.items[i];
        bool would_copy = slot->has[GETS_OLD] && slot->has[IS_WANTED_WHOLE];
        if (slot->has[GETS_NEW] && slot->has[IS_READ] && !would_copy &&
            length + slot->shape->width - 1 <= room) {
            slot->is_unboxed = true;
            length += slot->shape->width - 1;
        }
    }
}

/* To unbox what a tail call returns boxed would make it no tail call. The other way round is safe:
 * a cycle of tail calls is then unboxed all the way or not at all. */
static void box_tail_callers(const Slot *boxed) {
    for (size_t i = 0; i < boxed->tail_callers.count; i++) {
        if (boxed->tail_callers.items[i]->is_unboxed) {
            boxed->tail_callers.items[i]->is_unboxed = false;
            box_tail_callers(boxed->tail_callers.items[i]);
        }
    }
}

void analyse_product_flow(Program *program) {
    Flow flow = {.proof = prove_facts(program), .keeps_objects = program->awaits_blocks};
    walk_nodes(program->main->body, declare_slots, &flow);
    walk_function(program->main, trace_node, &flow);
    solve(flow.slots);
    for (size_t i = 0; i < flow.labels.count; i++) {
        decide(flow.labels.items[i], MOST_LABEL_FIELDS);
    }
    for (size_t i = 0; i < flow.functions.count; i++) {
        decide(flow.functions.items[i], MOST_FUNCTION_FIELDS);
        decide(*flow.results.items[i], MOST_FUNCTION_FIELDS);
    }
    for (size_t i = 0; i < flow.slots.count; i++) {
        if (!flow.slots.items[i]->is_unboxed) {
            box_tail_callers(flow.slots.items[i]);
        }
    }
}

static const Shape *unboxed_shape(const Slot *slot) {
    return slot != NULL && slot->is_unboxed ? slot->shape : NULL;
}

const Shape *unboxed_parameter(const Value *parameter) {
    return unboxed_shape(parameter->note);
}

const Shape *unboxed_result(const Function *function, size_t index) {
    const Slots *results = function->note;
    return unboxed_shape(results != NULL && index < results->count ? results->items[index] : NULL);
}
