/* The function that is derived for a type T has the type T -> T -> Double. */
#include "elaborate/derive/order.h"

#include "core/build.h"
#include "elaborate/derive/derive.h"
#include "elaborate/derive/pairwise.h"
#include "elaborate/layout.h"

static const Type *order_signature(Elaborator *elaborator, const Type *type);
static const Term *define_order(const Deriver *deriver, const Type *type);

static const Recipe ordering = {"order", order_signature, define_order};

static const Term *operate(Primitive operation, const Term *left, const Term *right) {
    return term_operation(operation, (const Term *[]){left, right});
}

static const Term *by_tests(Primitive is_equal, Primitive is_less, const Term *left,
                            const Term *right) {
    return term_if(operate(is_equal, left, right), term_double(0),
                   term_if(operate(is_less, left, right), term_double(-1), term_double(1)));
}

static const Term *order_base(BaseType base, const Term *left, const Term *right) {
    switch (base) {
    case BASE_INT:
        return by_tests(PRIMITIVE_INT_EQUAL, PRIMITIVE_INT_LESS, left, right);
    case BASE_CHAR:
        return by_tests(PRIMITIVE_CHAR_EQUAL, PRIMITIVE_CHAR_LESS, left, right);
    case BASE_STRING:
        return by_tests(PRIMITIVE_STRING_EQUAL, PRIMITIVE_STRING_LESS, left, right);
    case BASE_DOUBLE: /* the difference of two infinities would be NaN */
        return term_if(operate(PRIMITIVE_DOUBLE_EQUAL, left, right), term_double(0),
                       operate(PRIMITIVE_DOUBLE_SUBTRACT, left, right));
    case BASE_BOOL:
        return term_if(operate(PRIMITIVE_BOOL_EQUAL, left, right), term_double(0),
                       term_if(left, term_double(1), term_double(-1)));
    default:
        return term_double(0);
    }
}

static const Term *order(const Deriver *deriver, const Type *type, const Term *left,
                         const Term *right) {
    return term_apply(term_apply(derive_by_held_parts(deriver, type), left), right);
}

/* The last is a tail call, so ordering long lists takes no stack. */
static const Term *first_difference(Terms orders) {
    const Term *result = orders.count == 0 ? term_double(0) : VECTOR_LAST(&orders);
    for (size_t i = orders.count; i > 1; i--) {
        const TermVariable *variable = temporary_new("order", type_base(BASE_DOUBLE));
        const Term *is_tied =
            operate(PRIMITIVE_DOUBLE_EQUAL, term_variable(variable), term_double(0));
        result = term_let(variable, orders.items[i - 2],
                          term_if(is_tied, result, term_variable(variable)));
    }
    return result;
}

/* The place of a value's constructor among those of its type. */
static const Term *rank(const Term *value) {
    const DataType *core = type_expanded(value->type)->data;
    CaseBranches branches = {0};
    for (size_t i = 0; i < core->constructors.count; i++) {
        CaseBranch branch = case_branch_new(core->constructors.items[i], value->type);
        branch.body = term_double((double)i);
        VECTOR_PUSH(&branches, branch);
    }
    return term_case(value, branches, NULL);
}

static const Term *order_data(const Deriver *deriver, const Type *type, const Term *left,
                              const Term *right) {
    if (!is_derived_by_arguments(type)) {
        return term_apply(term_apply(derive_data_by_held_parts(deriver, type), left), right);
    }
    Pairwise by_fields = {order, first_difference, term_double(0)};
    Terms orders = {0};
    VECTOR_PUSH(&orders, operate(PRIMITIVE_DOUBLE_SUBTRACT, rank(left), rank(right)));
    VECTOR_PUSH(&orders, compare_pairwise(deriver, by_fields, type, left, right));
    return first_difference(orders);
}

static const Term *order_tuples(const Deriver *deriver, const Type *type, const Term *left,
                                const Term *right) {
    Terms orders = {0};
    for (size_t i = 0; i < type_part_count(type); i++) {
        VECTOR_PUSH(&orders, order(deriver, type_part(type, i), term_project(left, i, 1),
                                   term_project(right, i, 1)));
    }
    return first_difference(orders);
}

static const Term *order_parts(const Deriver *deriver, const Type *type, const Term *left,
                               const Term *right) {
    switch (type_kind(type)) {
    case TYPE_BASE:
        return order_base(type_expanded(type)->base, left, right);
    case TYPE_DATA:
        return order_data(deriver, type, left, right);
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_VARIABLE:
    case TYPE_BOUND:
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
    case TYPE_FORALL:
    case TYPE_INTERSECTION:
    case TYPE_RECORD:
    case TYPE_TUPLE:
    case TYPE_REF:
    case TYPE_ARRAY:
    case TYPE_LAZY:
    case TYPE_ALIAS:
    case TYPE_RECURSIVE:
    case TYPE_UNKNOWN:
    case TYPE_HOLE:
    case TYPE_ERROR:
        break;
    }
    return order_tuples(deriver, type, left, right);
}

static const Type *order_signature(Elaborator *elaborator, const Type *type) {
    const Type *operand = layout(elaborator, type);
    return type_function(operand, type_function(operand, type_base(BASE_DOUBLE)));
}

static const Term *define_order(const Deriver *deriver, const Type *type) {
    const TermVariable *left = temporary_new("left", layout(deriver->elaborator, type));
    const TermVariable *right = temporary_new("right", left->type);
    const Term *body = order_parts(deriver, type, term_variable(left), term_variable(right));
    return term_lambda(left, term_lambda(right, body));
}

const Term *order_values(Elaborator *elaborator, const Type *type, const Term *left,
                         const Term *right) {
    return order(&(Deriver){.elaborator = elaborator, .recipe = &ordering}, type, left, right);
}
