/* Bundles for the variables that pass through a deep nest of closures, as in a chain of binds.
 *
 * Each closure would copy all that any inner one uses, and that code would grow with the square of
 * the depth. So a few at a time are put in a product, with the bundle before it, and the closure
 * captures that. One that does not need all of a bundle gets just its own variables, so nothing is
 * kept alive for longer. */
#include "ir/build.h"
#include "opt/limits/limits.h"
#include "support/memory.h"
#include "support/table.h"

enum {
    MOST_CAPTURED = 32, /* by a function that gets no new bundle */
    LEAST_BUNDLED = 8,
};

typedef struct Bundle {
    Value *variable;
    Values members; /* with the variable of `outer`, if there is one */
    const struct Bundle *outer;
} Bundle;

/* The note on a function. */
typedef struct Nest {
    Values free;
    const struct Nest *heir; /* of the functions directly inside, that with most free variables */
} Nest;

/* The note on a variable: how to get it at the point that the walk has reached. */
typedef struct {
    Value *at_hand; /* itself or a copy; if NULL, it must be taken from the bundle */
    const Bundle *bundle;
    size_t index;
} Access;

typedef struct {
    Access *access;
    Access before;
} Change;

typedef struct {
    Table is_free;          /* pairs of a Nest and a variable */
    VECTOR(Change) changes; /* to take back at the end of a block */
} Bundler;

/* Free variables */

/* Functions stay known, streams are let go of one by one, and the rest are at hand anyway. */
static bool can_bundle(const Value *value) {
    return !is_literal(value) && !value->is_top_level && !value->is_constant &&
           !value->may_hold_stream && function_of(value) == NULL;
}

static bool is_free_in(const Bundler *bundler, const Nest *nest, const Value *variable) {
    return table_get_pair(&bundler->is_free, nest, variable) != NULL;
}

static void note_uses(Node *node, Function *owner, void *context) {
    Bundler *bundler = context;
    for (size_t i = 0; i < node->operands.count; i++) {
        Value *variable = node_operand(node, i);
        const Function *user = owner;
        while (can_bundle(variable) && user != variable->owner &&
               !is_free_in(bundler, user->note, variable)) {
            Nest *nest = user->note;
            table_put_pair(&bundler->is_free, nest, variable, variable);
            VECTOR_PUSH(&nest->free, variable);
            user = user->outer;
        }
    }
}

/* True if some function captures too much. */
static bool find_nests(Bundler *bundler, const Program *program) {
    for (size_t i = 0; i < program->functions.count; i++) {
        program->functions.items[i]->note = NEW(Nest);
    }
    walk_function(program->main, note_uses, bundler);
    bool is_crowded = false;
    for (size_t i = 1; i < program->functions.count; i++) {
        const Nest *nest = program->functions.items[i]->note;
        Nest *outer = program->functions.items[i]->outer->note;
        if (outer->heir == NULL || outer->heir->free.count < nest->free.count) {
            outer->heir = nest;
        }
        is_crowded |= nest->free.count > MOST_CAPTURED;
    }
    return is_crowded;
}

/* Getting at variables */

static Access *access_to(Value *variable) {
    if (variable->note == NULL) {
        variable->note = memory_copy(&(Access){.at_hand = variable}, sizeof(Access));
    }
    return variable->note;
}

static void change(Bundler *bundler, Value *variable, Access now) {
    Access *access = access_to(variable);
    VECTOR_PUSH(&bundler->changes, ((Change){access, *access}));
    *access = now;
}

static void take_back(Bundler *bundler, size_t count) {
    for (; bundler->changes.count > count; bundler->changes.count--) {
        *VECTOR_LAST(&bundler->changes).access = VECTOR_LAST(&bundler->changes).before;
    }
}

static Value *fetch(Bundler *bundler, Builder *builder, Value *variable) {
    if (is_literal(variable) || variable->note == NULL) {
        return variable;
    }
    Access access = *access_to(variable);
    if (access.at_hand == NULL) {
        Value *bundle = fetch(bundler, builder, access.bundle->variable);
        const Shape *shape = shape_of_product(access.bundle->members.count);
        access.at_hand = build_field(builder, variable_like(variable), shape, bundle, access.index);
        change(bundler, variable, access);
    }
    return access.at_hand;
}

/* Choosing bundles */

/* The longest part of a chain of bundles, from the outermost on, of which a function needs all. */
static const Bundle *inherited(const Bundler *bundler, const Nest *nest, const Bundle *chain) {
    const Bundle *longest = chain;
    for (const Bundle *bundle = chain; bundle != NULL; bundle = bundle->outer) {
        for (size_t i = bundle->outer == NULL ? 0 : 1; i < bundle->members.count; i++) {
            if (!is_free_in(bundler, nest, bundle->members.items[i])) {
                longest = bundle->outer;
            }
        }
    }
    return longest;
}

