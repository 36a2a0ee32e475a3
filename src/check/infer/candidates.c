/* Laying a type with unknowns over a type that was found, to see what one of them could be. */
#include "check/infer/alternatives.h"
#include "check/infer/hint.h"
#include "check/infer/operators.h"
#include "check/infer/store.h"
#include "support/table.h"
#include "types/component.h"
#include "types/difference.h"
#include "types/operator.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/union/union.h"

/* Below this depth, visiting a shared part again costs less than remembering it. */
enum {
    SHALLOW_DEPTH = 3
};

/* Unfolding a recursive type whose parts overlap may never repeat itself. */
enum {
    MOST_PAIRS = 1000 * 1000
};

typedef struct {
    TypeStore *store;
    Unknown *unknown; /* NULL if the bound is only being split, into `parts` */
    Candidates candidates;
    Bounds parts;
    Table seen[VARIANCE_INVARIANT + 1];
} Gathering;

static void gather(Gathering *gathering, Bound bound);

static bool is_open(const Type *type) {
    return type_kind(type) == TYPE_UNKNOWN || type_kind(type) == TYPE_HOLE;
}

static bool is_sought(const Gathering *gathering, const TypeVariable *variable) {
    return variable == gathering->unknown->variable || variable == gathering->unknown->urgent;
}

static void add_candidate(Gathering *gathering, Bound bound) {
    if (bound.found->has_unknown || bound.found->loose_indices > 0) {
        return;
    }
    bool is_loose_bound = bound.is_toward && bound.variance == VARIANCE_CONTRAVARIANT;
    Candidate candidate = {.type = bound.found,
                           .variance = bound.variance,
                           .is_weak = bound.is_weak || is_loose_bound,
                           .is_outline = bound.is_drafted && bound.found->has_error};
    for (size_t i = 0; i < gathering->candidates.count; i++) {
        Candidate known = gathering->candidates.items[i];
        if (type_same(known.type, candidate.type) && known.variance == candidate.variance &&
            known.is_weak == candidate.is_weak && known.is_outline == candidate.is_outline) {
            return;
        }
    }
    VECTOR_PUSH(&gathering->candidates, candidate);
}

static void gather_part(Gathering *gathering, Bound whole, size_t index, const Type *found) {
    Bound part = whole;
    part.pattern = type_part(whole.pattern, index);
    part.found = found;
    if (part.pattern->kind == TYPE_OPERATOR) {
        part.pattern = part.pattern->plain; /* which is F, if it is only `F[_]` */
    }
    if (type_kind(whole.pattern) == TYPE_FORALL && index == 1 && part.pattern->has_recursion) {
        part.pattern = type_open_blurred(whole.pattern);
        part.found = type_open_blurred(type_binder(NULL, 0, type_top(), found));
    }
    part.variance = variance_of_part(whole.pattern, index, whole.variance);
    gather(gathering, part);
}

/* Of overloaded functions, only those that accept the parameter say anything of the result. While
 * the parameter is unknown, what they say is weak. */
static void gather_functions(Gathering *gathering, Bound bound, Components alike) {
    const Type *parameter = type_part(bound.pattern, 0);
    bool is_overloaded = alike.count > 1 && bound.variance == VARIANCE_COVARIANT;
    if (is_overloaded && parameter->has_unknown) {
        bound.is_weak = true;
    }
    Types results = {0};
    for (size_t i = 0; i < alike.count; i++) {
        const Type *function = alike.items[i].type;
        if (!is_overloaded || parameter->has_unknown ||
            is_subtype(parameter, type_part(function, 0))) {
            gather_part(gathering, bound, 0, type_part(function, 0));
            VECTOR_PUSH(&results, type_part(function, 1));
        }
    }
    if (results.count > 0) {
        gather_part(gathering, bound, 1, type_intersect_all(results));
    }
}

