/* Opening, closing and substituting are one walk, which differs only at the leaves. */
#include "types/substitute.h"

#include "support/memory.h"
#include "support/table.h"

/* Below this depth, visiting a shared part again costs less than remembering it. */
enum {
    SHALLOW_DEPTH = 3
};

enum {
    FEW_VARIABLES = 8
};

typedef enum {
    REWRITE_OPEN,       /* the outermost index becomes `argument` */
    REWRITE_CLOSE,      /* the one variable becomes the outermost index */
    REWRITE_SUBSTITUTE, /* the variables become their replacements */
    REWRITE_FILL,       /* unknowns, holes and errors become what `fill` gives */
    REWRITE_WILDCARDS,  /* they become `argument` */
    REWRITE_SHIFT,      /* the loose indices grow by `distance` */
} RewriteKind;

typedef struct {
    RewriteKind kind;
    const Type *argument;
    TypeVariables variables;
    Types replacements;
    uint32_t oldest_variable;
    uint32_t distance;
    TypeFiller *fill;
    void *context;
    Table *done; /* by a type and the index of the outermost binder there; made when needed */
} Rewrite;

/* What is learnt of one type serves for those that hold it, so these outlast a call. */
static Table openings; /* from an argument to its table */
static Table closings; /* from a variable to its table */
static Table known_variables;

static Table *table_for(Table *tables, const void *key) {
    Table *table = table_get(table_cache(tables), key);
    if (table == NULL) {
        table = NEW(Table);
        table_put(tables, key, table);
    }
    return table;
}

static Table *results_of(const Rewrite *rewrite) {
    switch (rewrite->kind) {
    case REWRITE_OPEN:
        return table_for(&openings, rewrite->argument);
    case REWRITE_CLOSE:
        return table_for(&closings, rewrite->variables.items[0]);
    default:
        return NEW(Table);
    }
}

static bool is_untouched(const Rewrite *rewrite, const Type *type, uint32_t binders) {
    if (rewrite->kind == REWRITE_OPEN || rewrite->kind == REWRITE_SHIFT) {
        return type->loose_indices <= binders;
    }
    if (rewrite->kind == REWRITE_FILL) {
        return !type->has_unknown && !type->has_error;
    }
    if (rewrite->kind == REWRITE_WILDCARDS) {
        return !type->has_wildcard;
    }
    return type->newest_variable < rewrite->oldest_variable;
}

static const Type *rewrite_type(Rewrite *rewrite, const Type *type, uint32_t binders);

/* A recursive type may be unfolded inside a `forall`, so its arguments may have loose indices. */
static const Type *moved_under(const Type *type, uint32_t binders) {
    Rewrite shift = {.kind = REWRITE_SHIFT, .distance = binders};
    return binders == 0 ? type : rewrite_type(&shift, type, 0);
}

static const Type *rewrite_leaf(const Rewrite *rewrite, const Type *leaf, uint32_t binders) {
    if (rewrite->kind == REWRITE_SHIFT) {
        return type_bound(leaf->index + rewrite->distance);
    }
    if (rewrite->kind == REWRITE_WILDCARDS) {
        return rewrite->argument;
    }
    if (rewrite->kind == REWRITE_FILL) {
        return moved_under(rewrite->fill(leaf, rewrite->context), binders);
    }
    if (rewrite->kind == REWRITE_OPEN) {
        return leaf->index == binders ? moved_under(rewrite->argument, binders)
                                      : type_bound(leaf->index - 1);
    }
    for (size_t i = 0; i < rewrite->variables.count; i++) {
        if (rewrite->variables.items[i] != leaf->variable) {
            continue;
        }
        if (rewrite->kind == REWRITE_CLOSE) {
            return type_bound(binders);
        }
        const Type *replacement =
            i < rewrite->replacements.count ? rewrite->replacements.items[i] : NULL;
        return replacement == NULL ? leaf : moved_under(replacement, binders);
    }
    return leaf;
}

static const Type *rewrite_parts(Rewrite *rewrite, const Type *type, uint32_t binders) {
    const Type *few_parts[2];
    const Type **parts = type->count <= 2 ? few_parts : NEW_ARRAY(const Type *, type->count);
    for (size_t i = 0; i < type->count; i++) {
        parts[i] = rewrite_type(rewrite, type->parts[i], binders + type_binds(type, i));
    }
    return type_with_parts(type, parts);
}

