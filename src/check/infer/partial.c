/* Both functions go only as deep as there are parts that are not known. */
#include "check/infer/partial.h"

#include "types/component.h"
#include "types/subtype.h"

enum {
    MOST_STEPS = 1000 * 1000
};

/* A type may be a small graph but a huge tree, or recursive. */
static bool can_go_on(size_t *steps) {
    return ++*steps <= MOST_STEPS;
}

static const Type *combine(const Type *first, const Type *second, size_t *steps);

static const Type *combine_parts(const Type *first, const Type *second, size_t *steps) {
    Types parts = {0};
    for (size_t i = 0; i < first->count; i++) {
        VECTOR_PUSH(&parts, combine(first->parts[i], second->parts[i], steps));
    }
    return type_with_parts(first, parts.items);
}

/* The narrower decides which components there are. */
static const Type *combine_components(const Type *first, const Type *second, size_t *steps) {
    bool is_second_narrower = second->width < first->width;
    Types components = components_types(type_components(is_second_narrower ? second : first));
    for (size_t i = 0; i < components.count; i++) {
        Components alike =
            type_components_like(is_second_narrower ? first : second, components.items[i]);
        for (size_t j = 0; j < alike.count; j++) {
            if (type_same_head(alike.items[j].type, components.items[i])) {
                components.items[i] = combine(components.items[i], alike.items[j].type, steps);
            }
        }
    }
    return type_of_components(components);
}

static const Type *combine(const Type *first, const Type *second, size_t *steps) {
    if (type_is_blank(first) || type_is_blank(second)) {
        return type_is_blank(first) ? second : first;
    }
    if (!first->has_error && !second->has_error) {
        return is_subtype(first, second) && !is_subtype(second, first) ? second : first;
    }
    if (first == second || !can_go_on(steps)) {
        return first;
    }
    if (first->kind == TYPE_RECURSIVE && second->kind == TYPE_RECURSIVE &&
        first->recursive == second->recursive) {
        return combine_parts(first, second, steps);
    }
    if (first->width > 1 || second->width > 1) {
        return combine_components(first, second, steps);
    }
    return type_same_head(first, second)
               ? combine_parts(type_expanded(first), type_expanded(second), steps)
               : first;
}

const Type *partial_combine(const Type *first, const Type *second) {
    size_t steps = 0;
    return combine(first, second, &steps);
}

static const Type *add_holes(const Type *type, TypeVariables *holes, size_t *steps) {
    if (!type->has_error || !can_go_on(steps)) {
        return type;
    }
    if (type_is_blank(type)) {
        VECTOR_PUSH(holes, type_hole_new(symbol_of("_")));
        return VECTOR_LAST(holes)->type;
    }
    Types parts = {0};
    for (size_t i = 0; i < type->count; i++) {
        VECTOR_PUSH(&parts, add_holes(type->parts[i], holes, steps));
    }
    return type_with_parts(type, parts.items);
}

const Type *partial_with_holes(const Type *type, TypeVariables *holes) {
    size_t steps = 0;
    return add_holes(type->plain, holes, &steps);
}
