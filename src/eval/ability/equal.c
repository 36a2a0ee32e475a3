/* Comparing two values of one type. */
#include "eval/ability/equal.h"

#include "eval/ability/ability.h"
#include "eval/call.h"
#include "eval/reduce/reduce.h"
#include "eval/thunk.h"
#include "eval/union.h"
#include "fandc/operators.h"
#include "fandc/primitives.h"
#include "types/ability.h"
#include "types/union/union.h"

static bool literals_equal(Value left, Value right, BaseType base) {
    switch (base) {
    case BASE_DOUBLE:
        return fa_double_equal(left, right);
    case BASE_STRING:
        return fa_string_equal(left, right);
    default:
        return left == right;
    }
}

static bool parts_equal(Value left, Value right, const Type *type) {
    for (size_t i = 0; i < type_part_count(type); i++) {
        TypedValue left_part = value_part((TypedValue){left, type}, i);
        TypedValue right_part = value_part((TypedValue){right, type}, i);
        if (!values_equal(left_part.value, right_part.value, left_part.type)) {
            return false;
        }
    }
    return true;
}

static bool members_equal(Value left, Value right, const Type *type) {
    for (uint32_t i = 0; i < type->width; i++) {
        const Type *field = type_part(type, i);
        if (field->is_top_like) {
            continue;
        }
        Value left_field = member_force(value_member((TypedValue){left, type}, i));
        Value right_field = member_force(value_member((TypedValue){right, type}, i));
        if (!values_equal(left_field, right_field, field)) {
            return false;
        }
    }
    return true;
}

/* Data that is compared by its fields. */
static bool is_plain_data(const Type *type) {
    return type_kind(type) == TYPE_DATA && unsealed(type) == type &&
           type_expanded(type)->data->key == NULL;
}

static bool keys_equal(Value left, Value right, const Type *type) {
    const DataMember *key = type_expanded(type)->data->key;
    TypedValue first = apply_member(key, (TypedValue){left, type});
    return values_equal(first.value, apply_member(key, (TypedValue){right, type}).value,
                        first.type);
}

/* A last field that is data again is followed by a loop, since a list may be long. */
static bool data_equal(const Data *left, const Data *right, const Type *type) {
    while (left->constructor == right->constructor) {
        const Type *const *types = data_field_types(left->constructor, type);
        size_t count = left->constructor->fields.count;
        bool ends_in_data = count > 0 && is_plain_data(types[count - 1]);
        for (size_t i = 0; i < count - ends_in_data; i++) {
            if (!values_equal(left->fields[i], right->fields[i], types[i])) {
                return false;
            }
        }
        if (!ends_in_data) {
            return true;
        }
        left = fa_to_pointer(left->fields[count - 1]);
        right = fa_to_pointer(right->fields[count - 1]);
        type = types[count - 1];
    }
    return false;
}

static bool alternatives_equal(Value left, Value right, const Type *type) {
    TypedValue first = union_contents((TypedValue){left, type});
    TypedValue second = union_contents((TypedValue){right, type});
    return type_is_alike(first.type, second.type) &&
           values_equal(first.value, reduce(second, first.type), first.type);
}

bool values_equal(Value left, Value right, const Type *type) {
    fa_probe_stack();
    call_stop_if_interrupted();
    type = unsealed(type);
    if (type->is_top_like) {
        return true;
    }
    switch (type_kind(type)) {
    case TYPE_BASE:
        return literals_equal(left, right, type_expanded(type)->base);
    case TYPE_RECORD:
        return members_equal(left, right, type);
    case TYPE_UNION:
        return alternatives_equal(left, right, type);
    case TYPE_DATA:
        return is_plain_data(type) ? data_equal(fa_to_pointer(left), fa_to_pointer(right), type)
                                   : keys_equal(left, right, type);
    case TYPE_INTERSECTION:
    case TYPE_TUPLE:
        return parts_equal(left, right, type);
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_VARIABLE:
    case TYPE_APPLICATION:
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
    case TYPE_FORALL:
    case TYPE_REF:
    case TYPE_ARRAY:
    CASE_NOT_OF_A_VALUE:
        break;
    }
    return true;
}

static double literals_order(Value left, Value right, BaseType base) {
    if (literals_equal(left, right, base)) {
        return 0;
    }
    if (base == BASE_DOUBLE) {
        return fa_to_double(left) - fa_to_double(right);
    }
    return (base == BASE_STRING ? fa_string_less(left, right) : fa_int_less(left, right)) ? -1 : 1;
}

static double merges_order(Value left, Value right, const Type *type) {
    Components sorted = components_in_order(type);
    double order = 0;
    for (size_t i = 0; i < sorted.count && order == 0; i++) {
        Component part = sorted.items[i];
        if (type_kind(part.type) != TYPE_RECORD) {
            Value first = value_component((TypedValue){left, type}, part.position).value;
            Value second = value_component((TypedValue){right, type}, part.position).value;
            order = values_order(first, second, part.type);
            continue;
        }
        Value first = member_force(value_member((TypedValue){left, type}, part.position));
        Value second = member_force(value_member((TypedValue){right, type}, part.position));
        order = values_order(first, second, field_type(part.type));
    }
    return order;
}

static bool is_sequence(const Type *type) {
    return is_plain_data(type) || (type_kind(type) == TYPE_TUPLE && !type->is_top_like);
}

/* Of a type that is no sequence. */
static double wholes_order(Value left, Value right, const Type *type) {
    if (unsealed(type) != type) {
        return values_order(left, right, unsealed(type));
    }
    if (type_kind(type) == TYPE_DATA) {
        const DataMember *key = type_expanded(type)->data->key;
        TypedValue first = apply_member(key, (TypedValue){left, type});
        return values_order(first.value, apply_member(key, (TypedValue){right, type}).value,
                            first.type);
    }
    if (type_family(type_kind(type)) == TYPE_FAMILY_MERGE) {
        return merges_order(left, right, type);
    }
    return type_kind(type) == TYPE_BASE ? literals_order(left, right, type_expanded(type)->base)
                                        : 0;
}

/* The last part is followed by a loop, since a list may be long. */
double values_order(Value left, Value right, const Type *type) {
    fa_probe_stack();
    call_stop_if_interrupted();
    while (is_sequence(type)) {
        const Value *lefts = fa_to_pointer(left);
        const Value *rights = fa_to_pointer(right);
        const Type *const *types = type_expanded(type)->parts;
        size_t count = type_part_count(type);
        if (type_kind(type) == TYPE_DATA) {
            const Data *first = fa_to_pointer(left);
            const Data *second = fa_to_pointer(right);
            count = first->constructor->fields.count;
            if (first->constructor != second->constructor || count == 0) {
                return (double)first->constructor->index - (double)second->constructor->index;
            }
            lefts = first->fields;
            rights = second->fields;
            types = data_field_types(first->constructor, type);
        }
        for (size_t i = 0; i + 1 < count; i++) {
            double order = values_order(lefts[i], rights[i], types[i]);
            if (order != 0) {
                return order;
            }
        }
        left = lefts[count - 1];
        right = rights[count - 1];
        type = types[count - 1];
    }
    return wholes_order(left, right, type);
}
