/* Comparing two values of one type. */
#include "eval/equal.h"

#include "eval/call.h"
#include "eval/reduce.h"
#include "eval/thunk.h"
#include "eval/union.h"
#include "fandc/operators.h"
#include "fandc/primitives.h"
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

/* A last field that is data again is followed by a loop, since a list may be long. */
static bool data_equal(const Data *left, const Data *right, const Type *type) {
    while (left->constructor == right->constructor) {
        const Type *const *types = data_field_types(left->constructor, type);
        size_t count = left->constructor->fields.count;
        bool ends_in_data = count > 0 && type_kind(types[count - 1]) == TYPE_DATA;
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
        return data_equal(fa_to_pointer(left), fa_to_pointer(right), type);
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_VARIABLE:
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
    case TYPE_FORALL:
    case TYPE_INTERSECTION:
    case TYPE_TUPLE:
    case TYPE_REF:
    case TYPE_ARRAY:
    CASE_NOT_OF_A_VALUE:
        break;
    }
    return parts_equal(left, right, type);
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

/* The last part is followed by a loop, since a list may be long. */
double values_order(Value left, Value right, const Type *type) {
    fa_probe_stack();
    call_stop_if_interrupted();
    while (type_kind(type) != TYPE_BASE) {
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
    return literals_order(left, right, type_expanded(type)->base);
}
