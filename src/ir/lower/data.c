/* Lowering products, constructors and lists. */
#include "ir/lower/lowering.h"

enum {
    LONGEST_UNROLLED_PATH = 8,
    LONGEST_NESTED_LIST = 32,
};

Value *lower_construction(Builder *builder, Value *result, const Shape *shape, Values fields) {
    if (fields.count == 0) {
        Value *word = literal_int((int64_t)shape_word(shape));
        word->contents = shape->tagging == TAG_IS_WORD ? HOLDS_SCALAR : HOLDS_ANYTHING;
        word->constructor = shape->name;
        return word;
    }
    return shape_is_transparent(shape) ? fields.items[0]
                                       : build_construct(builder, result, shape, fields);
}

/* A tag is the same in every sum that has it. So what was just taken from under one need not be put
 * under it again: that is how a union is narrowed. */
Value *lower_constructor(Lowering *lowering, const Term *term, Value *result) {
    const Constructor *constructor = term->construct.constructor;
    const Shape *shape = shape_of_constructor(constructor);
    Values fields = lower_all(lowering, term->construct.arguments);
    const Node *taken =
        constructor->data->is_of_tags ? defined_by(fields.items[0], NODE_FIELD) : NULL;
    if (taken != NULL && taken->field.shape == shape) {
        return node_operand(taken, 0);
    }
    return lower_construction(builder_at(lowering, term), result, shape, fields);
}

Value *lower_projection(Lowering *lowering, const Term *term, Value *result) {
    Value *object = lower_value(lowering, term->project.subject, NULL);
    const Type *type = term->project.subject->type;
    size_t index = term->project.index;
    size_t times = term->project.times;
    for (; times > 1 && times <= LONGEST_UNROLLED_PATH; times--) {
        const Shape *shape = shape_of_product(type_part_count(type));
        object =
            build_field(builder_at(lowering, term), variable_temporary(), shape, object, index);
        type = type_part(type, index);
    }
    const Shape *shape = times == 1 ? shape_of_product(type_part_count(type)) : NULL;
    build_field(builder_at(lowering, term), result, shape, object, index);
    result->definition->field.times = times;
    return result;
}

/* A loop that reverses a list. Leaves the builder after it. */
static Value *reverse(Builder *builder, Value *list, Value *nil, const Shape *cons, Value *result) {
    Label *done = build_label(builder, values_of(result));
    Value *rest = variable_new(symbol_of("rest"));
    Value *reversed = variable_new(symbol_of("reversed"));
    Label *loop = build_loop(builder, values_pair(rest, reversed), values_pair(list, nil));

    Node *choice = build_node(builder, NODE_SWITCH, NULL, values_of(rest));
    Arms *arms = &choice->choice.arms;
    choice->choice.tagging = cons->tagging;
    VECTOR_PUSH(arms, ((Arm){.key = literal_int((int64_t)cons->tag), .name = cons->name}));
    VECTOR_PUSH(arms, ((Arm){0}));

    builder->place = &arms->items[0].body;
    Value *head = build_field(builder, variable_temporary(), cons, rest, 0);
    Value *tail = build_field(builder, variable_temporary(), cons, rest, 1);
    Value *cell = build_construct(builder, variable_temporary(), cons, values_pair(head, reversed));
    build_exit(builder, loop, values_pair(tail, cell));

    builder->place = &arms->items[1].body;
    build_exit(builder, done, values_of(reversed));
    builder->place = &done->body;
    return result;
}

Value *lower_list(Lowering *lowering, const Term *term, Value *result) {
    const DataType *data = type_expanded(term->type)->data;
    const Shape *cons = shape_of_constructor(data->constructors.items[1]);
    Value *nil = lower_construction(NULL, NULL, shape_of_constructor(data->constructors.items[0]),
                                    (Values){0});
    Value *list = nil;
    if (term->parts.count <= LONGEST_NESTED_LIST) {
        Values elements = lower_all(lowering, term->parts);
        for (size_t i = elements.count; i > 0; i--) {
            Values fields = values_pair(elements.items[i - 1], list);
            list = build_construct(builder_at(lowering, term), variable_like(result), cons, fields);
        }
        return list;
    }
    /* Built backwards, so that the elements are not all alive at once. */
    for (size_t i = 0; i < term->parts.count; i++) {
        Values fields = values_pair(lower_value(lowering, term->parts.items[i], NULL), list);
        list = build_construct(&lowering->builder, variable_temporary(), cons, fields);
    }
    return reverse(builder_at(lowering, term), list, nil, cons, result);
}
