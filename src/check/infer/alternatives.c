#include "check/infer/alternatives.h"

#include "check/infer/hint.h"
#include "types/subtype.h"
#include "types/union/cases.h"
#include "types/union/union.h"

static bool is_open(const Type *type) {
    return type_kind(type) == TYPE_UNKNOWN || type_kind(type) == TYPE_HOLE;
}

static bool has_component_like(const Type *type, const Type *component) {
    Components alike = type_components_like(type, component);
    for (size_t i = 0; i < alike.count; i++) {
        if (type_same_head(alike.items[i].type, component)) {
            return true;
        }
    }
    return false;
}

static bool has_shape_of(const Type *lower, const Type *upper) {
    Components wanted = type_components(upper);
    for (size_t i = 0; i < wanted.count; i++) {
        const Type *component = wanted.items[i].type;
        if (!is_open(component) && !component->is_top_like &&
            !has_component_like(lower, component)) {
            return false;
        }
    }
    return true;
}

/* Whether the parts of two single cases that are known let one be converted to the other. */
static bool may_hold(Bound bound) {
    bool is_upward = bound.variance != VARIANCE_CONTRAVARIANT;
    const Type *lower = is_upward ? bound.found : bound.pattern;
    const Type *upper = is_upward ? bound.pattern : bound.found;
    return has_shape_of(lower, upper) && (!is_complete(bound.pattern) || is_subtype(lower, upper));
}

static Bound between(Bound whole, const Type *pattern, const Type *found) {
    whole.pattern = pattern;
    whole.found = found;
    return whole;
}

/* Every case of a value must fit the pattern, but the pattern need fit only one that is expected.
 */
static Bounds match_one_pattern(Bound bound) {
    Types cases = type_cases(bound.found);
    bool takes_all = bound.variance == VARIANCE_COVARIANT;
    Bounds bounds = {0};
    for (size_t i = 0; i < cases.count; i++) {
        Bound part = between(bound, bound.pattern, cases.items[i]);
        if (takes_all || may_hold(part)) {
            VECTOR_PUSH(&bounds, part);
        }
    }
    return takes_all || bounds.count == 1 ? bounds : (Bounds){0};
}

/* Adds the bound for a case that was found, if one known pattern has its shape and it is news to
 * that. Returns whether any has. */
static bool match_case(Bounds *bounds, Bound bound, Types known) {
    Bounds matches = {0};
    for (size_t i = 0; i < known.count; i++) {
        Bound part = between(bound, known.items[i], bound.found);
        if (may_hold(part)) {
            if (is_complete(part.pattern)) {
                return true;
            }
            VECTOR_PUSH(&matches, part);
        }
    }
    if (matches.count == 1) {
        VECTOR_PUSH(bounds, matches.items[0]);
    }
    return matches.count > 0;
}

/* The unknown side of an intersection takes whole unions, as it does any other component. */
bool splits_into_cases(Bound bound) {
    bool has_open_side = type_components_of_kind(bound.pattern, TYPE_UNKNOWN).count > 0 ||
                         type_components_of_kind(bound.pattern, TYPE_HOLE).count > 0;
    if (has_open_side) {
        return type_kind(bound.found) == TYPE_UNION;
    }
    return type_has_cases(bound.pattern) || type_has_cases(bound.found);
}

Bounds match_alternatives(Bound bound) {
    if (!type_has_cases(bound.pattern)) {
        return match_one_pattern(bound);
    }
    Types patterns = type_cases(bound.pattern);
    Types known = {0};
    const Type *open = NULL;
    for (size_t i = 0; i < patterns.count; i++) {
        if (is_open(patterns.items[i])) {
            open = patterns.items[i];
        } else {
            VECTOR_PUSH(&known, patterns.items[i]);
        }
    }
    Types cases = type_is_empty(bound.found) ? (Types){0} : type_cases(bound.found);
    Bounds bounds = {0};
    Types left = {0};
    for (size_t i = 0; i < cases.count; i++) {
        if (!match_case(&bounds, between(bound, bound.pattern, cases.items[i]), known)) {
            VECTOR_PUSH(&left, cases.items[i]);
        }
    }
    if (known.count + 1 == patterns.count) { /* two are never guessed */
        Bound rest =
            between(bound, open, left.count == cases.count ? bound.found : type_union(left));
        rest.is_weak |= left.count == 0 || bound.variance == VARIANCE_CONTRAVARIANT;
        VECTOR_PUSH(&bounds, rest);
    }
    return bounds;
}
