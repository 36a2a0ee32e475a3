/* A component of one type that overlaps a component of the other is fused with it. The rest are
 * set side by side. */
#include "types/bound.h"

#include "types/component.h"
#include "types/disjoint.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/union/union.h"
#include "types/variance.h"

/* Two recursive types may never stop overlapping. */
enum {
    MOST_STEPS = 100 * 1000
};

static const Type *meet(const Type *left, const Type *right, size_t *steps);

static bool is_not_above(const Type *component, const void *other) {
    return !is_subtype(other, component);
}

/* A supertype of both: the components of the first that the second has too. */
static const Type *shared_part(const Type *left, const Type *right) {
    return is_subtype(left, right) ? right : type_filter(left, is_not_above, right);
}

static bool is_not_implied(const Type *component, const void *other) {
    return !is_subtype_without_unions(other, component);
}

/* The same for constraints, in which `|` is read as `&`. */
static const Type *shared_constraint(const Type *left, const Type *right) {
    return is_subtype_without_unions(left, right)
               ? right
               : type_filter(type_unions_as_intersections(left), is_not_implied, right);
}

static const Type *fuse_foralls(const Type *left, const Type *right, size_t *steps) {
    TypeVariable *variable =
        type_variable_under(left, shared_constraint(type_constraint(left), type_constraint(right)));
    variable->abilities = type_abilities(left) & type_abilities(right);
    const Type *body =
        meet(type_open(left, variable->type), type_open(right, variable->type), steps);
    return body == NULL ? NULL : type_forall(variable, body);
}

static const Type *fuse_part(const Type *left, const Type *right, size_t index, size_t *steps) {
    const Type *first = type_part(left, index);
    const Type *second = type_part(right, index);
    switch (variance_of_part(left, index, VARIANCE_COVARIANT)) {
    case VARIANCE_COVARIANT:
        return meet(first, second, steps);
    case VARIANCE_CONTRAVARIANT:
        return shared_part(first, second);
    default:
        return is_equivalent(first, second) ? first : NULL;
    }
}

static void add_those_below(Types *kept, const Type *type, const Type *other) {
    Types alternatives = type_alternatives(type);
    for (size_t i = 0; i < alternatives.count; i++) {
        if (is_subtype(alternatives.items[i], other)) {
            VECTOR_PUSH(kept, alternatives.items[i]);
        }
    }
}

/* The alternatives of each that fit the other. */
static const Type *fuse_unions(const Type *left, const Type *right) {
    Types kept = {0};
    add_those_below(&kept, left, right);
    add_those_below(&kept, right, left);
    return kept.count == 0 ? NULL : type_join(kept);
}

/* One component below two that overlap. */
static const Type *fuse(const Type *left, const Type *right, size_t *steps) {
    if (is_subtype(left, right) || is_subtype(right, left)) {
        return is_subtype(left, right) ? left : right;
    }
    if (type_kind(left) == TYPE_UNION || type_kind(right) == TYPE_UNION) {
        return fuse_unions(left, right);
    }
    if (!type_same_head(left, right)) {
        return NULL;
    }
    if (type_kind(left) == TYPE_FORALL) {
        return fuse_foralls(left, right, steps);
    }
    Types parts = type_parts(left);
    for (size_t i = 0; i < parts.count; i++) {
        parts.items[i] = fuse_part(left, right, i, steps);
        if (parts.items[i] == NULL) {
            return NULL;
        }
    }
    return type_with_parts(type_expanded(left), parts.items);
}

/* Adds a component to disjoint ones, in the place of the first that it overlaps. */
static bool absorb(Types *components, const Type *added, size_t *steps) {
    Types kept = {0};
    size_t place = SIZE_MAX;
    for (size_t i = 0; i < components->count && added != NULL; i++) {
        const Type *component = components->items[i];
        if (is_disjoint(component, added)) {
            VECTOR_PUSH(&kept, component);
            continue;
        }
        added = fuse(component, added, steps);
        if (place == SIZE_MAX) {
            place = kept.count;
            VECTOR_PUSH(&kept, component);
        }
    }
    if (place == SIZE_MAX) {
        VECTOR_PUSH(&kept, added);
    } else {
        kept.items[place] = added;
    }
    *components = kept;
    return added != NULL;
}

static const Type *meet(const Type *left, const Type *right, size_t *steps) {
    if (is_disjoint(left, right)) {
        return type_intersection(left, right);
    }
    if (is_subtype(left, right) || is_subtype(right, left)) {
        return is_subtype(left, right) ? left : right;
    }
    Types components = components_types(type_components(left));
    Components added = type_components(right);
    for (size_t i = 0; i < added.count; i++) {
        if (++*steps > MOST_STEPS || !absorb(&components, added.items[i].type, steps)) {
            return NULL;
        }
    }
    return type_of_components(components);
}

const Type *type_meet(const Type *left, const Type *right) {
    size_t steps = 0;
    return meet(left, right, &steps);
}

const Type *type_meet_all(Types types) {
    const Type *all = types.count == 0 ? type_top() : types.items[0];
    for (size_t i = 1; i < types.count && all != NULL; i++) {
        all = type_meet(all, types.items[i]);
    }
    return all;
}
