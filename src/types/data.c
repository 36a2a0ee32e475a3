/* The types of constructors, and how a data type uses its parameters. */
#include "types/data.h"

#include "support/memory.h"
#include "support/table.h"
#include "types/operator.h"
#include "types/substitute.h"
#include "types/variance.h"

static Table constructor_types;

const Type *constructor_field(const Constructor *constructor, size_t index, const Type *instance) {
    return type_substitute(constructor->fields.items[index], constructor->data->parameters,
                           type_parts(instance));
}

const Type *data_own_type(const DataType *data) {
    return type_data(data, variables_as_types(data->parameters));
}

const Type *constructor_type(const Constructor *constructor) {
    const Type *type = table_get(table_cache(&constructor_types), constructor);
    if (type != NULL) {
        return type;
    }
    TypeVariables parameters = constructor->data->parameters;
    type = data_own_type(constructor->data);
    for (size_t i = constructor->fields.count; i > 0; i--) {
        type = type_function(constructor->fields.items[i - 1], type);
    }
    for (size_t i = parameters.count; i > 0; i--) {
        type = type_forall(parameters.items[i - 1], type);
    }
    table_put(&constructor_types, constructor, type);
    return type;
}

/* The fields of all the constructors, as one tuple. */
static const Type *all_fields(const DataType *data) {
    Types fields = {0};
    for (size_t i = 0; i < data->constructors.count; i++) {
        Types own = data->constructors.items[i]->fields;
        for (size_t j = 0; j < own.count; j++) {
            VECTOR_PUSH(&fields, own.items[j]);
        }
    }
    return type_tuple(fields);
}

bool data_has_operators(const DataType *data) {
    for (size_t i = 0; i < data->parameters.count; i++) {
        if (data->parameters.items[i]->arity > 0) {
            return true;
        }
    }
    return false;
}

/* The fields of an instance of a data type with operators and no key; NULL for any other type. Once
 * instances have grown too deep, a function stands for the fields of all the rest, as it cannot be
 * compared.
 */
static const Type *fields_by_instance(const Type *type, Table *seen) {
    static const bool has_grown = true;
    if (type_kind(type) != TYPE_DATA || !data_has_operators(type_expanded(type)->data) ||
        type_expanded(type)->data->key != NULL) {
        return NULL;
    }
    if (type_expanded(type)->plain->depth > DEEPEST_INSTANCE) {
        table_put(seen, &has_grown, &has_grown);
    }
    const DataType *data = type_expanded(type)->data;
    return table_get(seen, &has_grown) != NULL
               ? type_function(type_never(), type_never())
               : type_substitute(all_fields(data), data->parameters, type_parts(type));
}

/* What a type is to `==` and `<`. */
typedef enum {
    MAKEUP_SCALAR,   /* it is equal and ordered as a whole */
    MAKEUP_SEQUENCE, /* it is its parts, in order */
    MAKEUP_MERGE,    /* it is its parts, or one of them, in no order that `<` could use */
    MAKEUP_DATA,
    MAKEUP_VARIABLE,
    MAKEUP_OPAQUE,
} Makeup;

static Makeup makeup_of(const Type *type) {
    switch (type_kind(type)) {
    case TYPE_BASE:
        return type_is_base(type, BASE_BUFFER) ? MAKEUP_OPAQUE : MAKEUP_SCALAR;
    case TYPE_NEVER:
    case TYPE_HOLE:
    case TYPE_ERROR:
        return MAKEUP_SCALAR;
    case TYPE_TUPLE:
        return MAKEUP_SEQUENCE;
    case TYPE_TOP:
    case TYPE_RECORD:
    case TYPE_INTERSECTION:
    case TYPE_UNION:
        return MAKEUP_MERGE;
    case TYPE_DATA:
        return MAKEUP_DATA;
    case TYPE_VARIABLE:
    case TYPE_APPLICATION:
        return MAKEUP_VARIABLE;
    case TYPE_BOUND:
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
    case TYPE_FORALL:
    case TYPE_REF:
    case TYPE_ARRAY:
    case TYPE_LAZY:
    case TYPE_OPERATOR:
    case TYPE_ALIAS:
    case TYPE_RECURSIVE:
    case TYPE_UNKNOWN:
        break;
    }
    return MAKEUP_OPAQUE;
}

