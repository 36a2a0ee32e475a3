/* Laying a type with unknowns over a type that was found, to see what the unknowns could be. */
#include "check/infer/solver.h"
#include "support/table.h"
#include "types/component.h"
#include "types/disjoint.h"
#include "types/substitute.h"
#include "types/subtype.h"

/* Below this depth, visiting a shared part again costs less than remembering it. */
enum {
    SHALLOW_DEPTH = 3
};

/* Unfolding a recursive type whose parts overlap may never repeat itself. */
enum {
    MOST_PAIRS = 1000 * 1000
};

typedef struct {
    Solver *solver;
    Table seen[VARIANCE_INVARIANT + 1];
} Gathering;

static void gather(Gathering *gathering, Relation relation);

static void add_candidate(Solver *solver, Relation relation) {
    if (relation.found->has_unknown || relation.found->loose_indices > 0 ||
        (relation.skips_errors && relation.found->has_error)) {
        return;
    }
    for (size_t i = 0; i < solver->unknowns.count; i++) {
        if (solver->unknowns.items[i] != type_expanded(relation.pattern)->variable) {
            continue;
        }
        bool is_loose_bound = relation.is_partial && relation.variance == VARIANCE_CONTRAVARIANT;
        Candidate candidate = {relation.found, relation.variance,
                               relation.is_weak || is_loose_bound};
        Candidates *candidates = &solver->candidates.items[i];
        for (size_t j = 0; j < candidates->count; j++) {
            Candidate known = candidates->items[j];
            if (type_same(known.type, candidate.type) && known.variance == candidate.variance &&
                known.is_weak == candidate.is_weak) {
                return;
            }
        }
        VECTOR_PUSH(candidates, candidate);
    }
}

static void gather_part(Gathering *gathering, Relation whole, size_t index, const Type *found) {
    Relation part = whole;
    part.pattern = type_part(whole.pattern, index);
    part.found = found;
    if (type_kind(whole.pattern) == TYPE_FORALL && index == 1 && part.pattern->has_recursion) {
        part.pattern = type_open_blurred(whole.pattern);
        part.found = type_open_blurred(type_binder(NULL, type_top(), found));
    }
    part.variance = variance_of_part(whole.pattern, index, whole.variance);
    gather(gathering, part);
}

/* Of overloaded functions, only those that accept the parameter say anything of the result. While
 * the parameter is unknown, what they say is weak. */
static void gather_functions(Gathering *gathering, Relation relation, Components alike) {
    const Type *parameter = type_part(relation.pattern, 0);
    bool is_overloaded = alike.count > 1 && relation.variance == VARIANCE_COVARIANT;
    if (is_overloaded && parameter->has_unknown) {
        relation.is_weak = true;
        gathering->solver->is_provisional = true;
    }
    Types results = {0};
    for (size_t i = 0; i < alike.count; i++) {
        const Type *function = alike.items[i].type;
        if (!is_overloaded || parameter->has_unknown ||
            is_subtype(parameter, type_part(function, 0))) {
            gather_part(gathering, relation, 0, type_part(function, 0));
            VECTOR_PUSH(&results, type_part(function, 1));
        }
    }
    if (results.count > 0) {
        gather_part(gathering, relation, 1, type_intersect_all(results));
    }
}

/* The pattern is one component, and not an unknown. */
static void gather_component(Gathering *gathering, Relation relation) {
    TypeKind kind = type_kind(relation.pattern);
    if (kind == TYPE_RECORD) {
        Components fields = type_fields(relation.found, field_label(relation.pattern));
        if (fields.count > 0) {
            gather_part(gathering, relation, 0, components_result(fields));
        }
        return;
    }
    Components alike = type_components_of_kind(relation.found, kind);
    if (kind == TYPE_FUNCTION || kind == TYPE_TRAIT || kind == TYPE_FORALL) {
        gather_functions(gathering, relation, alike);
        return;
    }
    for (size_t i = 0; i < alike.count; i++) {
        if (type_same_head(alike.items[i].type, relation.pattern)) {
            for (size_t j = 0; j < type_part_count(relation.pattern); j++) {
                gather_part(gathering, relation, j, type_part(alike.items[i].type, j));
            }
            return;
        }
    }
}

