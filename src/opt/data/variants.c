/* Returning data in registers, as with an Option or a Result that each caller takes apart.
 *
 * Such a function gives a number for the constructor, and then the fields. Each caller builds the
 * data again, and the simplifier, which must run next, cancels that against the caller's switch.
 *
 * This needs no facts and reads no field: every return must name its constructor, or hand on the
 * result of a call. Functions that hand on each other's results change together or not at all, so a
 * tail call stays one. */
#include "ir/build.h"
#include "ir/proof.h"
#include "opt/data/data.h"
#include "support/memory.h"

enum {
    MOST_VARIANTS = 4,
    MOST_FIELDS = 4,
};

typedef struct {
    Value *word;         /* a constructor without fields, or else NULL */
    const Shape *shape;  /* one with fields */
    const Shape *nested; /* the new product that is always its one field, if there is one */
} Variant;

/* The note on a function that is only called: what it, and those that change with it, return. */
typedef struct Outcome {
    struct Outcome *parent;
    VECTOR(Variant) variants;
    bool allocates;
    bool stays_whole;
} Outcome;

static Outcome *outcome_of(const Function *function) {
    Outcome *outcome = function == NULL ? NULL : function->note;
    while (outcome != NULL && outcome->parent != NULL) {
        if (outcome->parent->parent != NULL) {
            outcome->parent = outcome->parent->parent;
        }
        outcome = outcome->parent;
    }
    return outcome;
}

/* The outcome that a value is, if it is the result of such a function. */
static Outcome *source_of(const Value *value) {
    const Node *call = defined_by(value, NODE_CALL);
    return call == NULL ? NULL : outcome_of(direct_callee(call));
}

/* All NULL if the value is not evidently made by a constructor. */
static Variant variant_of(Value *value) {
    const Node *data = defined_by(value, NODE_CONSTRUCT);
    if (data == NULL || is_record(data->shape) || data->shape->width > MOST_FIELDS) {
        return (Variant){.word = value->constructor != NULL ? value : NULL};
    }
    const Node *field = defined_by(node_operand(data, 0), NODE_CONSTRUCT);
    bool is_nested = data->shape->width == 1 && field != NULL && field->shape->name == NULL &&
                     field->shape->width <= MOST_FIELDS && node_result(field)->uses == 1;
    return (Variant){.shape = data->shape, .nested = is_nested ? field->shape : NULL};
}

static bool is_same_constructor(Variant left, Variant right) {
    return left.shape == right.shape && (left.shape != NULL || value_same(left.word, right.word));
}

/* The count of the variants if it is none of them. */
static size_t number_of(const Outcome *outcome, Variant variant) {
    size_t number = 0;
    while (number < outcome->variants.count &&
           !is_same_constructor(outcome->variants.items[number], variant)) {
        number++;
    }
    return number;
}

/* Deciding */

static void add_variant(Outcome *outcome, Variant variant) {
    bool is_evident = variant.word != NULL || variant.shape != NULL;
    size_t number = is_evident ? number_of(outcome, variant) : MOST_VARIANTS;
    if (number == MOST_VARIANTS) {
        outcome->stays_whole = true;
    } else if (number == outcome->variants.count) {
        VECTOR_PUSH(&outcome->variants, variant);
    } else if (outcome->variants.items[number].nested != variant.nested) {
        outcome->variants.items[number].nested = NULL;
    }
}

static void join(Outcome *kept, Outcome *merged) {
    if (kept == merged) {
        return;
    }
    merged->parent = kept;
    kept->allocates |= merged->allocates;
    kept->stays_whole |= merged->stays_whole;
    for (size_t i = 0; i < merged->variants.count; i++) {
        add_variant(kept, merged->variants.items[i]);
    }
}

/* Data of one number needs no object. A caller that built it again might not know it for that. */
static bool is_packed(const Proof *proof, const Value *value) {
    const Node *data = defined_by(value, NODE_CONSTRUCT);
    return data != NULL && data->shape->width == 1 &&
           proven_of(proof, node_operand(data, 0)).contents == HOLDS_SCALAR;
}

static void survey_return(const Proof *proof, const Node *node, Outcome *outcome) {
    Value *value = node_operand(node, 0);
    if (source_of(value) != NULL) {
        join(outcome, source_of(value));
    } else {
        add_variant(outcome, variant_of(value));
        outcome->allocates |= !value->is_constant;
        outcome->stays_whole |= is_packed(proof, value);
    }
}

static void keep_whole(Outcome *outcome) {
    if (outcome != NULL) {
        outcome->stays_whole = true;
    }
}

