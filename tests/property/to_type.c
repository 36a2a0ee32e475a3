/* Builds types as the checker would from their text. */
#include "to_type.h"

#include "support/memory.h"
#include "support/table.h"
#include "types/data.h"
#include "types/recursive.h"
#include "types/substitute.h"
#include "types/union/union.h"

/* From variables, data shapes and recursions to the compiler's. */
static Table known;

static const TypeVariable *variable_of(const Shape *shape) {
    const TypeVariable *variable = table_get(table_cache(&known), shape);
    if (variable == NULL) {
        variable = type_variable_new(symbol_of(shape->name), shape_to_type(shape->constraint));
        table_put(&known, shape, variable);
    }
    return variable;
}

static const DataType *data_of(const DataShape *shape) {
    DataType *data = table_get(table_cache(&known), shape);
    if (data != NULL) {
        return data;
    }
    data = NEW(DataType);
    data->name = symbol_of(shape->name);
    table_put(&known, shape, data);
    const Shape *instance = shape_data(shape, shape_variable(&top_shape));
    if (shape->has_parameter) {
        VECTOR_PUSH(&data->parameters, variable_of(instance->parts[0]));
    }
    for (size_t i = 0; i < shape->count; i++) {
        Constructor *constructor = NEW(Constructor);
        *constructor = (Constructor){symbol_of(shape->constructors[i].name), data, i, {0}};
        for (const char *field = shape->constructors[i].fields; *field != '\0'; field++) {
            VECTOR_PUSH(&constructor->fields, shape_to_type(shape_of_field(instance, *field)));
        }
        VECTOR_PUSH(&data->constructors, constructor);
    }
    data_analyse((DataTypes){&data, 1, 1});
    return data;
}

/* Its bodies are made while the table has the drafts. */
static void declare_group(const Recursion *group, size_t size) {
    RecursiveTypes drafts = {0};
    for (size_t i = 0; i < size; i++) {
        TypeVariables parameters = {0};
        if (group[i].parameter != NULL) {
            VECTOR_PUSH(&parameters, variable_of(group[i].parameter));
        }
        VECTOR_PUSH(&drafts, recursive_draft(symbol_of(group[i].name), (Span){0}, parameters));
        table_put(&known, &group[i], VECTOR_LAST(&drafts));
    }
    Types bodies = {0};
    for (size_t i = 0; i < size; i++) {
        VECTOR_PUSH(&bodies, shape_to_type(group[i].body));
    }
    recursive_finish(drafts, bodies);
    RecursiveTypes finished = {0};
    for (size_t i = 0; i < size; i++) {
        VECTOR_PUSH(&finished, drafts.items[i]->finished);
        table_put(&known, &group[i], VECTOR_LAST(&finished));
    }
    while (recursive_refine_variance(finished)) {
    }
}

static const RecursiveType *recursive_of(const Recursion *recursion) {
    if (table_get(table_cache(&known), recursion) == NULL) {
        declare_group(recursion->group, recursion->group_size);
    }
    return table_get(&known, recursion);
}

static const Type *base_of(const Shape *shape) {
    static const Shape *const bases[] = {
        [BASE_INT] = &int_shape,       [BASE_DOUBLE] = &double_shape, [BASE_CHAR] = &char_shape,
        [BASE_STRING] = &string_shape, [BASE_BOOL] = &bool_shape,     [BASE_UNIT] = &unit_shape};
    BaseType base = BASE_INT;
    while (base < BASE_UNIT && bases[base] != shape) {
        base++;
    }
    return type_base(base);
}

static const Type *record_of(const Shape *shape) {
    Shapes fields = shape_components(shape);
    Symbols labels = {0};
    Types types = {0};
    for (size_t i = 0; i < fields.count; i++) {
        VECTOR_PUSH(&labels, symbol_of(fields.items[i]->name));
        VECTOR_PUSH(&types, shape_to_type(fields.items[i]->parts[0]));
    }
    return type_record(labels, types);
}

const Type *shape_to_type(const Shape *shape) {
    if (shape->kind == SHAPE_FIELD || shape->is_braced) {
        return record_of(shape);
    }
    const Type *parts[MOST_SHAPE_PARTS] = {0};
    for (size_t i = 0; i < shape->count; i++) {
        parts[i] = shape_to_type(shape->parts[i]);
    }
    switch (shape->kind) {
    case SHAPE_NEVER:
        return type_never();
    case SHAPE_BASE:
        return base_of(shape);
    case SHAPE_VARIABLE:
        return variable_of(shape)->type;
    case SHAPE_AND:
        return type_intersection(parts[0], parts[1]);
    case SHAPE_OR:
        return type_union((Types){parts, shape->count, shape->count});
    case SHAPE_FUNCTION:
        return type_function(parts[0], parts[1]);
    case SHAPE_TRAIT:
        return type_trait(parts[0], parts[1]);
    case SHAPE_FORALL:
        return type_forall(variable_of(shape->parts[0]), parts[1]);
    case SHAPE_TUPLE:
        return type_tuple((Types){parts, shape->count, shape->count});
    case SHAPE_DATA:
        return type_data(data_of(shape->data), (Types){parts, shape->count, shape->count});
    case SHAPE_RECURSIVE:
        return type_recursive(recursive_of(shape->recursion),
                              (Types){parts, shape->count, shape->count});
    case SHAPE_REF:
        return type_ref(parts[0]);
    case SHAPE_ARRAY:
        return type_array(parts[0]);
    default:
        return type_top();
    }
}
