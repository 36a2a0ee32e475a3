/* Writing new nodes. */
#include "ir/build.h"

#include "support/memory.h"

void build_insert(Builder *builder, Node *node) {
    node->next = ends_block(node) ? NULL : *builder->place;
    *builder->place = node;
    builder->place = &node->next;
}

Node *build_node(Builder *builder, NodeKind kind, Value *result, Values operands) {
    Node *node = node_new(kind, builder->span, operands);
    if (result != NULL) {
        node_add_result(node, result);
    }
    build_insert(builder, node);
    return node;
}

Value *build_construct(Builder *builder, Value *result, const Shape *shape, Values fields) {
    build_node(builder, NODE_CONSTRUCT, result, fields)->shape = shape;
    return result;
}

Value *build_field(Builder *builder, Value *result, const Shape *shape, Value *object,
                   size_t index) {
    Node *node = build_node(builder, NODE_FIELD, result, values_of(object));
    node->field.shape = shape;
    node->field.index = index;
    node->field.times = 1;
    return result;
}

Value *build_call(Builder *builder, Value *result, Value *callee, Values arguments) {
    Values operands = {0};
    VECTOR_PUSH(&operands, callee);
    values_append(&operands, arguments);
    build_node(builder, NODE_CALL, result, operands);
    return result;
}

Value *build_primitive(Builder *builder, Value *result, Primitive primitive, Values operands) {
    build_node(builder, NODE_PRIMITIVE, result, operands)->primitive = primitive;
    return result;
}

Value *build_support(Builder *builder, Value *result, const char *name, Values operands) {
    build_node(builder, NODE_SUPPORT, result, operands)->support = name;
    return result;
}

void build_save(Builder *builder, Value *product, size_t index, Value *value) {
    Values operands = values_pair(product, literal_int((int64_t)index));
    VECTOR_PUSH(&operands, value);
    build_support(builder, variable_temporary(), "save", operands);
}

void build_copies(Builder *builder, Values variables, Values values) {
    for (size_t i = 0; i < variables.count; i++) {
        build_node(builder, NODE_COPY, variables.items[i], values_of(values.items[i]));
    }
}

Function *build_closure(Builder *builder, Value *result, Values parameters) {
    Function *function = NEW(Function);
    function->name = result->name;
    function->parameters = parameters;
    function->span = builder->span;
    build_node(builder, NODE_FUNCTION, result, (Values){0})->function = function;
    return function;
}

Label *build_label(Builder *builder, Values parameters) {
    Label *label = NEW(Label);
    label->parameters = parameters;
    build_node(builder, NODE_LABEL, NULL, (Values){0})->label = label;
    return label;
}

Label *build_loop(Builder *builder, Values parameters, Values initial) {
    Label *label = NEW(Label);
    label->parameters = parameters;
    build_node(builder, NODE_LOOP, NULL, initial)->label = label;
    return label;
}

void build_choice(Builder *builder, Value *condition, Builder *then, Builder *otherwise) {
    Arms *arms = &build_node(builder, NODE_SWITCH, NULL, values_of(condition))->choice.arms;
    VECTOR_PUSH(arms, ((Arm){.key = literal_bool(true)}));
    VECTOR_PUSH(arms, ((Arm){.key = literal_bool(false)}));
    *then = (Builder){&arms->items[0].body, builder->span};
    *otherwise = (Builder){&arms->items[1].body, builder->span};
}

void build_exit(Builder *builder, Label *label, Values values) {
    build_node(builder, label == NULL ? NODE_RETURN : NODE_JUMP, NULL, values)->label = label;
}

void build_final_call(Builder *builder, Label *label, Value *callee, Values arguments) {
    Value *result = build_call(builder, variable_temporary(), callee, arguments);
    build_exit(builder, label, values_of(result));
}
