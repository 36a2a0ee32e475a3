#include "elaborate/derive/equal.h"

#include "core/build.h"
#include "elaborate/derive/derive.h"
#include "elaborate/derive/pairwise.h"
#include "elaborate/layout.h"
#include "support/fatal.h"
#include "types/print.h"

static const Type *equal_signature(Elaborator *elaborator, const Type *type);
static const Term *define_equal(const Deriver *deriver, const Type *type);

static const Recipe equality = {"equal", equal_signature, define_equal};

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

static const Term *compare(const Deriver *deriver, const Type *type, const Term *left,
                           const Term *right) {
    if (type_kind(type) == TYPE_BASE) {
        return term_operation(base_equality(type_expanded(type)->base),
                              (const Term *[]){left, right});
    }
    return term_apply(term_apply(derive_by_held_parts(deriver, type), left), right);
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

/* The parts of a tuple, the two sides of a merge, or the fields of a record. */
static const Term *compare_products(const Deriver *deriver, const Type *type, const Term *left,
                                    const Term *right) {
    Terms tests = {0};
    for (size_t i = 0; i < type_part_count(type); i++) {
        const Type *part = type_part(type, i);
        if (!part->is_top_like) {
            VECTOR_PUSH(&tests,
                        compare(deriver, part, layout_load(deriver->elaborator, type, left, i),
                                layout_load(deriver->elaborator, type, right, i)));
        }
    }
    return all_hold(tests);
}

static const Term *compare_parts(const Deriver *deriver, const Type *type, const Term *left,
                                 const Term *right) {
    if (type->is_top_like || type_kind(type) == TYPE_NEVER) {
        return term_bool(true);
    }
    switch (type_kind(type)) {
    case TYPE_BASE:
        return compare(deriver, type, left, right);
    case TYPE_DATA:
        if (!is_derived_by_arguments(type)) {
            return term_apply(term_apply(derive_data_by_held_parts(deriver, type), left), right);
        }
        return compare_pairwise(deriver, (Pairwise){compare, all_hold, term_bool(false)}, type,
                                left, right);
    case TYPE_TUPLE:
    case TYPE_INTERSECTION:
    case TYPE_RECORD:
        return compare_products(deriver, type, left, right);
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_VARIABLE:
    case TYPE_BOUND:
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
    case TYPE_FORALL:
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
    fatal_fault("values of type %s cannot be compared", type_show(type));
}

static const Type *equal_signature(Elaborator *elaborator, const Type *type) {
    const Type *operand = layout(elaborator, type);
    return type_function(operand, type_function(operand, type_base(BASE_BOOL)));
}

static const Term *define_equal(const Deriver *deriver, const Type *type) {
    const TermVariable *left = temporary_new("left", layout(deriver->elaborator, type));
    const TermVariable *right = temporary_new("right", left->type);
    const Term *body = compare_parts(deriver, type, term_variable(left), term_variable(right));
    return term_lambda(left, term_lambda(right, body));
}

const Term *equal_values(Elaborator *elaborator, const Type *type, const Term *left,
                         const Term *right) {
    return compare(&(Deriver){.elaborator = elaborator, .recipe = &equality}, type, left, right);
}
