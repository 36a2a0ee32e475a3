#include "elaborate/derive/shape.h"

#include "support/memory.h"

enum {
    SHAPE_COUNT = 8
};

/* The variables that have been made for one parameter. */
typedef struct {
    const TypeVariable *top_like;
    const TypeVariable *by_shape[SHAPE_COUNT];
} ShapeVariables;

static void remember(Elaborator *elaborator, const Type *type, Shape shape) {
    table_put(&elaborator->shapes, type_expanded(type)->plain, memory_copy(&shape, sizeof shape));
}

static Shape intersection_shape(Elaborator *elaborator, const Type *left, const Type *right) {
    if (left->is_top_like || right->is_top_like) {
        return shape_of(elaborator, left->is_top_like ? right : left);
    }
    Shape first = shape_of(elaborator, left);
    Shape last = shape_of(elaborator, right);
    bool share_braces = first.ends_with_field && last.starts_with_field;
    return (Shape){first.starts_with_field, last.ends_with_field,
                   first.is_merge || last.is_merge || !share_braces};
}

Shape shape_of(Elaborator *elaborator, const Type *type) {
    const Shape *known = table_get(&elaborator->shapes, type_expanded(type)->plain);
    if (known != NULL) {
        return *known;
    }
    if (type->is_top_like || type_kind(type) != TYPE_INTERSECTION) {
        bool is_record = !type->is_top_like && type_kind(type) == TYPE_RECORD;
        return (Shape){.starts_with_field = is_record, .ends_with_field = is_record};
    }
    Shape shape = intersection_shape(elaborator, type_part(type, 0), type_part(type, 1));
    remember(elaborator, type, shape);
    return shape;
}

static size_t shape_index(Shape shape) {
    return (shape.starts_with_field ? 4 : 0) + (shape.ends_with_field ? 2 : 0) +
           (shape.is_merge ? 1 : 0);
}

const TypeVariable *shape_variable(Elaborator *elaborator, const TypeVariable *parameter,
                                   const Type *argument) {
    ShapeVariables *variables = table_get(&elaborator->shaped_parameters, parameter);
    if (variables == NULL) {
        variables = NEW(ShapeVariables);
        variables->top_like = type_variable_new_top_like(parameter->name);
        table_put(&elaborator->shaped_parameters, parameter, variables);
    }
    if (argument->is_top_like) {
        return variables->top_like;
    }
    Shape shape = shape_of(elaborator, argument);
    const TypeVariable **variable = &variables->by_shape[shape_index(shape)];
    if (*variable == NULL) {
        *variable = type_variable_new(parameter->name, type_top());
        remember(elaborator, (*variable)->type, shape);
    }
    return *variable;
}