/* Makes the members of the bundles reachable only through them. */
static void put_away(Bundler *bundler, const Bundle *chain) {
    for (const Bundle *bundle = chain; bundle != NULL; bundle = bundle->outer) {
        for (size_t i = 0; i < bundle->members.count; i++) {
            change(bundler, bundle->members.items[i], (Access){NULL, bundle, i});
        }
    }
}

static Values not_bundled(Values variables, const Bundle *chain) {
    Table bundled = {0};
    for (const Bundle *bundle = chain; bundle != NULL; bundle = bundle->outer) {
        for (size_t i = 0; i < bundle->members.count; i++) {
            table_put(&bundled, bundle->members.items[i], bundle);
        }
    }
    Values rest = {0};
    for (size_t i = 0; i < variables.count; i++) {
        if (table_get(&bundled, variables.items[i]) == NULL) {
            VECTOR_PUSH(&rest, variables.items[i]);
        }
    }
    return rest;
}

/* Adds a bundle of the loose variables that the function hands on, if they are enough for one. */
static const Bundle *extended(Bundler *bundler, Builder *builder, const Nest *nest, Values loose,
                              const Bundle *chain) {
    if (nest->free.count <= MOST_CAPTURED || nest->heir == NULL) {
        return chain;
    }
    Values members = chain == NULL ? (Values){0} : values_of(chain->variable);
    for (size_t i = 0; i < loose.count; i++) {
        if (is_free_in(bundler, nest->heir, loose.items[i])) {
            VECTOR_PUSH(&members, loose.items[i]);
        }
    }
    if (members.count < LEAST_BUNDLED) {
        return chain;
    }
    Values fields = {0};
    for (size_t i = 0; i < members.count; i++) {
        VECTOR_PUSH(&fields, fetch(bundler, builder, members.items[i]));
    }
    Value *variable = variable_new(symbol_of("bundle"));
    build_construct(builder, variable, shape_of_product(fields.count), fields);
    return memory_copy(&(Bundle){variable, members, chain}, sizeof(Bundle));
}

/* Rewriting */

static void rewrite(Bundler *bundler, Node **place, const Bundle *chain);

/* `builder` is before the function's definition. */
static void rewrite_function(Bundler *bundler, Builder *builder, Function *function,
                             const Bundle *offered, bool may_bundle) {
    const Nest *nest = function->note;
    const Bundle *chain = inherited(bundler, nest, offered);
    Values loose = not_bundled(nest->free, chain);
    for (size_t i = 0; i < loose.count; i++) {
        fetch(bundler, builder, loose.items[i]);
    }
    if (chain != NULL) {
        fetch(bundler, builder, chain->variable);
    }
    if (may_bundle) {
        chain = extended(bundler, builder, nest, loose, chain);
    }
    size_t count = bundler->changes.count;
    put_away(bundler, chain);
    rewrite(bundler, &function->body, chain);
    take_back(bundler, count);
}

/* A function may capture the objects of its group, which are not there to be bundled before it. */
static void rewrite_node(Bundler *bundler, Builder *builder, Node *node, const Bundle *chain) {
    Nodes members = members_of(node);
    bool may_bundle = true;
    for (size_t i = 0; i < members.count; i++) {
        may_bundle &= members.items[i]->kind == NODE_FUNCTION;
    }
    for (size_t i = 0; i < members.count; i++) {
        Node *member = members.items[i];
        for (size_t j = 0; j < member->operands.count; j++) {
            member->operands.items[j] = fetch(bundler, builder, node_operand(member, j));
        }
        if (member->kind == NODE_FUNCTION) {
            rewrite_function(bundler, builder, member->function, chain, may_bundle);
        }
    }
    for (size_t i = 0; i < branch_count(node); i++) {
        rewrite(bundler, node_block(node, i), chain);
    }
}

static void rewrite(Bundler *bundler, Node **place, const Bundle *chain) {
    size_t count = bundler->changes.count;
    while (*place != NULL) {
        Node *node = *place;
        rewrite_node(bundler, &(Builder){place, node->span}, node, chain);
        place = &node->next;
    }
    take_back(bundler, count);
}

void bundle_captures(Program *program) {
    Bundler bundler = {0};
    if (find_nests(&bundler, program)) {
        rewrite(&bundler, &program->main->body, NULL);
    }
}
