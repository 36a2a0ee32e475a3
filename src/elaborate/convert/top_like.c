#include "elaborate/convert/top_like.h"

#include "core/build.h"
#include "elaborate/derive/derive.h"
#include "elaborate/helper.h"
#include "support/fatal.h"
#include "types/substitute.h"

/* Parts of one type are one value, or a polymorphic tower of pairs would unfold at run time. */
static const Term *build_product(Elaborator *elaborator, const Type *type) {
    Block block = {0};
    Table built = {0};
    Terms parts = {0};
    for (size_t i = 0; i < type_part_count(type); i++) {
        const Type *part_type = type_part(type, i);
        const Term *part = table_get(&built, part_type);
        if (part == NULL) {
            part = block_share(&block, "part", top_like_value(elaborator, part_type));
            table_put(&built, part_type, part);
        }
        VECTOR_PUSH(&parts, part);
    }
    return block_finish(&block, term_product(parts));
}

static const Term *build_function(Elaborator *elaborator, const Type *type) {
    if (type_kind(type) == TYPE_FORALL) {
        const TypeVariable *variable = type_variable_for(type);
        return term_type_lambda(variable,
                                top_like_value(elaborator, type_open(type, variable->type)));
    }
    return term_lambda(temporary_new("_", type_parameter(type)),
                       top_like_value(elaborator, type_result(type)));
}

static const Term *build_value(Elaborator *elaborator, const Type *type) {
    switch (type_family(type_kind(type))) {
    case TYPE_FAMILY_TUPLE:
        return build_product(elaborator, type);
    case TYPE_FAMILY_ARROW:
        return build_function(elaborator, type);
    case TYPE_FAMILY_CONTAINER: /* the cell of a lazy member */
        return term_ready(top_like_value(elaborator, type_part(type, 0)));
    case TYPE_FAMILY_LEAF:
    case TYPE_FAMILY_MERGE:
    case TYPE_FAMILY_UNION:
    case TYPE_FAMILY_OPERATOR:
    case TYPE_FAMILY_NAME:
        break;
    }
    fatal_fault("a type that is not top-like was taken for one");
}

/* A recursive type's value may hold itself. It is made by a function of Unit, which can be
 * recursive. */

typedef struct {
    Elaborator *elaborator;
    Block before;
    TermBindings products;
    Table made; /* type -> Term */
} Knot;

/* A variable for a part of a product. The products that hold one another are one `let rec`. */
static const Term *tie_part(Knot *knot, const Type *type) {
    const Term *part = table_get(&knot->made, type->plain);
    if (part != NULL) {
        return part;
    }
    const TermVariable *variable = temporary_new("part", type);
    part = term_variable(variable);
    table_put(&knot->made, type->plain, part);
    if (type_kind(type) != TYPE_TUPLE || !type->has_recursion) {
        block_let(&knot->before, variable, top_like_value(knot->elaborator, type));
        return part;
    }
    Terms parts = {0};
    for (size_t i = 0; i < type_part_count(type); i++) {
        const Term *inner = tie_part(knot, type_part(type, i));
        VECTOR_PUSH(&parts, inner);
    }
    VECTOR_PUSH(&knot->products, ((TermBinding){variable, term_product(parts)}));
    return part;
}

static const Term *build_cyclic_value(Elaborator *elaborator, const Type *type) {
    if (type_kind(type) == TYPE_LAZY) {
        return term_delay(top_like_value(elaborator, type_part(type, 0)));
    }
    if (type_kind(type) != TYPE_TUPLE) {
        return build_value(elaborator, type);
    }
    Knot knot = {.elaborator = elaborator};
    const Term *whole = tie_part(&knot, type);
    return block_finish(&knot.before, term_let_rec(knot.products, whole));
}

static const Type *maker_signature(Elaborator *elaborator, const Type *type) {
    (void)elaborator;
    return type_function(type_base(BASE_UNIT), type);
}

static const Term *define_maker(const Deriver *deriver, const Type *type) {
    return term_lambda(temporary_new("_", type_base(BASE_UNIT)),
                       build_cyclic_value(deriver->elaborator, type));
}

static const Recipe making = {
    .name = "nothing", .signature = maker_signature, .define = define_maker};

const Term *top_like_value(Elaborator *elaborator, const Type *type) {
    if (type_kind(type) == TYPE_TOP) {
        return term_product((Terms){0});
    }
    if (type->has_recursion) {
        Deriver deriver = {.elaborator = elaborator, .recipe = &making};
        return term_apply(derive_renamed(&deriver, type), term_unit());
    }
    const Term *value = table_get(&elaborator->top_like_values, type->plain);
    if (value == NULL) {
        value = helper_define(elaborator, "nothing", build_value(elaborator, type));
        table_put(&elaborator->top_like_values, type->plain, value);
    }
    return value;
}
