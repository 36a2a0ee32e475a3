#include "elaborate/top_like.h"

#include "core/build.h"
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

static const Term *build_value(Elaborator *elaborator, const Type *type) {
    switch (type_kind(type)) {
    case TYPE_TUPLE:
        return build_product(elaborator, type);
    case TYPE_FUNCTION:
        return term_lambda(temporary_new("_", type_parameter(type)),
                           top_like_value(elaborator, type_result(type)));
    case TYPE_FORALL: {
        const TypeVariable *variable = type_variable_for(type);
        const Type *body = type_open(type, variable->type);
        return term_type_lambda(variable, top_like_value(elaborator, body));
    }
    case TYPE_LAZY:
        return term_ready(top_like_value(elaborator, type_part(type, 0)));
    default:
        fatal_fault("a type that is not top-like was taken for one");
    }
}

const Term *top_like_value(Elaborator *elaborator, const Type *type) {
    if (type_kind(type) == TYPE_TOP) {
        return term_product((Terms){0});
    }
    const Term *value = table_get(&elaborator->top_like_values, type->plain);
    if (value == NULL) {
        value = helper_define(elaborator, "nothing", build_value(elaborator, type));
        table_put(&elaborator->top_like_values, type->plain, value);
    }
    return value;
}