static void survey_node(Node *node, Function *function, void *proof) {
    if (node->kind == NODE_RETURN && node->operands.count == 1 && outcome_of(function) != NULL) {
        survey_return(proof, node, outcome_of(function));
        return;
    }
    if (node->kind == NODE_RETURN) {
        keep_whole(outcome_of(function));
    }
    if (node->results.count != 1) {
        keep_whole(outcome_of(direct_callee(node)));
    }
    bool takes_apart = node->kind == NODE_SWITCH || node->kind == NODE_FIELD;
    for (size_t i = 0; !takes_apart && i < node->operands.count; i++) {
        keep_whole(source_of(node_operand(node, i)));
    }
}

/* NULL if the function is to stay as it is. */
static const Outcome *chosen_outcome(const Function *function) {
    const Outcome *outcome = outcome_of(function);
    return outcome != NULL && outcome->allocates && !outcome->stays_whole ? outcome : NULL;
}

/* Rewriting */

static size_t field_count(Variant variant) {
    const Shape *shape = variant.nested != NULL ? variant.nested : variant.shape;
    return shape == NULL ? 0 : shape->width;
}

static size_t result_count(const Outcome *outcome) {
    size_t widest = 0;
    for (size_t i = 0; i < outcome->variants.count; i++) {
        size_t width = field_count(outcome->variants.items[i]);
        widest = width > widest ? width : widest;
    }
    return 1 + widest;
}

/* The variable that a changed call used to bind has the call as its note. */
static Values parts_of(Value *value, const Outcome *outcome) {
    const Node *call = value->note;
    if (call != NULL) {
        return values_copy(call->results);
    }
    size_t number = number_of(outcome, variant_of(value));
    Values parts = values_of(literal_int((int64_t)number));
    if (outcome->variants.items[number].nested != NULL) {
        value = node_operand(value->definition, 0);
    }
    if (!is_literal(value)) {
        values_append(&parts, value->definition->operands);
    }
    while (parts.count < result_count(outcome)) {
        VECTOR_PUSH(&parts, literal_unit());
    }
    return parts;
}

static Value *rebuild(Builder *builder, Variant variant, Values parts) {
    if (variant.shape == NULL) {
        return variant.word;
    }
    Values fields = values_slice(parts, 1, 1 + field_count(variant));
    if (variant.nested != NULL) {
        fields = values_of(build_construct(builder, variable_temporary(), variant.nested, fields));
    }
    return build_construct(builder, variable_temporary(), variant.shape, fields);
}

/* What followed the call becomes a label, to which a switch sends the data that it builds. */
static void rebuild_after(Node *call, Value *whole, const Outcome *outcome) {
    Node *rest = call->next;
    Builder builder = {&call->next, call->span};
    Label *label = build_label(&builder, values_of(whole));
    label->body = rest;
    Arms arms = {0};
    for (size_t i = 0; i < outcome->variants.count; i++) {
        Arm arm = {.key = literal_int((int64_t)i)};
        Builder inside = {&arm.body, call->span};
        Value *data = rebuild(&inside, outcome->variants.items[i], call->results);
        build_exit(&inside, label, values_of(data));
        VECTOR_PUSH(&arms, arm);
    }
    if (arms.count == 1) {
        *builder.place = arms.items[0].body;
    } else {
        build_node(&builder, NODE_SWITCH, NULL, values_of(node_result(call)))->choice.arms = arms;
    }
}

static void change_call(Node *call, const Outcome *outcome) {
    Value *whole = node_result(call);
    bool is_tail = is_tail_call(call);
    whole->note = call;
    whole->definition = NULL;
    node_set_results(call, values_of(variable_new(symbol_of("variant"))));
    while (call->results.count < result_count(outcome)) {
        node_add_result(call, variable_new(symbol_of("field")));
    }
    if (!is_tail) {
        rebuild_after(call, whole, outcome);
    }
}

static void change_node(Node *node, Function *function, void *context) {
    Program *program = context;
    if (chosen_outcome(direct_callee(node)) != NULL) {
        change_call(node, chosen_outcome(direct_callee(node)));
        program->changes++;
    } else if (node->kind == NODE_RETURN && chosen_outcome(function) != NULL) {
        node->operands = parts_of(node_operand(node, 0), chosen_outcome(function));
    }
}

void return_variants(Program *program) {
    for (size_t i = 1; i < program->functions.count; i++) {
        Function *function = program->functions.items[i];
        function->note = escapes(function->variable) ? NULL : NEW(Outcome);
    }
    walk_function(program->main, survey_node, (void *)prove_facts(program));
    walk_function(program->main, change_node, program);
}
