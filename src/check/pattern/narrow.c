/* A case reaches a place in a pattern if the pattern, with just that case there, could be reached
 * after the earlier arms. Coverage answers that for all the cases of one place at once.
 *
 * It is asked only where an earlier arm looks at a tag in the same place. The parts of those arms
 * that are at the same place are the *rivals*. */
#include "check/pattern/cases.h"
#include "check/pattern/coverage.h"
#include "support/memory.h"
#include "typed/build.h"
#include "typed/pattern.h"
#include "types/union/cases.h"

typedef VECTOR(const TypedPattern *) Rivals;

/* The patterns around a place, from the inside out. */
typedef struct Context {
    const TypedPattern *pattern;
    size_t index;
    const struct Context *outer;
} Context;

typedef struct {
    TypedArms earlier; /* only those without a guard */
    const Table *annotated;
    Table *unreached;
} Narrowing;

static bool is_for_same_value(const TypedPattern *pattern) {
    return pattern->kind == MATCH_AS || pattern->kind == MATCH_CHOICE ||
           pattern->kind == MATCH_RECORD;
}

/* Adds the patterns within this one that look at a component of the same value. */
static void add_rival(Rivals *rivals, const TypedPattern *pattern) {
    if (!is_for_same_value(pattern) && pattern->parts.count > 0) {
        VECTOR_PUSH(rivals, pattern);
        return;
    }
    for (size_t i = 0; i < pattern->parts.count; i++) {
        add_rival(rivals, pattern->parts.items[i]);
    }
}

static bool has_same_head(const TypedPattern *pattern, const TypedPattern *other) {
    if (pattern->kind != other->kind || pattern->component.position != other->component.position) {
        return false;
    }
    if (pattern->kind == MATCH_TAG) {
        return pattern->index == other->index;
    }
    return pattern->kind != MATCH_CONSTRUCTOR || pattern->constructor == other->constructor;
}

static Rivals rivals_in_part(Rivals rivals, const TypedPattern *pattern, size_t index) {
    if (is_for_same_value(pattern)) {
        return rivals;
    }
    Rivals inner = {0};
    for (size_t i = 0; i < rivals.count; i++) {
        if (has_same_head(rivals.items[i], pattern)) {
            add_rival(&inner, rivals.items[i]->parts.items[index]);
        }
    }
    return inner;
}

/* The whole pattern, with `inner` at the place and no choice on the way there. */
static const TypedPattern *fill(const Context *context, const TypedPattern *inner) {
    for (; context != NULL; context = context->outer) {
        if (context->pattern->kind != MATCH_CHOICE) {
            TypedPattern *copy = memory_copy(context->pattern, sizeof *copy);
            copy->parts.items =
                memory_copy(copy->parts.items, copy->parts.count * sizeof(const TypedPattern *));
            copy->parts.items[context->index] = inner;
            inner = copy;
        }
    }
    return inner;
}

/* For each side of a choice. They are given guards, so that none hides another. */
static const bool *find_reached(const Narrowing *narrowing, const TypedPattern *choice,
                                const Context *context) {
    TypedArms arms = narrowing->earlier;
    arms.capacity = 0; /* so that a push makes a copy */
    const Typed *guard = typed_bool(true, choice->span);
    for (size_t i = 0; i < choice->parts.count; i++) {
        TypedArm arm = {.pattern = fill(context, choice->parts.items[i]), .guard = guard};
        VECTOR_PUSH(&arms, arm);
    }
    return find_coverage(arms).is_reached + narrowing->earlier.count;
}

static const TypedPattern *narrow(const Narrowing *narrowing, const TypedPattern *pattern,
                                  const Type *type, Rivals rivals, const Context *context);

/* NULL if no side is left. */
static const TypedPattern *keep_sides(const TypedPattern *choice, const TypedPattern **sides) {
    TypedPattern *rest = NEW(TypedPattern);
    rest->kind = MATCH_CHOICE;
    for (size_t i = 0; i < choice->parts.count; i++) {
        if (sides[i] != NULL) {
            VECTOR_PUSH(&rest->parts, sides[i]);
        }
    }
    if (rest->parts.count < 2) {
        return rest->parts.count == 0 ? NULL : rest->parts.items[0];
    }
    return rest;
}

static const TypedPattern *narrow_choice(const Narrowing *narrowing, const TypedPattern *choice,
                                         const Type *type, Rivals rivals, const Context *context) {
    const bool *is_reached = type_has_cases(type) ? find_reached(narrowing, choice, context) : NULL;
    const TypedPattern **sides = NEW_ARRAY(const TypedPattern *, choice->parts.count);
    for (size_t i = 0; i < choice->parts.count; i++) {
        if (is_reached == NULL || is_reached[i]) {
            sides[i] = narrow(narrowing, choice->parts.items[i], type, rivals, context);
        }
    }
    return keep_sides(choice, sides);
}

static const TypedPattern *narrow_variable(const Narrowing *narrowing, const TypedPattern *variable,
                                           const Type *type, const Context *context) {
    Routes routes = routes_to_cases(type);
    TypedPattern choice = {.kind = MATCH_CHOICE};
    for (size_t i = 0; i < routes.count; i++) {
        VECTOR_PUSH(&choice.parts, route_pattern(routes.items[i], variable));
    }
    const bool *is_reached = find_reached(narrowing, &choice, context);
    const TypedPattern **sides = NEW_ARRAY(const TypedPattern *, routes.count);
    bool all_reach = true;
    for (size_t i = 0; i < routes.count; i++) {
        sides[i] = is_reached[i] ? choice.parts.items[i] : NULL;
        all_reach &= is_reached[i];
    }
    const TypedPattern *narrowed = all_reach ? variable : keep_sides(&choice, sides);
    if (narrowed == NULL) {
        table_put(narrowing->unreached, variable->variable, variable);
    }
    return narrowed;
}

static const TypedPattern *narrow(const Narrowing *narrowing, const TypedPattern *pattern,
                                  const Type *type, Rivals rivals, const Context *context) {
    if (rivals.count == 0) {
        return pattern;
    }
    if (pattern_variable(pattern) != NULL && type_has_cases(type) &&
        table_get(narrowing->annotated, pattern) == NULL) {
        return narrow_variable(narrowing, pattern, type, context);
    }
    if (pattern->kind == MATCH_CHOICE && pattern_variables(pattern).count > 0) {
        return narrow_choice(narrowing, pattern, type, rivals, context);
    }
    for (size_t i = 0; pattern->kind != MATCH_CHOICE && i < pattern->parts.count; i++) {
        const TypedPattern *part =
            narrow(narrowing, pattern->parts.items[i], pattern_part_type(pattern, i, type),
                   rivals_in_part(rivals, pattern, i), &(Context){pattern, i, context});
        if (part == NULL) {
            return NULL;
        }
        pattern->parts.items[i] = part;
    }
    return pattern;
}

const TypedPattern *narrow_pattern(const TypedPattern *pattern, const Type *type, TypedArms earlier,
                                   const Table *annotated, Table *unreached) {
    Narrowing narrowing = {.annotated = annotated, .unreached = unreached};
    Rivals rivals = {0};
    for (size_t i = 0; i < earlier.count; i++) {
        if (earlier.items[i].pattern != NULL && earlier.items[i].guard == NULL) {
            VECTOR_PUSH(&narrowing.earlier, earlier.items[i]);
            add_rival(&rivals, earlier.items[i].pattern);
        }
    }
    return narrow(&narrowing, pattern, type, rivals, NULL);
}
