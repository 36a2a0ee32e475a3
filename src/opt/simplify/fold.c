/* Computing at compile time: fields of known objects, known cells, and operators on literals. */
#include "fandc/operators.h"
#include "opt/simplify/simplify.h"

enum {
    LARGEST_EAGER_THUNK = 12
};

/* Uses an earlier answer to the same question, or else remembers this one. */
static Node **reuse(Simplifier *simplifier, Node **place, size_t topic) {
    Node *node = *place;
    Value *earlier = recall(simplifier, node_operand(node, 0), topic);
    if (earlier != NULL) {
        return replace_node(simplifier, place, earlier);
    }
    learn(simplifier, node_operand(node, 0), topic, node_result(node));
    return &node->next;
}

/* Polymorphic code that is inlined may read an object as another kind, on a path never taken. */
static bool can_read(const Node *load, const Node *object) {
    const Shape *shape = load->field.shape;
    return shape != NULL ? shape == shape_for_load(object->shape, load->field.index)
                         : load->field.index < object->shape->width;
}

Node **simplify_field(Simplifier *simplifier, Node **place) {
    Node *node = *place;
    for (;;) {
        const Node *object = defined_by(node_operand(node, 0), NODE_CONSTRUCT);
        if (object == NULL || !can_read(node, object)) {
            break;
        }
        Value *field = node_operand(object, node->field.index);
        if (node->field.times == 1) {
            return replace_node(simplifier, place, field);
        }
        node->operands.items[0] = field;
        node->field.times--;
    }
    if (node->field.shape == NULL) {
        return &node->next;
    }
    return reuse(simplifier, place, TOPIC_FIELD + node->field.index);
}

Node **simplify_force(Simplifier *simplifier, Node **place) {
    const Node *ready = defined_by(node_operand(*place, 0), NODE_CONSTRUCT);
    if (ready != NULL && ready->shape == shape_of_ready_cell()) {
        return replace_node(simplifier, place, node_operand(ready, 1));
    }
    return reuse(simplifier, place, TOPIC_FORCED);
}

/* No one can tell when a pure computation runs, and a short one costs less than putting it off. */
Node **simplify_delay(Simplifier *simplifier, Node **place) {
    Node *node = *place;
    Value *thunk = node_operand(node, 0);
    const Function *function = function_of(thunk);
    if (function == NULL || !function->is_pure || function->size > LARGEST_EAGER_THUNK) {
        return &node->next;
    }
    Builder builder = {place, node->span};
    Value *value = build_call(&builder, variable_temporary(), thunk, values_of(literal_unit()));
    make_ready_cell(node, value);
    simplifier->program->changes++;
    return place;
}

typedef fa_value Operator(fa_value left, fa_value right);

static fa_value divide(fa_value left, fa_value right) {
    return fa_int_divide(left, right, NULL);
}

static fa_value take_remainder(fa_value left, fa_value right) {
    return fa_int_remainder(left, right, NULL);
}

/* The runtime's own code does the folding, so the two cannot disagree. */
static Operator *const operators[PRIMITIVE_COUNT] = {
    [PRIMITIVE_INT_ADD] = fa_int_add,
    [PRIMITIVE_INT_SUBTRACT] = fa_int_subtract,
    [PRIMITIVE_INT_MULTIPLY] = fa_int_multiply,
    [PRIMITIVE_INT_DIVIDE] = divide,
    [PRIMITIVE_INT_REMAINDER] = take_remainder,
    [PRIMITIVE_INT_EQUAL] = fa_int_equal,
    [PRIMITIVE_INT_LESS] = fa_int_less,
    [PRIMITIVE_INT_LESS_EQUAL] = fa_int_less_equal,
    [PRIMITIVE_INT_GREATER] = fa_int_greater,
    [PRIMITIVE_INT_GREATER_EQUAL] = fa_int_greater_equal,
    [PRIMITIVE_DOUBLE_ADD] = fa_double_add,
    [PRIMITIVE_DOUBLE_SUBTRACT] = fa_double_subtract,
    [PRIMITIVE_DOUBLE_MULTIPLY] = fa_double_multiply,
    [PRIMITIVE_DOUBLE_DIVIDE] = fa_double_divide,
    [PRIMITIVE_CHAR_EQUAL] = fa_char_equal,
    [PRIMITIVE_BOOL_EQUAL] = fa_bool_equal,
};

static Value *literal_of_word(char letter, fa_value word) {
    if (letter == 'd') {
        return literal_new((Literal){.base = BASE_DOUBLE, .real = fa_to_double(word)});
    }
    return letter == 'b' ? literal_bool(word != 0) : literal_int(fa_to_int(word));
}

/* To take a cell for unready is always safe. */
static Value *fold_readiness(const Value *cell) {
    const Node *source = cell->definition;
    return source != NULL && is_object(source) ? literal_bool(!is_mutable_object(source)) : NULL;
}

/* NULL if the result is not known. */
static Value *fold(const Node *node) {
    if (node->primitive == PRIMITIVE_CELL_IS_READY) {
        return fold_readiness(node_operand(node, 0));
    }
    for (size_t i = 0; i < node->operands.count; i++) {
        if (!is_literal(node_operand(node, i))) {
            return NULL;
        }
    }
    char letter = primitive_info(node->primitive)->result;
    fa_value first = literal_word(node_operand(node, 0));
    if (node->primitive == PRIMITIVE_INT_NEGATE) {
        return literal_of_word(letter, fa_int_negate(first));
    }
    if (node->primitive == PRIMITIVE_DOUBLE_NEGATE) {
        return literal_of_word(letter, fa_double_negate(first));
    }
    Operator *operate = operators[node->primitive];
    if (operate == NULL || has_effect(node)) {
        return NULL;
    }
    return literal_of_word(letter, operate(first, literal_word(node_operand(node, 1))));
}

Node **simplify_primitive(Simplifier *simplifier, Node **place) {
    Node *node = *place;
    Value *folded = fold(node);
    if (folded != NULL) {
        return replace_node(simplifier, place, folded);
    }
    const PrimitiveInfo *info = primitive_info(node->primitive);
    if (info->result == 'u') {
        node_result(node)->replacement = literal_unit();
    }
    if (info->failure == FAILS_ALWAYS) {
        node->next = node_new(NODE_UNREACHABLE, node->span, (Values){0});
    }
    return &node->next;
}