static const Type *rewrite_type(Rewrite *rewrite, const Type *type, uint32_t binders) {
    if (is_untouched(rewrite, type, binders)) {
        return type;
    }
    if (type->count == 0) {
        return rewrite_leaf(rewrite, type, binders);
    }
    if (type->depth <= SHALLOW_DEPTH && type->count <= 2) {
        return rewrite_parts(rewrite, type, binders);
    }
    if (rewrite->done == NULL) {
        rewrite->done = results_of(rewrite);
    }
    const Type *outermost = type_bound(binders);
    const Type *result = table_get_pair(rewrite->done, type, outermost);
    if (result == NULL) {
        result = rewrite_parts(rewrite, type, binders);
        table_put_pair(rewrite->done, type, outermost, result);
    }
    return result;
}

const Type *type_forall(const TypeVariable *variable, const Type *body) {
    Rewrite rewrite = {.kind = REWRITE_CLOSE,
                       .variables = {.items = &variable, .count = 1},
                       .oldest_variable = variable->number};
    body = rewrite_type(&rewrite, body, 0);
    return type_asking(type_binder(variable->name, variable->arity, variable->constraint, body),
                       variable->abilities);
}

const Type *type_open(const Type *forall, const Type *argument) {
    Rewrite rewrite = {.kind = REWRITE_OPEN, .argument = argument};
    return rewrite_type(&rewrite, type_part(forall, 1), 0);
}

/* The last hole is the innermost index. */
const Type *type_fill_holes(const Type *operator_type, Types arguments) {
    const Type *body = operator_type->parts[0];
    for (size_t i = arguments.count; i > 0; i--) {
        Rewrite rewrite = {.kind = REWRITE_OPEN,
                           .argument = moved_under(arguments.items[i - 1], (uint32_t)i - 1)};
        body = rewrite_type(&rewrite, body, 0);
    }
    return body;
}

const Type *constraint_granted(const Type *constraint) {
    Rewrite rewrite = {.kind = REWRITE_WILDCARDS, .argument = type_loose_wildcard()};
    return rewrite_type(&rewrite, constraint, 0);
}

const Type *constraint_demanded(const Type *constraint) {
    if (!constraint->has_wildcard) {
        return constraint;
    }
    const Type *variable = type_variable_new(symbol_of("_"), type_top())->type;
    return rewrite_type(&(Rewrite){.kind = REWRITE_WILDCARDS, .argument = variable}, constraint, 0);
}

const Type *type_open_blurred(const Type *forall) {
    return type_open(forall, type_bound(0));
}

const Symbol *type_bound_name(const Type *forall) {
    const Symbol *name = type_expanded(forall)->name;
    return name == NULL ? symbol_of("X") : name;
}

const TypeVariable *type_variable_for(const Type *forall) {
    return type_variable_under(forall, type_constraint(forall));
}

TypeVariable *type_variable_under(const Type *forall, const Type *constraint) {
    TypeVariable *variable = type_variable_new(type_bound_name(forall), constraint);
    variable->arity = type_bound_arity(forall);
    variable->abilities = type_abilities(forall);
    return variable;
}

const TypeVariable *type_variable_like(const TypeVariable *old, const Symbol *name,
                                       const Type *constraint) {
    TypeVariable *variable = type_variable_new(name, constraint);
    variable->arity = old->arity;
    variable->abilities = old->abilities;
    return variable;
}

const Type *type_substitute(const Type *type, TypeVariables variables, Types replacements) {
    Rewrite rewrite = {.kind = REWRITE_SUBSTITUTE,
                       .variables = variables,
                       .replacements = replacements,
                       .oldest_variable = UINT32_MAX};
    for (size_t i = 0; i < replacements.count && i < variables.count; i++) {
        if (replacements.items[i] != NULL && variables.items[i]->number < rewrite.oldest_variable) {
            rewrite.oldest_variable = variables.items[i]->number;
        }
    }
    return rewrite_type(&rewrite, type, 0);
}