/* `F[A]`, where F is not settled. What is found for it here counts only if nothing else does. */
static void gather_operator(Gathering *gathering, Bound bound) {
    if (gathering->unknown != NULL && is_sought(gathering, type_part(bound.pattern, 0)->variable)) {
        bound.found = operator_written_in(bound.found, type_part_count(bound.pattern) - 1);
        bound.variance = VARIANCE_INVARIANT;
        bound.is_weak = true;
        if (bound.found != NULL) {
            add_candidate(gathering, bound);
        }
    }
}

static bool has_open_head(const Type *type) {
    return type_kind(type) == TYPE_APPLICATION && is_open(type_part(type, 0));
}

/* The pattern is one component, and not an unknown. */
static void gather_component(Gathering *gathering, Bound bound) {
    TypeKind kind = type_kind(bound.pattern);
    if (has_open_head(bound.pattern)) {
        gather_operator(gathering, bound);
        return;
    }
    if (kind == TYPE_RECORD) {
        Components fields = type_fields(bound.found, field_label(bound.pattern));
        const Type *omitted = omitted_alternative(field_type(bound.pattern));
        if (fields.count > 0) {
            gather_part(gathering, bound, 0, components_result(fields));
        } else if (omitted != NULL && bound.variance == VARIANCE_COVARIANT) {
            bound.is_weak = true;
            gather_part(gathering, bound, 0, omitted);
        }
        return;
    }
    Components alike = type_components_of_kind(bound.found, kind);
    if (kind == TYPE_FUNCTION || kind == TYPE_TRAIT || kind == TYPE_FORALL) {
        gather_functions(gathering, bound, alike);
        return;
    }
    for (size_t i = 0; i < alike.count; i++) {
        bool is_other_variable = kind == TYPE_APPLICATION &&
                                 type_part(alike.items[i].type, 0) != type_part(bound.pattern, 0);
        if (type_same_head(alike.items[i].type, bound.pattern) && !is_other_variable) {
            for (size_t j = 0; j < type_part_count(bound.pattern); j++) {
                gather_part(gathering, bound, j, type_part(alike.items[i].type, j));
            }
            return;
        }
    }
}

/* A variable that only might overlap the known side is not claimed, for the constraint to refuse.
 */
static bool is_claimed(const Type *component, const void *known) {
    Components alike = type_components_like(known, component);
    for (size_t i = 0; i < alike.count; i++) {
        const Type *other = alike.items[i].type;
        if (type_same(other, component) ||
            (!type_is_abstract(other) && !is_disjoint(other, component))) {
            return true;
        }
    }
    return false;
}

/* What the known side leaves: the components that it does not claim, and what it leaves inside
 * those that it does, if the constraint allows that. What a cell holds keeps its grouping. */
static const Type *remainder_of(const Gathering *gathering, Bound bound, const Type *known) {
    const Type *constraint =
        store_apply(gathering->store, gathering->unknown->variable->constraint);
    const Type *rest =
        type_filter(bound.found, is_claimed, type_replace_unknowns(known, type_never()));
    Difference difference = type_difference(bound.found, known);
    if (difference.blocked == NULL && !is_subtype(rest, difference.rest) &&
        is_disjoint(difference.rest, type_replace_unknowns(constraint, type_never()))) {
        rest = difference.rest;
    }
    if (bound.variance == VARIANCE_INVARIANT) {
        return rest;
    }
    return type_of_components(components_types(type_components(rest)));
}

/* One unknown among the components takes what the others leave. Two are never guessed. */
static void gather_intersection(Gathering *gathering, Bound bound) {
    Components components = type_components(bound.pattern);
    Types known = {0};
    bool has_sought = false;
    for (size_t i = 0; i < components.count; i++) {
        Bound part = bound;
        part.pattern = components.items[i].type;
        if (is_open(part.pattern)) {
            has_sought |= is_sought(gathering, type_expanded(part.pattern)->variable);
        } else {
            VECTOR_PUSH(&known, part.pattern);
            gather(gathering, part);
        }
    }
    if (has_sought && known.count + 1 < components.count) {
        gathering->unknown->shares_intersection = true;
    } else if (has_sought) {
        bound.found = remainder_of(gathering, bound, type_intersect_all(known));
        /* An expected type may leave out much of what a result has. */
        bound.is_weak |= bound.variance == VARIANCE_CONTRAVARIANT;
        add_candidate(gathering, bound);
    }
}