static bool is_claimed(const Type *component, const void *claimants) {
    const Types *others = claimants;
    for (size_t i = 0; i < others->count; i++) {
        const Type *other = others->items[i];
        if (!other->has_unknown) {
            if (type_same(other, component) ||
                (type_kind(other) == type_kind(component) && type_kind(other) != TYPE_VARIABLE &&
                 !is_disjoint(other, component))) {
                return true;
            }
        } else if (type_same_head(other, component) &&
                   (type_kind(other) != TYPE_RECORD ||
                    field_label(other) == field_label(component))) {
            return true;
        }
    }
    return false;
}

/* The components that none of `others` accounts for. What a cell holds keeps its grouping. */
static const Type *remainder_of(Relation relation, Types others) {
    const Type *rest = type_filter(relation.found, is_claimed, &others);
    if (relation.variance == VARIANCE_INVARIANT) {
        return rest;
    }
    return type_of_components(components_types(type_components(rest)));
}

/* One unknown among the components takes what the others leave. Two are never guessed. */
static void gather_intersection(Gathering *gathering, Relation relation) {
    Components components = type_components(relation.pattern);
    Types unknowns = {0};
    Types others = {0};
    for (size_t i = 0; i < components.count; i++) {
        Relation part = relation;
        part.pattern = components.items[i].type;
        if (type_kind(part.pattern) == TYPE_UNKNOWN) {
            VECTOR_PUSH(&unknowns, part.pattern);
        } else {
            VECTOR_PUSH(&others, part.pattern);
            gather(gathering, part);
        }
    }
    gathering->solver->is_provisional |= unknowns.count > 0;
    if (unknowns.count == 1) {
        relation.pattern = unknowns.items[0];
        relation.found = remainder_of(relation, others);
        /* An expected type may leave out much of what a result has. */
        relation.is_weak |= relation.variance == VARIANCE_CONTRAVARIANT;
        add_candidate(gathering->solver, relation);
    }
}

/* What was found is an error, so every unknown here may be one, and needs no message. */
static void gather_error(Solver *solver, Relation relation) {
    TypeVariables variables = {0};
    type_collect_variables(relation.pattern, &variables);
    relation.is_weak = true;
    for (size_t i = 0; i < variables.count; i++) {
        relation.pattern = variables.items[i]->type;
        add_candidate(solver, relation);
    }
}

static bool is_repeat(Gathering *gathering, Relation relation) {
    if (relation.pattern->depth <= SHALLOW_DEPTH && !relation.pattern->has_recursion) {
        return false;
    }
    Table *seen = &gathering->seen[relation.variance];
    if (seen->count > MOST_PAIRS) {
        return true;
    }
    bool is_seen = table_get_pair(seen, relation.pattern, relation.found) != NULL;
    table_put_pair(seen, relation.pattern, relation.found, relation.pattern);
    return is_seen;
}

static void gather(Gathering *gathering, Relation relation) {
    if (!relation.pattern->has_unknown || is_repeat(gathering, relation)) {
        return;
    }
    if (type_is_blank(relation.found)) {
        gather_error(gathering->solver, relation);
    } else if (type_kind(relation.pattern) == TYPE_UNKNOWN) {
        add_candidate(gathering->solver, relation);
    } else if (relation.pattern->width > 1) {
        gather_intersection(gathering, relation);
    } else {
        gather_component(gathering, relation);
    }
}

void gather_candidates(Solver *solver, Relation relation) {
    Gathering gathering = {.solver = solver};
    relation.pattern = solver_apply(solver, relation.pattern);
    gather(&gathering, relation);
}