static void add_if_absent(TypeVariables *variables, const TypeVariable *variable) {
    for (size_t i = 0; i < variables->count; i++) {
        if (variables->items[i] == variable) {
            return;
        }
    }
    VECTOR_PUSH(variables, variable);
}

/* All the variables in a type, unless it has more than FEW_VARIABLES: then just more than that. */
static const TypeVariables *first_variables(const Type *type) {
    TypeVariables *variables = table_get(table_cache(&known_variables), type);
    if (variables != NULL) {
        return variables;
    }
    variables = NEW(TypeVariables);
    if (type->count == 0) {
        VECTOR_PUSH(variables, type->variable);
    }
    for (size_t i = 0; i < type->count && variables->count <= FEW_VARIABLES; i++) {
        if (type->parts[i]->newest_variable == 0) {
            continue;
        }
        const TypeVariables *inner = first_variables(type->parts[i]);
        for (size_t j = 0; j < inner->count && variables->count <= FEW_VARIABLES; j++) {
            add_if_absent(variables, inner->items[j]);
        }
    }
    table_put(&known_variables, type, variables);
    return variables;
}

static void collect(const Type *type, TypeVariables *variables, Table *seen) {
    if (type->newest_variable == 0 || table_get(seen, type) != NULL) {
        return;
    }
    table_put(seen, type, type);
    if (type->count == 0) {
        VECTOR_PUSH(variables, type->variable);
        return;
    }
    const TypeVariables *first = first_variables(type);
    bool is_all = first->count <= FEW_VARIABLES;
    for (size_t i = 0; i < (is_all ? first->count : type->count); i++) {
        collect(is_all ? first->items[i]->type : type->parts[i], variables, seen);
    }
}

void type_collect_variables(const Type *type, TypeVariables *variables) {
    Table seen = {0};
    for (size_t i = 0; i < variables->count; i++) {
        table_put(&seen, variables->items[i]->type, variables->items[i]->type);
    }
    collect(type, variables, &seen);
}

const Type *type_fill(const Type *type, TypeFiller *fill, void *context) {
    if (!type->has_unknown && !type->has_error) {
        return type;
    }
    return rewrite_type(&(Rewrite){.kind = REWRITE_FILL, .fill = fill, .context = context}, type,
                        0);
}

static const Type *replace_unknown(const Type *leaf, void *replacement) {
    return leaf->has_unknown ? *(const Type **)replacement : leaf;
}

const Type *type_replace_unknowns(const Type *type, const Type *replacement) {
    return type->has_unknown ? type_fill(type, replace_unknown, (void *)&replacement) : type;
}

Types variables_as_types(TypeVariables variables) {
    Types types = {0};
    for (size_t i = 0; i < variables.count; i++) {
        VECTOR_PUSH(&types, variables.items[i]->type);
    }
    return types;
}

TypeVariables variables_joined(TypeVariables first, TypeVariables second) {
    TypeVariables both = {0};
    for (size_t i = 0; i < first.count + second.count; i++) {
        VECTOR_PUSH(&both, i < first.count ? first.items[i] : second.items[i - first.count]);
    }
    return both;
}

static const TypeVariable *standard_variable(size_t index, uint32_t arity) {
    static Table series;
    const Type *place = type_bound((uint32_t)index);
    TypeVariable *variable = table_get_pair(table_cache(&series), place, type_bound(arity));
    if (variable == NULL) {
        variable = type_variable_new(symbol_of("X"), type_top());
        variable->arity = arity;
        table_put_pair(&series, place, type_bound(arity), variable);
    }
    return variable;
}

Renaming renaming_to_standard(const Type *type, TypeVariables kept) {
    TypeVariables all = variables_joined(kept, (TypeVariables){0});
    type_collect_variables(type, &all);
    Renaming renaming = {0};
    for (size_t i = kept.count; i < all.count; i++) {
        const Type *variable = all.items[i]->type;
        if (variable->kind == TYPE_VARIABLE && !variable->is_top_like) {
            VECTOR_PUSH(&renaming.to, standard_variable(renaming.from.count, all.items[i]->arity));
            VECTOR_PUSH(&renaming.from, all.items[i]);
        }
    }
    return renaming;
}

const Type *type_rename(const Type *type, Renaming renaming) {
    return type_substitute(type, renaming.from, variables_as_types(renaming.to));
}
