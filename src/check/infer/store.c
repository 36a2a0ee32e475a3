/* Making unknowns and holes, adding their bounds, and putting their solutions into types. */
#include "check/infer/store.h"

#include "check/infer/hint.h"
#include "support/memory.h"
#include "types/substitute.h"

enum {
    LEVELS_SEARCHED = 3
};

typedef struct {
    Unknown *unknown;
    const Type *body;
} Opening;

static Unknown *add_unknown(TypeStore *store, const TypeVariable *variable) {
    Unknown *unknown = NEW(Unknown);
    unknown->variable = variable;
    table_put(&store->unknowns, variable, unknown);
    return unknown;
}

/* NULL for an error, and for what a hint leaves untold. */
static Unknown *unknown_at(const TypeStore *store, const Type *leaf) {
    return leaf->kind == TYPE_ERROR ? NULL : table_get(&store->unknowns, leaf->variable);
}

/* Calls that are not inside one another share their unknowns, and so all types made of them. */
const Type *store_open_forall(TypeStore *store, const Type *forall, Unknowns *unknowns) {
    const Type *level = type_bound((uint32_t)store->open_calls);
    Opening *opening = table_get_pair(&store->openings, forall, level);
    if (opening == NULL) {
        opening = NEW(Opening);
        TypeVariable *variable = type_unknown_new(type_bound_name(forall), type_constraint(forall));
        variable->arity = type_bound_arity(forall);
        opening->unknown = add_unknown(store, variable);
        opening->body = type_open(forall, opening->unknown->variable->type);
        table_put_pair(&store->openings, forall, level, opening);
    }
    Unknown *unknown = opening->unknown;
    *unknown = (Unknown){.variable = unknown->variable,
                         .bounds = unknown->bounds,
                         .abilities = type_abilities(forall)};
    unknown->bounds.count = 0;
    VECTOR_PUSH(unknowns, unknown);
    return opening->body;
}

const Type *store_hole(TypeStore *store) {
    const TypeVariable *hole = add_unknown(store, type_hole_new(symbol_of("_")))->variable;
    store->newest_hole = hole->number;
    return hole->type;
}

static const Type *solution_at(const Type *leaf, void *store) {
    const Unknown *unknown = unknown_at(store, leaf);
    if (unknown == NULL || unknown->solution == NULL) {
        return leaf;
    }
    return store_apply(store, unknown->solution);
}

const Type *store_apply(TypeStore *store, const Type *type) {
    return type_fill(type, solution_at, store);
}

Unknowns store_unsettled(TypeStore *store, const Type *type) {
    TypeVariables variables = {0};
    type_collect_variables(store_apply(store, type), &variables);
    Unknowns unknowns = {0};
    for (size_t i = 0; i < variables.count; i++) {
        Unknown *unknown = table_get(&store->unknowns, variables.items[i]);
        if (unknown != NULL) {
            VECTOR_PUSH(&unknowns, unknown);
        }
    }
    return unknowns;
}

/* Bounds */

typedef struct {
    Unknown *hole;
    size_t earlier; /* how many bounds it had before this use */
} UrgentUse;

typedef struct {
    TypeStore *store;
    Bound bound;
    VECTOR(UrgentUse) urgent;
} Addition;

static bool is_latest_bound(const Unknown *unknown, Bound bound) {
    if (unknown->bounds.count == 0) {
        return false;
    }
    Bound latest = VECTOR_LAST(&unknown->bounds);
    return latest.pattern == bound.pattern && latest.found == bound.found &&
           latest.variance == bound.variance && latest.is_weak == bound.is_weak;
}

/* A hole outlasts the call, so it takes no bound that names the call's unknowns. */
static const Type *add_bound_at(const Type *leaf, void *context) {
    Addition *addition = context;
    Bound bound = addition->bound;
    Unknown *unknown = unknown_at(addition->store, leaf);
    bool is_of_call = bound.pattern->has_unknown || bound.found->has_unknown;
    if (unknown == NULL || unknown->solution != NULL || leaf->has_unknown != is_of_call) {
        return leaf;
    }
    if (!is_latest_bound(unknown, bound)) {
        VECTOR_PUSH(&unknown->bounds, bound);
    }
    if (leaf->variable == unknown->urgent) {
        VECTOR_PUSH(&addition->urgent, ((UrgentUse){unknown, unknown->bounds.count - 1}));
    }
    return leaf;
}

void store_add_bound(TypeStore *store, Bound bound) {
    type_fill(bound.pattern, add_bound_at, &(Addition){.store = store, .bound = bound});
}

/* `None` is likely to be meant at the type that some later use shows. */
static bool holds_polymorphic_data(const Type *type, size_t levels) {
    bool holds = is_polymorphic_data(type);
    for (size_t i = 0; i < type_part_count(type) && !holds && levels > 0; i++) {
        holds = type_kind(type) != TYPE_FORALL &&
                holds_polymorphic_data(type_part(type, i), levels - 1);
    }
    return holds;
}

static void settle_urgent(TypeStore *store, UrgentUse use) {
    Candidates candidates = candidates_since(store, use.hole, use.earlier);
    if (candidates.count > 0 &&
        !holds_polymorphic_data(candidates.items[0].type, LEVELS_SEARCHED)) {
        settle_from(store, use.hole, candidates);
    }
}

/* The bound is split first, or every hole of a wide record would search the whole. */
static void bound_holes(TypeStore *store, Bound whole) {
    whole.pattern = store_apply(store, whole.pattern);
    Bounds parts = split_bound(whole);
    Addition addition = {.store = store};
    for (size_t i = 0; i < parts.count; i++) {
        addition.bound = parts.items[i];
        type_fill(addition.bound.pattern, add_bound_at, &addition);
    }
    for (size_t i = 0; i < addition.urgent.count; i++) {
        settle_urgent(store, addition.urgent.items[i]);
    }
}

void store_relate(TypeStore *store, const Type *found, const Type *expected) {
    if (found == expected) {
        return;
    }
    if (found->plain == expected->plain) { /* such bounds say nothing, and would pile up */
        return;
    }
    if (expected->has_hole) {
        bound_holes(store, (Bound){expected, found, VARIANCE_COVARIANT, .is_drafted = true});
    }
    if (found->has_hole) {
        bound_holes(store, (Bound){found, expected, VARIANCE_CONTRAVARIANT, .is_drafted = true});
    }
}

/* Urgent holes */

static const Type *plain_name_at(const Type *leaf, void *store) {
    const Unknown *hole = unknown_at(store, leaf);
    return hole == NULL ? leaf : hole->variable->type;
}

static const Type *urgent_name_at(const Type *leaf, void *context) {
    TypeStore *store = context;
    Unknown *hole = unknown_at(store, leaf);
    if (hole != NULL && hole->urgent == NULL) {
        hole->urgent = type_hole_new(hole->variable->name);
        table_put(&store->unknowns, hole->urgent, hole);
    }
    return hole == NULL ? leaf : hole->urgent->type;
}

const Type *store_urgent(TypeStore *store, const Type *type, bool is_urgent) {
    return type_fill(store_apply(store, type), is_urgent ? urgent_name_at : plain_name_at, store);
}
