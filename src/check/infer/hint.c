/* A hint may be an intersection, so each question is put to its components. */
#include "check/infer/hint.h"

#include "support/memory.h"
#include "types/component.h"
#include "types/subtype.h"

/* `whole & rest`, for this unknown, is the hint toward `whole`. */
static const Type *unknown_rest(void) {
    static const Type *rest;
    if (rest == NULL) {
        memory_register_cache((void *)&rest, sizeof(const Type *));
        rest = type_unknown_new(symbol_of("..."), type_top())->type;
    }
    return rest;
}

bool hint_is_toward(const Type *hint) {
    return hint != NULL && hint->kind == TYPE_INTERSECTION && hint->parts[1] == unknown_rest();
}

const Type *hint_whole(const Type *hint) {
    return hint_is_toward(hint) ? hint->parts[0] : hint;
}

const Type *hint_toward(const Type *whole) {
    if (whole == NULL || type_is_blank(whole) || hint_is_toward(whole)) {
        return whole;
    }
    return type_intersection(whole, unknown_rest());
}

static const Type *shape_toward(const Type *whole, TypeKind kind) {
    const Type *shape = hint_shape(whole, kind);
    if (shape == NULL) {
        return NULL;
    }
    const Type *parts[] = {type_part(shape, 0), hint_toward(type_part(shape, 1))};
    return type_with_parts(type_expanded(shape), parts);
}

const Type *hint_shape(const Type *hint, TypeKind kind) {
    if (hint_is_toward(hint)) {
        return shape_toward(hint_whole(hint), kind);
    }
    if (hint == NULL || hint->width == 1) {
        return hint != NULL && type_kind(hint) == kind ? hint : NULL;
    }
    Components alike = type_components_of_kind(hint, kind);
    const Type *shape = NULL;
    for (size_t i = 0; i < alike.count; i++) {
        const Type *next = alike.items[i].type;
        if (shape == NULL || shape->is_top_like) {
            shape = next;
        } else if (!next->is_top_like) {
            if (!is_equivalent(type_part(shape, 0), type_part(next, 0))) {
                return NULL;
            }
            const Type *parts[] = {type_part(shape, 0),
                                   type_intersection(type_part(shape, 1), type_part(next, 1))};
            shape = type_with_parts(type_expanded(shape), parts);
        }
    }
    return shape;
}

static bool says_nothing_of_parts(const Type *hint) {
    return hint == NULL || type_is_blank(hint);
}

const Type *hint_field(const Type *hint, const Symbol *label) {
    if (says_nothing_of_parts(hint)) {
        return hint;
    }
    Components fields = type_fields(hint_whole(hint), label);
    const Type *field = fields.count == 0 ? NULL : components_result(fields);
    return hint_is_toward(hint) ? hint_toward(field) : field;
}

const Type *hint_tuple_part(const Type *hint, size_t index, size_t count) {
    if (says_nothing_of_parts(hint)) {
        return hint;
    }
    Components tuples = type_components_of_kind(hint, TYPE_TUPLE);
    Types parts = {0};
    for (size_t i = 0; i < tuples.count; i++) {
        if (type_part_count(tuples.items[i].type) == count) {
            VECTOR_PUSH(&parts, type_part(tuples.items[i].type, index));
        }
    }
    if (parts.count > 1 && hint_is_toward(hint)) {
        return hint_toward(type_intersect_all(parts));
    }
    return parts.count == 1 && (tuples.count == 1 || hint_is_toward(hint)) ? parts.items[0] : NULL;
}

const Type *hint_element(const Type *hint, const DataType *list) {
    if (says_nothing_of_parts(hint)) {
        return hint;
    }
    Components data = type_components_of_kind(hint, TYPE_DATA);
    Types elements = {0};
    for (size_t i = 0; i < data.count; i++) {
        if (type_expanded(data.items[i].type)->data == list) {
            VECTOR_PUSH(&elements, type_part(data.items[i].type, 0));
        }
    }
    return elements.count == 0 ? NULL : type_intersect_all(elements);
}

const Type *hint_nothing(void) {
    return type_unknown_new(symbol_of("_"), type_top())->type;
}

const Type *hint_parameters_only(const Type *type) {
    if (type_kind(type) != TYPE_FUNCTION && type_kind(type) != TYPE_FORALL) {
        return hint_nothing();
    }
    const Type *parts[] = {type_part(type, 0), hint_parameters_only(type_part(type, 1))};
    return type_with_parts(type_expanded(type), parts);
}