/* What was found has no shape, so an unknown in the pattern may be anything, and needs no message.
 */
static void gather_blank(Gathering *gathering, Bound bound) {
    TypeVariables variables = {0};
    type_collect_variables(bound.pattern, &variables);
    bound.found = is_open(bound.pattern) ? bound.found : type_error();
    bound.is_weak = true;
    for (size_t i = 0; i < variables.count; i++) {
        if (is_sought(gathering, variables.items[i])) {
            add_candidate(gathering, bound);
        }
    }
}

static bool is_repeat(Gathering *gathering, Bound bound) {
    if (bound.pattern->depth <= SHALLOW_DEPTH && !bound.pattern->has_recursion) {
        return false;
    }
    Table *seen = &gathering->seen[bound.variance];
    if (seen->count > MOST_PAIRS) {
        return true;
    }
    bool is_seen = table_get_pair(seen, bound.pattern, bound.found) != NULL;
    table_put_pair(seen, bound.pattern, bound.found, bound.pattern);
    return is_seen;
}

/* Not where a hole has still to show what is laid over what. */
static bool can_be_split(Bound bound) {
    return type_kind(bound.found) != TYPE_ERROR && !is_open(bound.pattern) &&
           !has_open_head(bound.pattern) &&
           type_components_of_kind(bound.pattern, TYPE_HOLE).count == 0 &&
           type_components_of_kind(bound.pattern, TYPE_UNKNOWN).count == 0 &&
           type_components_of_kind(bound.found, TYPE_HOLE).count == 0;
}

static void gather(Gathering *gathering, Bound bound) {
    if (is_complete(bound.pattern) || is_repeat(gathering, bound)) {
        return;
    }
    Bounds named = bounds_from_names(bound);
    for (size_t i = 0; i < named.count; i++) {
        gather(gathering, named.items[i]);
    }
    if (gathering->unknown == NULL && !can_be_split(bound)) {
        VECTOR_PUSH(&gathering->parts, bound);
    } else if (type_is_blank(bound.found)) {
        gather_blank(gathering, bound);
    } else if (is_open(bound.pattern)) {
        if (is_sought(gathering, type_expanded(bound.pattern)->variable)) {
            add_candidate(gathering, bound);
        }
    } else if (splits_into_cases(bound)) {
        Bounds parts = match_alternatives(bound);
        for (size_t i = 0; i < parts.count; i++) {
            gather(gathering, parts.items[i]);
        }
    } else if (bound.pattern->width > 1) {
        gather_intersection(gathering, bound);
    } else {
        gather_component(gathering, bound);
    }
}

Bounds split_bound(Bound bound) {
    Gathering gathering = {0};
    gather(&gathering, bound);
    return gathering.parts;
}

Candidates candidates_since(TypeStore *store, Unknown *unknown, size_t earlier) {
    Candidates candidates = {0};
    for (size_t i = earlier; i < unknown->bounds.count && unknown->solution == NULL; i++) {
        Gathering gathering = {.store = store, .unknown = unknown, .candidates = candidates};
        Bound bound = unknown->bounds.items[i];
        bound.pattern = store_apply(store, bound.pattern);
        bound.found = store_apply(store, bound.found);
        gather(&gathering, bound);
        candidates = gathering.candidates;
    }
    return candidates;
}

Candidates candidates_of(TypeStore *store, Unknown *unknown) {
    return candidates_since(store, unknown, 0);
}
