/* Disjointness, as a search for two components that overlap. A union is read as an intersection. */
#include "types/disjoint.h"

#include "support/memory.h"
#include "support/table.h"
#include "types/component.h"
#include "types/data.h"
#include "types/inquiry.h"
#include "types/operator.h"
#include "types/substitute.h"
#include "types/subtype.h"
#include "types/union/cases.h"
#include "types/union/union.h"

static const Overlap no_overlap;
static Table known_overlaps;
static Inquiry recursive_answers;

static const Overlap *new_overlap(const Type *left, const Type *right, const Overlap *inner,
                                  const Type *witness) {
    Overlap *overlap = NEW(Overlap);
    *overlap = (Overlap){left, right, inner, witness};
    return overlap;
}

/* A subtype of both. */
static const Type *meet(const Type *left, const Type *right) {
    if (is_subtype(left, right)) {
        return left;
    }
    return is_subtype(right, left) ? right : type_intersection(left, right);
}

static bool is_kept_apart_from(const Type *type, const Type *other) {
    return type_is_abstract(type) &&
           is_subtype_without_unions(constraint_granted(abstract_variable(type)->constraint),
                                     other);
}

static const Overlap *overlap_of_variable(const Type *left, const Type *right) {
    if (type_same(left, right) && !is_kept_apart_from(left, type_never())) {
        return new_overlap(left, right, NULL, left);
    }
    if (is_kept_apart_from(left, right) || is_kept_apart_from(right, left)) {
        return NULL;
    }
    return new_overlap(left, right, NULL, NULL);
}

/* Functions, traits and fields overlap in their last part. Parameters play no part. */
static const Overlap *overlap_of_results(const Type *left, const Type *right) {
    size_t last = type_part_count(left) - 1;
    const Overlap *inner = find_overlap(type_part(left, last), type_part(right, last));
    if (inner == NULL || inner->witness == NULL) {
        return inner == NULL ? NULL : new_overlap(left, right, inner, NULL);
    }
    Types parts = type_parts(left);
    parts.items[last] = inner->witness;
    if (type_kind(left) != TYPE_RECORD) {
        parts.items[0] = meet(type_parameter(left), type_parameter(right));
    }
    return new_overlap(left, right, inner, type_with_parts(type_expanded(left), parts.items));
}

static const Overlap *overlap_of_foralls(const Type *left, const Type *right) {
    if (type_bound_arity(left) != type_bound_arity(right)) {
        return NULL;
    }
    const Type *both = type_intersection(type_constraint(left), type_constraint(right));
    TypeVariable *variable =
        type_variable_under(left, both->has_union || both->has_wildcard
                                      ? both
                                      : meet(type_constraint(left), type_constraint(right)));
    variable->abilities = type_abilities(left) | type_abilities(right);
    const Overlap *inner =
        find_overlap(type_open(left, variable->type), type_open(right, variable->type));
    if (inner == NULL) {
        return NULL;
    }
    const Type *witness = inner->witness == NULL ? NULL : type_forall(variable, inner->witness);
    return new_overlap(left, right, inner, witness);
}

static const Type *top_but_for(size_t count, size_t index, const Type *part) {
    Types parts = {0};
    for (size_t i = 0; i < count; i++) {
        VECTOR_PUSH(&parts, i == index ? part : type_top());
    }
    return type_tuple(parts);
}

static const Overlap *overlap_of_tuples(const Type *left, const Type *right) {
    size_t count = type_part_count(left);
    if (count != type_part_count(right)) {
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        const Overlap *inner = find_overlap(type_part(left, i), type_part(right, i));
        if (inner != NULL) {
            const Type *part = inner->witness;
            return new_overlap(left, right, inner,
                               part == NULL ? NULL : top_but_for(count, i, part));
        }
    }
    return NULL;
}

static const Overlap *overlap_of_data(const Type *left, const Type *right) {
    const DataType *data = type_expanded(left)->data;
    if (data != type_expanded(right)->data) {
        return NULL;
    }
    Types arguments = type_parts(left);
    for (size_t i = 0; i < arguments.count; i++) {
        if (data->uses[i].is_covariant && !is_subtype(type_part(right, i), arguments.items[i])) {
            arguments.items[i] = type_top();
        }
    }
    const Type *witness = type_data(data, arguments);
    return new_overlap(left, right, NULL, is_subtype(right, witness) ? witness : NULL);
}

/* The two are of one kind, and of one label if they are fields, unless one is a variable or Never.
 */
