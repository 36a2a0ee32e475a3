/* The compiler decides subtyping by gathering the components that could supply a result. This
 * splits the supertype until it is ordinary, and then looks for one component that is enough. */
#include "model.h"

#include <string.h>

bool model_is_top_like(const Shape *shape) {
    if (shape_has_result(shape)) {
        return model_is_top_like(shape_result(shape));
    }
    if (shape->kind != SHAPE_AND && shape->kind != SHAPE_TUPLE) {
        return shape->kind == SHAPE_TOP;
    }
    for (size_t i = 0; i < shape->count; i++) {
        if (!model_is_top_like(shape->parts[i])) {
            return false;
        }
    }
    return true;
}

/* One constructor of types, with the same label or name, whatever its parts. */
static bool have_same_head(const Shape *left, const Shape *right) {
    if (left->kind == SHAPE_VARIABLE) {
        return left == right;
    }
    return left->kind == right->kind && left->count == right->count &&
           (left->name == NULL || strcmp(left->name, right->name) == 0);
}

static bool have_same_fields(const Shape *left, const Shape *right) {
    Shapes fields = shape_components(left);
    for (size_t i = 0; i < fields.count; i++) {
        Shapes ours = shape_fields(left, fields.items[i]->name);
        Shapes theirs = shape_fields(right, fields.items[i]->name);
        for (size_t k = 0; k < ours.count; k++) {
            if (ours.count != theirs.count || !model_is_same(ours.items[k], theirs.items[k])) {
                return false;
            }
        }
    }
    return fields.count == shape_components(right).count;
}

bool model_is_same(const Shape *left, const Shape *right) {
    if (!have_same_head(left, right) || left->is_braced != right->is_braced) {
        return false;
    }
    if (left->is_braced) {
        return have_same_fields(left, right);
    }
    if (left->kind == SHAPE_FORALL) {
        return model_is_same(left->parts[0]->constraint, right->parts[0]->constraint) &&
               model_is_same(left->parts[1], shape_open(right, left->parts[0]));
    }
    for (size_t i = 0; i < left->count; i++) {
        if (!model_is_same(left->parts[i], right->parts[i])) {
            return false;
        }
    }
    return true;
}

bool model_split(const Shape *shape, const Shape **left, const Shape **right) {
    if (shape->kind == SHAPE_AND) {
        *left = shape->parts[0];
        *right = shape->parts[1];
        return true;
    }
    if (!shape_has_result(shape) || !model_split(shape_result(shape), left, right)) {
        return false;
    }
    *left = shape_with_result(shape, *left);
    *right = shape_with_result(shape, *right);
    return true;
}

static bool parts_hold(bool (*relation)(const Shape *, const Shape *), const Shape *left,
                       const Shape *right) {
    for (size_t i = 0; i < left->count; i++) {
        if (!relation(left->parts[i], right->parts[i])) {
            return false;
        }
    }
    return true;
}

static bool is_subtype_under_head(const Shape *from, const Shape *to) {
    switch (to->kind) {
    case SHAPE_FUNCTION:
    case SHAPE_TRAIT:
        return model_is_subtype(to->parts[0], from->parts[0]) &&
               model_is_subtype(from->parts[1], to->parts[1]);
    case SHAPE_FORALL:
        return model_is_subtype(to->parts[0]->constraint, from->parts[0]->constraint) &&
               model_is_subtype(shape_open(from, to->parts[0]), to->parts[1]);
    case SHAPE_REF:
    case SHAPE_ARRAY:
        return model_is_same(from, to);
    case SHAPE_DATA:
        return parts_hold(to->data->is_covariant ? model_is_subtype : model_is_same, from, to);
    default:
        return parts_hold(model_is_subtype, from, to);
    }
}

bool model_is_subtype(const Shape *from, const Shape *to) {
    const Shape *left = NULL;
    const Shape *right = NULL;
    if (model_split(to, &left, &right)) {
        return model_is_subtype(from, left) && model_is_subtype(from, right);
    }
    if (model_is_top_like(to)) {
        return true;
    }
    if (from->kind == SHAPE_AND) {
        return model_is_subtype(from->parts[0], to) || model_is_subtype(from->parts[1], to);
    }
    return have_same_head(from, to) && is_subtype_under_head(from, to);
}

static bool is_kept_from(const Shape *shape, const Shape *other) {
    return shape->kind == SHAPE_VARIABLE && model_is_subtype(shape->constraint, other);
}

static bool are_disjoint_under_head(const Shape *left, const Shape *right) {
    if (left->kind == SHAPE_FORALL) {
        const Shape *variable = shape_variable(
            shape_and(left->parts[0]->constraint, right->parts[0]->constraint, false));
        const Shape *body = shape_open(left, variable);
        return model_is_disjoint(body, shape_open(right, variable));
    }
    if (shape_has_result(left)) {
        return model_is_disjoint(shape_result(left), shape_result(right));
    }
    return left->kind == SHAPE_TUPLE && parts_hold(model_is_disjoint, left, right);
}

bool model_is_disjoint(const Shape *left, const Shape *right) {
    if (model_is_top_like(left) || model_is_top_like(right)) {
        return true;
    }
    if (left->kind == SHAPE_AND) {
        return model_is_disjoint(left->parts[0], right) && model_is_disjoint(left->parts[1], right);
    }
    if (right->kind == SHAPE_AND) {
        return model_is_disjoint(left, right->parts[0]) && model_is_disjoint(left, right->parts[1]);
    }
    if (left->kind == SHAPE_VARIABLE || right->kind == SHAPE_VARIABLE) {
        return left != right && (is_kept_from(left, right) || is_kept_from(right, left));
    }
    return !have_same_head(left, right) || are_disjoint_under_head(left, right);
}

bool model_is_well_formed(const Shape *shape) {
    for (size_t i = 0; i < shape->count; i++) {
        if (!model_is_well_formed(shape->parts[i])) {
            return false;
        }
    }
    if (shape->kind == SHAPE_FORALL) {
        return model_is_well_formed(shape->parts[0]->constraint);
    }
    return shape->kind != SHAPE_AND || model_is_disjoint(shape->parts[0], shape->parts[1]);
}
