/* Taking one type out of another, component by component.
 *
 * With recursive types the same pair can come up again inside itself. What is left of that pair is
 * then a new recursive type, which is a draft (recursive.h) until the whole difference is known. */
#include "types/difference.h"

#include "support/fatal.h"
#include "support/memory.h"
#include "types/component.h"
#include "types/inquiry.h"
#include "types/operator.h"
#include "types/print/print.h"
#include "types/recursive.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/union/union.h"

/* Under a `forall`, pairs can go on differing in their variables. */
enum {
    MOST_DEPTH = 1000
};

/* A pair of types that has been met. */
typedef struct {
    TypeVariables variables;
    const Type *rest;     /* NULL until it is known */
    RecursiveType *draft; /* if the pair came up inside itself */
} Pair;

typedef struct {
    Table pairs;
    size_t depth; /* in pairs of recursive types */
    RecursiveTypes drafts;
    Types bodies;
    const Overlap *blocked;
} Subtraction;

static const Type *subtract(Subtraction *subtraction, const Type *whole, const Type *taken);

/* The components of `taken` that are of the kind of `component`, and overlap it. */
static Components rivals_of(const Type *component, const Type *taken) {
    Components alike = type_components_like(taken, component);
    Components rivals = {0};
    for (size_t i = 0; i < alike.count; i++) {
        if (!is_disjoint(component, alike.items[i].type)) {
            VECTOR_PUSH(&rivals, alike.items[i]);
        }
    }
    return rivals;
}

/* This and the next three return NULL if nothing is left. */
static const Type *subtract_inside(Subtraction *subtraction, const Type *component,
                                   Components rivals) {
    Types parts = type_parts(component);
    const Type **last = &VECTOR_LAST(&parts);
    if (type_kind(component) == TYPE_FORALL) {
        /* As in disjointness, both constraints count; but one rival's says nothing of another. */
        const Type *constraint = type_constraint(component);
        if (rivals.count == 1) {
            constraint = type_intersection(constraint, type_constraint(rivals.items[0].type));
        }
        const TypeVariable *variable = type_variable_under(component, constraint);
        const Type *body = subtract(subtraction, type_open(component, variable->type),
                                    components_opened(rivals, variable->type));
        *last = type_part(type_forall(variable, body), 1);
    } else {
        *last = subtract(subtraction, *last, components_result(rivals));
    }
    return (*last)->is_top_like ? NULL : type_with_parts(type_expanded(component), parts.items);
}

/* The overlap, if any, of `component` with the variables and Nevers among those of `taken`. */
static const Overlap *overlap_of_other_kind(const Type *component, const Type *taken) {
    if (type_is_empty(taken)) {
        return find_overlap(component, type_never());
    }
    Types variables = components_types(abstract_components(taken));
    return find_overlap(component, type_intersect_all(variables));
}

static bool is_uncertain(const Overlap *overlap) {
    const Overlap *inner = innermost_overlap(overlap);
    return inner->witness == NULL &&
           (type_is_abstract(inner->left) || type_is_abstract(inner->right));
}

static const Type *subtract_from_component(Subtraction *subtraction, const Type *component,
                                           const Type *taken) {
    const Overlap *overlap = find_overlap(component, taken);
    if (overlap == NULL) {
        return component;
    }
    if (is_subtype_without_unions(taken, component)) {
        return NULL;
    }
    TypeKind kind = type_kind(component);
    if (kind == TYPE_RECORD || kind == TYPE_FUNCTION || kind == TYPE_TRAIT || kind == TYPE_FORALL) {
        overlap = overlap_of_other_kind(component, taken);
        if (overlap == NULL) {
            return subtract_inside(subtraction, component, rivals_of(component, taken));
        }
    }
    if (subtraction->blocked == NULL && is_uncertain(overlap)) {
        subtraction->blocked = overlap;
    }
    return NULL;
}

static const Type *subtract_from_fields(Subtraction *subtraction, const Type *record,
                                        const Type *taken) {
    Components fields = type_components(record);
    Types kept = {0};
    for (size_t i = 0; i < fields.count; i++) {
        const Type *rest = subtract_from_component(subtraction, fields.items[i].type, taken);
        if (rest != NULL) {
            VECTOR_PUSH(&kept, rest);
        }
    }
    return kept.count == 0 ? NULL : type_of_components(kept);
}

