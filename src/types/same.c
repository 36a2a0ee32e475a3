/* Whether two types are the same when unfolded, or differ only in the order of fields and so have
 * one layout at run time. */
#include "support/table.h"
#include "types/inquiry.h"
#include "types/operator.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/union/union.h"

static Table sorted_types;
static Inquiry sameness;
static Inquiry interchangeability;

/* A plain type with the fields of all its records, and the parts of its unions, in order of label.
 */
static const Type *sort_fields(const Type *type) {
    const Type *sorted = table_get(table_cache(&sorted_types), type);
    if (sorted != NULL) {
        return sorted;
    }
    Types parts = {0};
    for (size_t i = 0; i < type->count; i++) {
        VECTOR_PUSH(&parts, sort_fields(type->parts[i]));
    }
    sorted = type_with_parts(type, parts.items);
    if (type->kind == TYPE_RECORD) {
        sorted = type_of_components(components_types(type_sorted_fields(sorted)));
    } else if (type->kind == TYPE_UNION) {
        sorted = union_sorted(sorted);
    }
    table_put(&sorted_types, type, sorted);
    return sorted;
}

typedef bool Comparison(const Type *left, const Type *right);

static bool have_alike_parts(const Type *left, const Type *right, Comparison *are_alike) {
    if (!type_same_head(left, right) || left->abilities != right->abilities) {
        return false;
    }
    if (left->kind == TYPE_FORALL) {
        const Type *variable = type_variable_for(left)->type;
        return are_alike(type_constraint(left), type_constraint(right)) &&
               are_alike(type_open(left, variable), type_open(right, variable));
    }
    if (left->kind == TYPE_OPERATOR) {
        Types arguments = {0};
        for (size_t i = 0; i < type_arity(left); i++) {
            VECTOR_PUSH(&arguments, type_variable_new(symbol_of("_"), type_top())->type);
        }
        return are_alike(type_apply(left, arguments), type_apply(right, arguments));
    }
    for (size_t i = 0; i < left->count; i++) {
        if ((left->labels != NULL && left->labels[i] != right->labels[i]) ||
            !are_alike(left->parts[i], right->parts[i])) {
            return false;
        }
    }
    return true;
}

static bool decide_same(Question question, void *unused) {
    (void)unused;
    return have_alike_parts(type_expanded(question.first), type_expanded(question.second),
                            type_same);
}

bool type_unfolds_alike(const Type *left, const Type *right) {
    return left->width == right->width && type_same_head(left, right) &&
           inquire(inquiry_cache(&sameness), question_about(left, right), decide_same, NULL);
}

static bool are_reorderings(const Type *left, const Type *right);

static bool decide_reordering(Question question, void *unused) {
    (void)unused;
    return have_alike_parts(sort_fields(type_expanded(question.first)->plain),
                            sort_fields(type_expanded(question.second)->plain), are_reorderings);
}

static bool are_reorderings(const Type *left, const Type *right) {
    if (sort_fields(left->plain) == sort_fields(right->plain)) {
        return true;
    }
    return (left->has_recursion || right->has_recursion) &&
           inquire(inquiry_cache(&interchangeability), question_about(left, right),
                   decide_reordering, NULL);
}

bool is_interchangeable(const Type *left, const Type *right) {
    return type_same(left, right) || left->has_error || right->has_error ||
           are_reorderings(left, right);
}