static const Overlap *overlap_of_components(const Type *left, const Type *right) {
    if (left->is_top_like || right->is_top_like) {
        return NULL;
    }
    if (type_is_abstract(left) || type_is_abstract(right)) {
        return overlap_of_variable(left, right);
    }
    if (type_kind(left) == TYPE_NEVER || type_kind(right) == TYPE_NEVER) {
        return new_overlap(left, right, NULL, type_kind(left) == TYPE_NEVER ? right : left);
    }
    switch (type_family(type_kind(left))) {
    case TYPE_FAMILY_ARROW:
    case TYPE_FAMILY_MERGE: /* a field */
        return type_kind(left) == TYPE_FORALL ? overlap_of_foralls(left, right)
                                              : overlap_of_results(left, right);
    case TYPE_FAMILY_TUPLE:
        return overlap_of_tuples(left, right);
    case TYPE_FAMILY_CONTAINER:
        return type_kind(left) == TYPE_DATA
                   ? overlap_of_data(left, right)
                   : new_overlap(left, right, NULL, is_subtype(right, left) ? left : NULL);
    case TYPE_FAMILY_LEAF:
    case TYPE_FAMILY_UNION:
    case TYPE_FAMILY_OPERATOR:
    case TYPE_FAMILY_NAME:
        break;
    }
    return type_same(left, right) ? new_overlap(left, right, NULL, left) : NULL;
}

/* The components of `other` that `component` could overlap, variables and Never aside. */
static Components rivals_of(const Type *component, const Type *other) {
    bool is_like_any = type_is_abstract(component) || type_kind(component) == TYPE_NEVER;
    return is_like_any ? type_components(other) : type_components_like(other, component);
}

static const Overlap *overlap_with_any(const Type *component, bool is_left, Components others) {
    for (size_t i = 0; i < others.count; i++) {
        const Type *other = others.items[i].type;
        const Overlap *overlap = is_left ? overlap_of_components(component, other)
                                         : overlap_of_components(other, component);
        if (overlap != NULL) {
            return overlap;
        }
    }
    return NULL;
}

/* Looks each component of the narrower type up in the wider one. */
static const Overlap *search_components(const Type *left, const Type *right) {
    bool is_left = left->width <= right->width;
    const Type *wider = is_left ? right : left;
    Components narrower = type_components(is_left ? left : right);
    Components variables = {0};
    if (wider->newest_variable != 0 || wider->has_wildcard) {
        variables = abstract_components(wider);
    }
    Components nevers = type_components_of_kind(wider, TYPE_NEVER);
    for (size_t i = 0; i < narrower.count; i++) {
        const Type *component = narrower.items[i].type;
        const Overlap *overlap = overlap_with_any(component, is_left, rivals_of(component, wider));
        if (overlap == NULL) {
            overlap = overlap_with_any(component, is_left, variables);
        }
        if (overlap == NULL) {
            overlap = overlap_with_any(component, is_left, nevers);
        }
        if (overlap != NULL) {
            return overlap;
        }
    }
    return &no_overlap;
}

/* What two alternatives have in common is above neither union, so the witness takes in the rest. */
static const Overlap *search(const Type *left, const Type *right) {
    if (!type_has_cases(left) && !type_has_cases(right)) {
        return search_components(left, right);
    }
    /* Read with `&`, a recursive union may tell nothing, though its choices do. */
    if (left->has_recursion && type_has_cases(left) && type_has_cases(right) &&
        is_equivalent(left, right)) {
        return new_overlap(left, right, NULL, left);
    }
    const Overlap *overlap =
        search_components(type_unions_as_intersections(left), type_unions_as_intersections(right));
    if (overlap == &no_overlap || overlap->witness == NULL) {
        return overlap;
    }
    const Type *all[] = {overlap->witness, left, right};
    return new_overlap(overlap->left, overlap->right, overlap->inner,
                       type_join((Types){.items = all, .count = 3}));
}

/* `pair` has the types by the user's names, and gets what overlaps in them as its `inner`. */
static bool decide(Question question, void *pair) {
    (void)question;
    Overlap *outer = pair;
    const Overlap *overlap = search(outer->left, outer->right);
    outer->inner = overlap == &no_overlap ? NULL : overlap;
    return outer->inner == NULL;
}

const Overlap *find_overlap(const Type *left, const Type *right) {
    if (left->is_top_like || right->is_top_like || left->has_error || right->has_error) {
        return NULL;
    }
    if (left->has_recursion || right->has_recursion) {
        Overlap pair = {.left = left, .right = right};
        inquire_why(inquiry_cache(&recursive_answers), question_with_constraints(left, right),
                    decide, &pair);
        return pair.inner;
    }
    const Overlap *overlap = table_get_pair(table_cache(&known_overlaps), left, right);
    if (overlap == NULL) {
        overlap = search(left, right);
        table_put_pair(&known_overlaps, left, right, overlap);
    }
    return overlap == &no_overlap ? NULL : overlap;
}

const Overlap *innermost_overlap(const Overlap *overlap) {
    while (overlap->inner != NULL) {
        overlap = overlap->inner;
    }
    return overlap;
}

const Overlap *find_unmet_constraint(const Type *argument, const Type *forall) {
    return find_overlap(type_at_new_variables(argument),
                        constraint_demanded(type_constraint(forall)));
}

bool is_disjoint(const Type *left, const Type *right) {
    return find_overlap(left, right) == NULL;
}