static const Type *subtract_from_sides(Subtraction *subtraction, const Type *whole,
                                       const Type *taken) {
    if (whole->width == 1) {
        return subtract_from_component(subtraction, whole, taken);
    }
    if (is_disjoint(whole, taken)) {
        return whole;
    }
    if (type_kind(whole) == TYPE_RECORD) {
        return subtract_from_fields(subtraction, whole, taken);
    }
    const Type *left = subtract_from_sides(subtraction, type_part(whole, 0), taken);
    const Type *right = subtract_from_sides(subtraction, type_part(whole, 1), taken);
    if (left == NULL || right == NULL) {
        return left == NULL ? right : left;
    }
    return type_intersection(left, right);
}

/* Recursion */

static RecursiveType *draft_for(const Type *whole, const Type *taken, TypeVariables variables) {
    const char *name = format_string("(%s without %s)", type_show(whole), type_show(taken));
    return recursive_draft(symbol_of(name), (Span){0}, variables);
}

/* What is left of `pair`, which was met before with other variables in the place of these. */
static const Type *recall(Pair *pair, const Type *whole, const Type *taken,
                          TypeVariables variables) {
    if (pair->rest == NULL) {
        pair->draft = draft_for(whole, taken, pair->variables);
        pair->rest = recursive_own_type(pair->draft);
    }
    return type_substitute(pair->rest, pair->variables, variables_as_types(variables));
}

static const Type *subtract(Subtraction *subtraction, const Type *whole, const Type *taken) {
    taken = type_unions_as_intersections(taken);
    TypeVariables variables = {0};
    type_collect_variables(whole->plain, &variables);
    type_collect_variables(taken->plain, &variables);
    Question question = question_with_constraints(whole, taken);
    Pair *pair = table_get_pair(&subtraction->pairs, question.first, question.second);
    if (pair != NULL) {
        return recall(pair, whole, taken, variables);
    }
    pair = NEW(Pair);
    pair->variables = variables;
    table_put_pair(&subtraction->pairs, question.first, question.second, pair);

    bool may_recur = whole->has_recursion && taken->has_recursion;
    subtraction->depth += may_recur;
    if (subtraction->depth > MOST_DEPTH) {
        fatal_limit("comparing the recursive types here does not come to an end soon enough");
    }
    const Type *rest = subtract_from_sides(subtraction, whole, taken);
    subtraction->depth -= may_recur;
    rest = rest == NULL ? type_top() : rest;
    if (pair->draft == NULL) {
        pair->rest = rest;
    } else {
        VECTOR_PUSH(&subtraction->drafts, pair->draft);
        VECTOR_PUSH(&subtraction->bodies, rest->plain);
    }
    return pair->rest;
}

/* `rest`, with recursive types for its drafts. It is finished as one more type of their group. */
static const Type *finish(Subtraction *subtraction, const Type *rest) {
    TypeVariables variables = {0};
    type_collect_variables(rest, &variables);
    RecursiveType *outermost = recursive_draft(symbol_of("_"), (Span){0}, variables);
    VECTOR_PUSH(&subtraction->drafts, outermost);
    VECTOR_PUSH(&subtraction->bodies, rest);
    recursive_finish(subtraction->drafts, subtraction->bodies);
    RecursiveTypes group = {0};
    for (size_t i = 0; i < subtraction->drafts.count; i++) {
        VECTOR_PUSH(&group, subtraction->drafts.items[i]->finished);
    }
    while (recursive_refine_variance(group)) {
    }
    return outermost->finished->body->is_top_like ? type_top() : outermost->finished->body;
}

Difference type_difference(const Type *whole, const Type *taken) {
    Subtraction subtraction = {0};
    /* Never overlaps everything. */
    const Type *rest = subtract(&subtraction, whole, type_replace_unknowns(taken, type_never()));
    if (subtraction.drafts.count > 0) {
        rest = finish(&subtraction, rest);
    }
    return (Difference){rest, subtraction.blocked};
}
