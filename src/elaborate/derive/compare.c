/* `==` and `<` are one walk through two values side by side. They differ in how they compare base
 * types, and in how they put together the outcomes for the parts. */
#include "elaborate/derive/compare.h"

#include "core/build.h"
#include "elaborate/convert/convert.h"
#include "elaborate/derive/ability.h"
#include "elaborate/derive/derive.h"
#include "elaborate/layout.h"
#include "elaborate/union/union.h"
#include "support/fatal.h"
#include "types/union/union.h"

static const Type *equal_signature(Elaborator *elaborator, const Type *type);
static const Type *order_signature(Elaborator *elaborator, const Type *type);
static const Term *define_comparison(const Deriver *deriver, const Type *type);

const Recipe equality = {"equal",       equal_signature,      define_comparison,
                         ABILITY_EQUAL, derive_by_held_parts, NULL};
const Recipe ordering = {"order",       order_signature,      define_comparison,
                         ABILITY_ORDER, derive_by_held_parts, NULL};

static const Term *operate(Primitive operation, const Term *left, const Term *right) {
    return term_operation(operation, (const Term *[]){left, right});
}

/* Equality: T -> T -> Bool */

static const Type *equal_signature(Elaborator *elaborator, const Type *type) {
    const Type *operand = layout(elaborator, type);
    return type_function(operand, type_function(operand, type_base(BASE_BOOL)));
}

static Primitive base_equality(BaseType base) {
    switch (base) {
    case BASE_INT:
        return PRIMITIVE_INT_EQUAL;
    case BASE_DOUBLE:
        return PRIMITIVE_DOUBLE_EQUAL;
    case BASE_CHAR:
        return PRIMITIVE_CHAR_EQUAL;
    case BASE_STRING:
        return PRIMITIVE_STRING_EQUAL;
    case BASE_BOOL:
        return PRIMITIVE_BOOL_EQUAL;
    case BASE_UNIT:
        return PRIMITIVE_UNIT_EQUAL;
    default:
        fatal_fault("buffers cannot be compared");
    }
}

/* The last test is a tail call, so comparing long lists takes no stack. */
static const Term *all_hold(Terms tests) {
    if (tests.count == 0) {
        return term_bool(true);
    }
    const Term *all = VECTOR_LAST(&tests);
    for (size_t i = tests.count - 1; i > 0; i--) {
        all = term_if(tests.items[i - 1], all, term_bool(false));
    }
    return all;
}

/* Order: T -> T -> Double */

