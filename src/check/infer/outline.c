/* Combining goes only as deep as there are parts that are not known. */
#include "check/infer/outline.h"

#include "support/table.h"
#include "types/component.h"
#include "types/subtype.h"

static const Type *combine(const Type *first, const Type *second, Table *done);

static const Type *combine_parts(const Type *first, const Type *second, Table *done) {
    Types parts = {0};
    for (size_t i = 0; i < first->count; i++) {
        VECTOR_PUSH(&parts, combine(first->parts[i], second->parts[i], done));
    }
    return type_with_parts(first, parts.items);
}

/* The narrower decides which components there are. */
static const Type *combine_components(const Type *first, const Type *second, Table *done) {
    bool is_second_narrower = second->width < first->width;
    Types components = components_types(type_components(is_second_narrower ? second : first));
    for (size_t i = 0; i < components.count; i++) {
        Components alike =
            type_components_like(is_second_narrower ? first : second, components.items[i]);
        for (size_t j = 0; j < alike.count; j++) {
            if (type_same_head(alike.items[j].type, components.items[i])) {
                components.items[i] = combine(components.items[i], alike.items[j].type, done);
            }
        }
    }
    return type_of_components(components);
}

static const Type *combine_shapes(const Type *first, const Type *second, Table *done) {
    if (first->kind == TYPE_RECURSIVE && second->kind == TYPE_RECURSIVE &&
        first->recursive == second->recursive) {
        return combine_parts(first, second, done);
    }
    if (first->width > 1 || second->width > 1) {
        return combine_components(first, second, done);
    }
    return type_same_head(first, second)
               ? combine_parts(type_expanded(first), type_expanded(second), done)
               : first;
}

/* `done` remembers pairs, as a type may be a small graph but a huge tree, or recursive. */
static const Type *combine(const Type *first, const Type *second, Table *done) {
    if (type_is_blank(first) || type_is_blank(second)) {
        return type_is_blank(first) && type_kind(second) != TYPE_ERROR ? second : first;
    }
    if (!first->has_error && !second->has_error) {
        return is_subtype(first, second) && !is_subtype(second, first) ? second : first;
    }
    if (table_get_pair(done, first, second) == NULL) {
        table_put_pair(done, first, second, first);
        table_put_pair(done, first, second, combine_shapes(first, second, done));
    }
    return table_get_pair(done, first, second);
}

const Type *outline_combine(const Type *first, const Type *second) {
    return combine(first, second, &(Table){0});
}