static void collect_held(const Type *type, Types *held, Table *seen) {
    if (table_get(seen, type->plain) != NULL) {
        return;
    }
    table_put(seen, type->plain, type);
    if (fields_by_instance(type, seen) != NULL) {
        collect_held(fields_by_instance(type, seen), held, seen);
        return;
    }
    Makeup makeup = makeup_of(type);
    bool only_groups =
        (makeup == MAKEUP_SEQUENCE || makeup == MAKEUP_MERGE) && type_kind(type) != TYPE_TOP;
    if (!only_groups) {
        VECTOR_PUSH(held, type);
    }
    for (size_t i = 0; i < type_part_count(type); i++) {
        if (only_groups || (makeup == MAKEUP_DATA && type_expanded(type)->data->uses[i].is_held)) {
            collect_held(type_part(type, i), held, seen);
        }
    }
}

Types type_held_parts(const Type *type) {
    Types held = {0};
    Table seen = {0};
    collect_held(type, &held, &seen);
    return held;
}

static bool is_ordered(const Type *type, bool trusts_variables, Table *seen) {
    if (table_get(seen, type->plain) != NULL) {
        return true;
    }
    table_put(seen, type->plain, type);
    if (fields_by_instance(type, seen) != NULL) {
        return is_ordered(fields_by_instance(type, seen), trusts_variables, seen);
    }
    const Type *shape = type_expanded(type);
    Makeup makeup = makeup_of(shape);
    if (makeup != MAKEUP_SEQUENCE && makeup != MAKEUP_DATA) {
        return makeup == MAKEUP_SCALAR || (makeup == MAKEUP_VARIABLE && trusts_variables);
    }
    for (size_t i = 0; i < shape->count; i++) {
        bool is_held = makeup == MAKEUP_SEQUENCE || shape->data->uses[i].is_held;
        if (is_held && !is_ordered(shape->parts[i], trusts_variables, seen)) {
            return false;
        }
    }
    return makeup == MAKEUP_SEQUENCE || shape->data->is_ordered;
}

bool type_is_ordered(const Type *type) {
    return is_ordered(type, false, &(Table){0});
}

static bool contains(Types types, const Type *wanted) {
    for (size_t i = 0; i < types.count; i++) {
        if (type_same(types.items[i], wanted)) {
            return true;
        }
    }
    return false;
}

/* Looks at one type again, given what is known of its group. True if that changed anything. */
static bool refine(DataType *data) {
    const Type *fields = all_fields(data);
    Types held = type_held_parts(fields);
    bool has_order = is_ordered(fields, true, &(Table){0});
    bool has_changed = has_order != data->is_ordered;
    data->is_ordered = has_order;

    for (size_t i = 0; i < data->parameters.count; i++) {
        const TypeVariable *parameter = data->parameters.items[i];
        bool is_fixed = is_fixed_in(fields, parameter);
        ParameterUse use = {.is_covariant = !is_fixed && is_covariant_in(fields, parameter),
                            .is_fixed = is_fixed,
                            .is_held = contains(held, parameter->type)};
        has_changed |= use.is_covariant != data->uses[i].is_covariant ||
                       use.is_held != data->uses[i].is_held ||
                       use.is_fixed != data->uses[i].is_fixed;
        data->uses[i] = use;
    }
    return has_changed;
}

/* The types refer to one another, so start by hoping for the best and repeat until settled. */
void data_analyse(DataTypes group) {
    for (size_t i = 0; i < group.count; i++) {
        DataType *data = group.items[i];
        data->is_ordered = true;

        data->uses = NEW_ARRAY(ParameterUse, data->parameters.count);
        for (size_t j = 0; j < data->parameters.count; j++) {
            data->uses[j].is_covariant = true;
        }
    }
    bool has_changed = true;
    for (bool is_forward = true; has_changed; is_forward = !is_forward) {
        has_changed = false;
        for (size_t i = 0; i < group.count; i++) {
            has_changed |= refine(group.items[is_forward ? i : group.count - 1 - i]);
        }
    }
}
