/* Scopes are lists that share their tails, so each expression can keep the one it was made in. */
#include "scope.h"

#include "model.h"
#include "random.h"
#include "support/memory.h"

Scope scope_with(Scope scope, const char *text, const Shape *shape) {
    Binding *binding = NEW(Binding);
    *binding = (Binding){text, shape, scope.bindings};
    scope.bindings = binding;
    return scope;
}

Scope scope_with_fuel(Scope scope, size_t fuel) {
    scope.fuel = fuel < scope.fuel ? fuel : scope.fuel;
    return scope;
}

const Binding *scope_pick(Scope scope) {
    const Binding *binding = scope.bindings;
    while (binding != NULL && binding->next != NULL && chance(65)) {
        binding = binding->next;
    }
    return binding;
}

const Binding *scope_find(Scope scope, const Shape *shape) {
    const Binding *found = NULL;
    for (const Binding *binding = scope.bindings; binding != NULL; binding = binding->next) {
        if (model_converts(binding->shape, shape)) {
            found = binding;
            if (chance(60)) {
                break;
            }
        }
    }
    return found;
}

bool is_object(const Shape *shape) {
    if (shape->kind == SHAPE_AND) {
        return is_object(shape->parts[0]) && is_object(shape->parts[1]);
    }
    return shape->kind == SHAPE_FIELD ? shape->name[0] < 'x' : shape->kind == SHAPE_TOP;
}

/* A pattern passes over an alternative with a variable only if it is disjoint from it. */
static bool can_be_told_apart(const Shape *shape) {
    Shapes all = shape_alternatives(shape);
    for (size_t i = 0; i < all.count; i++) {
        bool has_variable = shape_contains(all.items[i], 1U << SHAPE_VARIABLE);
        for (size_t k = 0; k < all.count && has_variable; k++) {
            if (i != k && !model_is_disjoint(all.items[i], all.items[k])) {
                return false;
            }
        }
    }
    return true;
}

static bool is_inhabited(Scope scope, const Shape *shape) {
    switch (shape->kind) {
    case SHAPE_NEVER:
    case SHAPE_VARIABLE:
        return scope_find(scope, shape) != NULL;
    case SHAPE_FUNCTION:
        return is_inhabited(scope_with(scope, "", shape->parts[0]), shape->parts[1]);
    case SHAPE_FORALL:
        return is_inhabited(scope, shape->parts[1]);
    case SHAPE_TRAIT:
        return is_object(shape->parts[0]) && is_object(shape->parts[1]) &&
               is_inhabited(scope, shape->parts[1]);
    default:
        for (size_t i = 0; i < shape->count; i++) {
            if (!is_inhabited(scope, shape->parts[i])) {
                return false;
            }
        }
        return shape->kind != SHAPE_OR || can_be_told_apart(shape);
    }
}

bool scope_can_make(Scope scope, const Shape *shape) {
    return model_is_well_formed(shape) && is_inhabited(scope, shape);
}
