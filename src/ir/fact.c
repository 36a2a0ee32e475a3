/* Reading facts off types, and comparing them. */
#include "ir/fact.h"

/* A product of no fields is a plain word, and one of a single field is that field. */
static Fact fact_of_product(size_t width) {
    return (Fact){.product = width > 1 ? shape_of_product(width) : NULL};
}

static Fact fact_of_data(const DataType *data) {
    const Shape *shape = shape_of_constructor(data->constructors.items[0]);
    if (shape->name == NULL) {
        return fact_of_product(shape->width);
    }
    return (Fact){.contents = shape->tagging == TAG_IS_WORD ? HOLDS_SCALAR : HOLDS_ANYTHING};
}

static Fact fact_of_base(const Type *type) {
    if (type_is_base(type, BASE_STRING) || type_is_base(type, BASE_BUFFER)) {
        return (Fact){0};
    }
    return (Fact){.contents = type_is_base(type, BASE_DOUBLE) ? HOLDS_DOUBLE : HOLDS_SCALAR};
}

Fact fact_of_type(const Type *type) {
    if (type == NULL) {
        return (Fact){0};
    }
    switch (type_kind(type)) {
    case TYPE_BASE:
        return fact_of_base(type);
    case TYPE_DATA:
        return fact_of_data(type_expanded(type)->data);
    case TYPE_TUPLE:
        return fact_of_product(type_part_count(type));
    case TYPE_TOP:
    case TYPE_NEVER:
    case TYPE_VARIABLE:
    case TYPE_BOUND:
    case TYPE_FUNCTION:
    case TYPE_TRAIT:
    case TYPE_FORALL:
    case TYPE_INTERSECTION:
    case TYPE_UNION:
    case TYPE_RECORD:
    case TYPE_REF:
    case TYPE_ARRAY:
    case TYPE_LAZY:
    case TYPE_APPLICATION:
    case TYPE_OPERATOR:
    case TYPE_ALIAS:
    case TYPE_RECURSIVE:
    case TYPE_UNKNOWN:
    case TYPE_HOLE:
    case TYPE_ERROR:
        break;
    }
    return (Fact){0};
}

static Contents contents_either(Contents left, Contents right) {
    if (left == right) {
        return left;
    }
    return left == HOLDS_ANYTHING || right == HOLDS_ANYTHING ? HOLDS_ANYTHING : HOLDS_SCALAR;
}

Fact fact_either(Fact left, Fact right) {
    if (left.is_vacuous || right.is_vacuous) {
        return left.is_vacuous ? right : left;
    }
    return (Fact){.contents = contents_either(left.contents, right.contents),
                  .product = left.product == right.product ? left.product : NULL};
}

bool fact_implies(Fact known, Fact claimed) {
    Fact either = fact_either(known, claimed);
    return either.contents == claimed.contents && either.product == claimed.product &&
           either.is_vacuous == claimed.is_vacuous;
}
