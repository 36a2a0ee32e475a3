/* A hint may be an intersection, so each question is put to its components. */
#include "check/infer/hint.h"

#include "types/component.h"
#include "types/subtype.h"

static bool shows_shape(const Type *type) {
    return type != NULL && !type_is_blank(type);
}

const Type *part_of_blank(const Type *blank) {
    return blank->has_hole ? type_hole_new(symbol_of("_"))->type : type_error();
}

/* In `Rest & {at : {col : Int}}`, Rest may have more to say of any part. */
static bool has_unknown_side(const Type *type) {
    return type != NULL && type->has_unknown && type->width > 1 &&
           type_components_of_kind(type, TYPE_UNKNOWN).count > 0;
}

Hint hint_part(Hint whole, const Type *part) {
    whole.is_toward |= has_unknown_side(whole.type);
    return (Hint){.type = part,
                  .is_toward = whole.is_toward && shows_shape(part),
                  .is_withheld = whole.is_withheld};
}

Hint hint_toward(Hint whole) {
    whole.is_toward = shows_shape(whole.type);
    return whole;
}

/* What a hint with no shape says of any part: nothing, or that the part may be anything. */
static Hint shapeless_part(Hint hint) {
    return hint_part(hint, hint.type == NULL ? NULL : part_of_blank(hint.type));
}

Hint hint_field(Hint hint, const Symbol *label) {
    if (!shows_shape(hint.type)) {
        return shapeless_part(hint);
    }
    Components fields = type_fields(hint.type, label);
    return hint_part(hint, fields.count == 0 ? NULL : components_result(fields));
}

/* Tuples are not put together from several, so one that is expected is supplied whole. */
Hint hint_tuple_part(Hint hint, size_t index, size_t count) {
    if (!shows_shape(hint.type)) {
        return shapeless_part(hint);
    }
    Components tuples = type_components_of_kind(hint.type, TYPE_TUPLE);
    Types parts = {0};
    for (size_t i = 0; i < tuples.count; i++) {
        if (type_part_count(tuples.items[i].type) == count) {
            VECTOR_PUSH(&parts, type_part(tuples.items[i].type, index));
        }
    }
    if (parts.count == 0 || (tuples.count > 1 && !hint.is_toward)) {
        return hint_part(hint, NULL);
    }
    hint.is_toward = parts.count > 1;
    return hint_part(hint, type_intersect_all(parts));
}

Hint hint_element(Hint hint, const DataType *list) {
    if (!shows_shape(hint.type)) {
        return shapeless_part(hint);
    }
    Components data = type_components_of_kind(hint.type, TYPE_DATA);
    Types elements = {0};
    for (size_t i = 0; i < data.count; i++) {
        if (type_expanded(data.items[i].type)->data == list) {
            VECTOR_PUSH(&elements, type_part(data.items[i].type, 0));
        }
    }
    hint.is_toward = false; /* as for a tuple */
    return hint_part(hint, elements.count == 0 ? NULL : type_intersect_all(elements));
}

const Type *sole_shape(const Type *type, TypeKind kind) {
    if (type == NULL || type->width == 1) {
        return type != NULL && type_kind(type) == kind ? type : NULL;
    }
    Components alike = type_components_of_kind(type, kind);
    const Type *shape = NULL;
    for (size_t i = 0; i < alike.count; i++) {
        const Type *next = alike.items[i].type;
        if (shape == NULL || shape->is_top_like) {
            shape = next;
        } else if (!next->is_top_like) {
            if (!is_equivalent(type_part(shape, 0), type_part(next, 0)) ||
                type_abilities(shape) != type_abilities(next) || !type_same_head(shape, next)) {
                return NULL;
            }
            const Type *parts[] = {type_part(shape, 0),
                                   type_intersection(type_part(shape, 1), type_part(next, 1))};
            shape = type_with_parts(type_expanded(shape), parts);
        }
    }
    return shape;
}

const Type *type_untold(void) {
    return type_unknown_new(symbol_of("_"), type_top())->type;
}

const Type *parameters_only(const Type *type) {
    if (type_kind(type) != TYPE_FUNCTION && type_kind(type) != TYPE_FORALL) {
        return type_untold();
    }
    const Type *parts[] = {type_part(type, 0), parameters_only(type_part(type, 1))};
    return type_with_parts(type_expanded(type), parts);
}

bool is_polymorphic_data(const Type *type) {
    if (type_kind(type) != TYPE_FORALL) {
        return false;
    }
    const Type *body = type_part(type, 1);
    return (type_kind(body) == TYPE_DATA && body->loose_indices > 0) || is_polymorphic_data(body);
}
