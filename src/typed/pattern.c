/* The types of a pattern's parts, and its variables. */
#include "typed/pattern.h"

#include "types/union/cases.h"

const Type *pattern_part_type(const TypedPattern *pattern, size_t index, const Type *type) {
    switch (pattern->kind) {
    case MATCH_FIELD:
        return components_result(type_fields(type, field_label(pattern->component.type)));
    case MATCH_TUPLE:
        return type_part(pattern->component.type, index);
    case MATCH_CONSTRUCTOR:
        return constructor_field(pattern->constructor, index, pattern->component.type);
    case MATCH_TAG:
        return type_refined(type, pattern->component.position,
                            type_part(pattern->component.type, pattern->index));
    default:
        return type;
    }
}

static void collect(const TypedPattern *pattern, Variables *variables) {
    size_t count = pattern->kind == MATCH_CHOICE ? 1 : pattern->parts.count;
    for (size_t i = 0; i < count; i++) {
        collect(pattern->parts.items[i], variables);
    }
    if (pattern->kind == MATCH_AS || pattern_variable(pattern) != NULL) {
        VECTOR_PUSH(variables, pattern->variable);
    }
}

Variables pattern_variables(const TypedPattern *pattern) {
    Variables variables = {0};
    collect(pattern, &variables);
    return variables;
}