static const Type *order_signature(Elaborator *elaborator, const Type *type) {
    const Type *operand = layout(elaborator, type);
    return type_function(operand, type_function(operand, type_base(BASE_DOUBLE)));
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

/* The walk */

static const Term *combine(const Deriver *deriver, Terms outcomes) {
    return deriver->recipe == &equality ? all_hold(outcomes) : first_difference(outcomes);
}

/* A test for equality of base types is one primitive, so it needs no function. */
static const Term *compare(const Deriver *deriver, const Type *type, const Term *left,
                           const Term *right) {
    if (deriver->recipe == &equality && type_kind(type) == TYPE_BASE &&
        !type_is_base(type, BASE_BUFFER)) {
        return operate(base_equality(type_expanded(type)->base), left, right);
    }
    return term_apply(term_apply(derive_by_held_parts(deriver, type), left), right);
}

/* The parts of a tuple, the two sides of a merge, or the fields of a record. */
static const Term *compare_products(const Deriver *deriver, const Type *type, const Term *left,
                                    const Term *right) {
    Terms outcomes = {0};
    for (size_t i = 0; i < type_part_count(type); i++) {
        const Type *part = type_part(type, i);
        if (!part->is_top_like) {
            VECTOR_PUSH(&outcomes,
                        compare(deriver, part, layout_load(deriver->elaborator, type, left, i),
                                layout_load(deriver->elaborator, type, right, i)));
        }
    }
    return combine(deriver, outcomes);
}

/* The order of a record goes by its labels, however it is written. */
static const Term *order_merges(const Deriver *deriver, const Type *type, const Term *left,
                                const Term *right) {
    Elaborator *elaborator = deriver->elaborator;
    Components sorted = components_in_order(type);
    Terms orders = {0};
    for (size_t i = 0; i < sorted.count; i++) {
        const Type *part = sorted.items[i].type;
        Path path = layout_path(elaborator, type, sorted.items[i].position);
        const Term *first = path_project(left, path);
        const Term *second = path_project(right, path);
        if (type_kind(part) == TYPE_RECORD) {
            first = field_load(elaborator, field_label(part), first);
            second = field_load(elaborator, field_label(part), second);
            part = field_type(part);
        }
        VECTOR_PUSH(&orders, compare(deriver, part, first, second));
    }
    return first_difference(orders);
}

/* A `case` on the left value, with a `case` on the right one in each branch. `if_unlike` is the
 * outcome for two different constructors. */
static const Term *compare_constructors(const Deriver *deriver, const Type *type, const Term *left,
                                        const Term *right, const Term *if_unlike) {
    const DataType *data = type_expanded(type)->data;
    CaseBranches branches = {0};
    for (size_t i = 0; i < data->constructors.count; i++) {
        const Constructor *constructor = data->constructors.items[i];
        const Constructor *core = layout_constructor(deriver->elaborator, constructor);
        CaseBranch outer = case_branch_new(core, left->type);
        CaseBranch inner = case_branch_new(core, right->type);
        Terms outcomes = {0};
        for (size_t j = 0; j < constructor->fields.count; j++) {
            VECTOR_PUSH(&outcomes, compare(deriver, constructor_field(constructor, j, type),
                                           term_variable(outer.fields.items[j]),
                                           term_variable(inner.fields.items[j])));
        }
        inner.body = combine(deriver, outcomes);
        CaseBranches same = {0};
        VECTOR_PUSH(&same, inner);
        outer.body = term_case(right, same, data->constructors.count > 1 ? if_unlike : NULL);
        VECTOR_PUSH(&branches, outer);
    }
    return term_case(left, branches, NULL);
}

static const Term *compare_data(const Deriver *deriver, const Type *type, const Term *left,
                                const Term *right) {
    if (!is_derived_by_arguments(type)) {
        return term_apply(term_apply(derive_data_by_held_parts(deriver, type), left), right);
    }
    const DataMember *key = type_expanded(type)->data->key;
    if (key != NULL) {
        left = call_member(deriver, key, type, left);
        return compare(deriver, key_type(type), left, call_member(deriver, key, type, right));
    }
    if (deriver->recipe == &equality) {
        return compare_constructors(deriver, type, left, right, term_bool(false));
    }
    Terms orders = {0};
    VECTOR_PUSH(&orders, operate(PRIMITIVE_DOUBLE_SUBTRACT, rank(left), rank(right)));
    VECTOR_PUSH(&orders, compare_constructors(deriver, type, left, right, term_double(0)));
    return first_difference(orders);
}

static bool has_a_tag_for_each_alternative(const Type *type) {
    for (size_t i = 0; i < type_part_count(type); i++) {
        if (type_kind(type_part(type, i)) == TYPE_UNION) {
            return false;
        }
    }
    return type_alternatives(type).count == type_part_count(type);
}

/* Only for equality. A type argument may have put one alternative under two tags. */
static const Term *compare_alternatives(const Deriver *deriver, const Type *type, const Term *left,
                                        const Term *right) {
    Elaborator *elaborator = deriver->elaborator;
    if (!has_a_tag_for_each_alternative(type)) {
        const Type *flat = type_union(type_alternatives(type));
        left = convert(elaborator, left, type, flat);
        return compare(deriver, flat, left, convert(elaborator, right, type, flat));
    }
    CaseBranches branches = {0};
    for (size_t i = 0; i < type_part_count(type); i++) {
        CaseBranch outer = sum_branch(elaborator, type, i);
        CaseBranch inner = sum_branch(elaborator, type, i);
        inner.body = compare(deriver, type_part(type, i), term_variable(outer.fields.items[0]),
                             term_variable(inner.fields.items[0]));
        CaseBranches same = {0};
        VECTOR_PUSH(&same, inner);
        outer.body = term_case(right, same, term_bool(false));
        VECTOR_PUSH(&branches, outer);
    }
    return term_case(left, branches, NULL);
}

/* A part that lacks the ability is one that an operand has no values of, as in `xs == []`. */
static const Term *compare_parts(const Deriver *deriver, const Type *type, const Term *left,
                                 const Term *right) {
    bool is_equality = deriver->recipe == &equality;
    switch (type->is_top_like || type_is_base(type, BASE_BUFFER) ? TYPE_TOP : type_kind(type)) {
    case TYPE_BASE:
        return is_equality ? compare(deriver, type, left, right)
                           : order_base(type_expanded(type)->base, left, right);
    case TYPE_DATA:
        return compare_data(deriver, type, left, right);
    case TYPE_UNION:
        return is_equality ? compare_alternatives(deriver, type, left, right) : term_double(0);
    case TYPE_TUPLE:
        return compare_products(deriver, type, left, right);
    case TYPE_INTERSECTION:
    case TYPE_RECORD:
        return is_equality ? compare_products(deriver, type, left, right)
                           : order_merges(deriver, type, left, right);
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
    return combine(deriver, (Terms){0});
}

static const Term *define_comparison(const Deriver *deriver, const Type *type) {
    const TermVariable *left = temporary_new("left", layout(deriver->elaborator, type));
    const TermVariable *right = temporary_new("right", left->type);
    const Term *body = compare_parts(deriver, type, term_variable(left), term_variable(right));
    return term_lambda(left, term_lambda(right, body));
}

const Term *equal_values(Elaborator *elaborator, const Type *type, const Term *left,
                         const Term *right) {
    Deriver deriver = deriver_in_scope(elaborator, &equality, type);
    return compare(&deriver, type, left, right);
}

const Term *order_values(Elaborator *elaborator, const Type *type, const Term *left,
                         const Term *right) {
    Deriver deriver = deriver_in_scope(elaborator, &ordering, type);
    return compare(&deriver, type, left, right);
}

/* `<` in generic code: T -> T -> Bool */

static const Term *precedes(const Deriver *deriver, const Type *type, const Term *left,
                            const Term *right) {
    const Term *operands[] = {left, right};
    if (type_is_base(type, BASE_INT)) {
        return term_operation(PRIMITIVE_INT_LESS, operands);
    }
    if (type_is_base(type, BASE_DOUBLE)) {
        return term_operation(PRIMITIVE_DOUBLE_LESS, operands);
    }
    if (type_is_base(type, BASE_CHAR)) {
        return term_operation(PRIMITIVE_CHAR_LESS, operands);
    }
    if (type_is_base(type, BASE_STRING)) {
        return term_operation(PRIMITIVE_STRING_LESS, operands);
    }
    Deriver by_order = deriver_for(deriver, &ordering);
    return operate(PRIMITIVE_DOUBLE_LESS, compare(&by_order, type, left, right), term_double(0));
}

static const Term *define_less(const Deriver *deriver, const Type *type) {
    const TermVariable *left = temporary_new("left", layout(deriver->elaborator, type));
    const TermVariable *right = temporary_new("right", left->type);
    const Term *body = precedes(deriver, type, term_variable(left), term_variable(right));
    return term_lambda(left, term_lambda(right, body));
}

const Recipe preceding = {"less", equal_signature, define_less, ABILITY_ORDER, derive, &ordering};

const Term *less_values(Elaborator *elaborator, const Type *type, const Term *left,
                        const Term *right) {
    Deriver deriver = deriver_in_scope(elaborator, &preceding, type);
    return term_apply(term_apply(derive(&deriver, type), left), right);
}
