/* Finding a type operator. It is never made up from the parts of a type, since many would fit: it
 * is read off the names that the types were written with. */
#include "check/infer/operators.h"

#include "types/operator.h"
#include "types/print/contrast.h"
#include "types/substitute.h"

/* The instances of the declaration `identity` that `type` is, or has among its sides. */
static void find_instances(const Type *type, const void *identity, Types *found) {
    if (type_declaration(type).identity == identity) {
        VECTOR_PUSH(found, type);
    } else if (type->kind == TYPE_INTERSECTION) {
        find_instances(type->parts[0], identity, found);
        find_instances(type->parts[1], identity, found);
    } else if (type_behind_name(type) != NULL) {
        find_instances(type_behind_name(type), identity, found);
    }
}

static bool shows_in_expansion(const Type *name, const Type *argument) {
    return name->kind == TYPE_RECURSIVE || argument->kind != TYPE_UNKNOWN ||
           variance_of_variable(name, argument->variable) != VARIANCE_UNUSED;
}

static void match_names(Bound bound, const Type *pattern, Bounds *bounds) {
    if (pattern->kind == TYPE_INTERSECTION) {
        match_names(bound, pattern->parts[0], bounds);
        match_names(bound, pattern->parts[1], bounds);
    }
    if (!pattern->has_unknown || type_behind_name(pattern) == NULL) {
        return;
    }
    Types found = {0};
    for (size_t i = 0; i < type_written_count(pattern); i++) {
        const Type *argument = pattern->parts[i]->plain;
        bool is_operator = type_arity(argument) > 0;
        if (!argument->has_unknown || (!is_operator && shows_in_expansion(pattern, argument))) {
            continue;
        }
        if (found.count == 0) {
            find_instances(bound.found, type_declaration(pattern).identity, &found);
        }
        if (found.count == 1) {
            Bound part = {argument, found.items[0]->parts[i], VARIANCE_INVARIANT,
                          .is_weak = bound.is_weak || !is_operator, .is_drafted = bound.is_drafted};
            VECTOR_PUSH(bounds, part);
        }
    }
    match_names(bound, type_behind_name(pattern), bounds);
}

Bounds bounds_from_names(Bound bound) {
    Bounds bounds = {0};
    match_names(bound, bound.pattern, &bounds);
    return bounds;
}

/* How many arguments it was written with, after the head of an application. */
static size_t argument_count(const Type *type) {
    if (type->kind == TYPE_APPLICATION) {
        return type->count - 1;
    }
    bool is_named = type_declaration(type).identity != NULL || type->kind == TYPE_REF ||
                    type->kind == TYPE_ARRAY;
    return is_named ? type_written_count(type) : 0;
}

static const Type *with_arguments(const Type *type, Types arguments) {
    if (type->kind == TYPE_ALIAS) {
        const Alias *alias = type->alias;
        return type_alias(alias, arguments,
                          type_substitute(alias->body, alias->parameters, arguments));
    }
    Types parts = {0};
    size_t first = type->kind == TYPE_APPLICATION ? 1 : 0;
    for (size_t i = 0; i < type->count; i++) {
        bool is_argument = i >= first && i - first < arguments.count;
        VECTOR_PUSH(&parts, is_argument ? arguments.items[i - first] : type->parts[i]);
    }
    return type_with_parts(type, parts.items);
}

static bool can_be_operator(const Type *type, size_t arity) {
    if (argument_count(type) != arity || (type->kind == TYPE_ALIAS && !type->alias->is_closed)) {
        return false;
    }
    for (size_t i = type->kind == TYPE_APPLICATION ? 1 : 0; i < type->count; i++) {
        if (type_arity(type->parts[i]) > 0) {
            return false;
        }
    }
    return true;
}

static void find_operators(const Type *type, size_t arity, Types *found) {
    if (can_be_operator(type, arity)) {
        VECTOR_PUSH(found, type);
    } else if (type->kind == TYPE_INTERSECTION) {
        find_operators(type->parts[0], arity, found);
        find_operators(type->parts[1], arity, found);
    } else if (type_behind_name(type) != NULL) {
        find_operators(type_behind_name(type), arity, found);
    }
}

const Type *operator_written_in(const Type *type, size_t arity) {
    Types found = {0};
    find_operators(type, arity, &found);
    if (found.count != 1) {
        return NULL;
    }
    TypeVariables holes = {0};
    for (size_t i = 0; i < arity; i++) {
        VECTOR_PUSH(&holes, type_variable_new(symbol_of("_"), type_top()));
    }
    return type_operator(holes, with_arguments(found.items[0], variables_as_types(holes)));
}
