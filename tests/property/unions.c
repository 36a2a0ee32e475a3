/* Making unions and taking them apart. */
#include "generate.h"
#include "invent.h"
#include "model.h"
#include "random.h"

static const Shape *pick_alternative(const Shape *shape) {
    Shapes alternatives = shape_alternatives(shape);
    return alternatives.items[random_below(alternatives.count)];
}

Code *introduce_union(Scope scope, const Shape *shape) {
    return compose(scope, "(%e : %t)", pick_alternative(shape), shape);
}

static const Shape *union_if_allowed(Scope scope) {
    return scope.unions == UNIONS_NONE ? NULL : invent_union(scope, 1);
}

/* Something around a union, written alike in an expression and a pattern. */
typedef struct {
    const char *before;
    const char *after;
} Wrapping;

static const Wrapping wrappings[] = {
    {"", ""}, {"", ""}, {"(Box ", ")"}, {"(", ", ())"}, {"{y = ", "}"}, {"(Box {a = ", "})"},
};

static Code *arm_for(Scope scope, Wrapping wrapping, const char *pattern, const char *guard,
                     Code *body) {
    return compose(scope, "| %s%s%s%s -> %c ", wrapping.before, pattern, wrapping.after, guard,
                   body);
}

/* The arms take one or two alternatives each, and a last variable has only those that are left. */
Code *by_narrowing(Scope scope, const Shape *shape) {
    const Shape *subject = union_if_allowed(scope);
    if (subject == NULL) {
        return NULL;
    }
    Wrapping wrapping = wrappings[random_below(COUNT_OF(wrappings))];
    Code *code = compose(scope, "(case %s%e%s of ", wrapping.before, subject, wrapping.after);
    Shapes left = shape_alternatives(subject);
    shuffle(left);
    while (left.count > 0) {
        bool takes_the_rest = chance(30);
        size_t count = takes_the_rest ? left.count : 1;
        count += count < left.count && chance(25);
        const Shape *taken = shape_or_all((Shapes){left.items + left.count - count, count, 0});
        const char *name = fresh_name("p");
        const char *typed = format_string("(%s : %s)", name, shape_text(taken));
        if (chance(20)) {
            const char *guard = chance(50) ? " if unknown == 2" : " if unknown == 3";
            code_add(code, arm_for(scope, wrapping, typed, guard, generate_inferred(scope, shape)));
        }
        Code *body = observe_first(scope, compose(scope, "(%s : %t)", name, taken), taken, shape);
        code_add(code, arm_for(scope, wrapping, takes_the_rest ? name : typed, "", body));
        left.count -= count;
    }
    return code_add(code, compose(scope, "end)"));
}

/* Constructors, literals and records pass over the alternatives of other shapes. */
Code *by_shape_patterns(Scope scope, const Shape *shape) {
    const Shape *data = shape_data(option_data, shape);
    const Shape *record = shape_field(invent_label(), shape);
    const Shape *members[] = {data, record, shape_of_two(SHAPE_TUPLE, shape, &bool_shape),
                              &int_shape};
    Shapes alternatives = {members, COUNT_OF(members), 0};
    shuffle(alternatives);
    const Shape *subject = shape_or_all(alternatives);
    if (scope.unions == UNIONS_NONE || !scope_can_make(scope, subject)) {
        return NULL;
    }
    return compose(scope,
                   "(case %e of Some p -> p | {%s = p} -> p | (p, True) -> p | 0 -> %e "
                   "| _ -> %e end)",
                   subject, record->name, shape, shape);
}

/* Every alternative has the field. */
Code *by_common_field(Scope scope, const Shape *shape) {
    const Shape *field = shape_field(invent_label(), shape);
    const Shape *others = union_if_allowed(scope);
    if (others == NULL) {
        return NULL;
    }
    Shapes alternatives = shape_alternatives(others);
    for (size_t i = 0; i < alternatives.count; i++) {
        const Shape *other = shape_field(chance(50) ? "u" : "w", alternatives.items[i]);
        alternatives.items[i] =
            chance(50) ? shape_and(field, other, true) : shape_and(other, field, false);
    }
    const Shape *subject = shape_or_all(alternatives);
    if (!scope_can_make(scope, subject)) {
        return NULL;
    }
    if (chance(50)) {
        return compose(scope, "(%e.%s : %t)", subject, field->name, shape);
    }
    Code *changed = compose(scope, "(%e with {%s = %k})", subject, field->name, shape);
    return observe_first(scope, changed, subject, shape);
}

/* A tree of unions is converted to a wider one, whose leaves hold less. */
Code *by_recursive_union(Scope scope, const Shape *shape) {
    if (scope.unions == UNIONS_NONE || model_is_top_like(shape)) {
        return NULL;
    }
    const Shape *leaf = invent_subtype(scope, shape);
    Code *code = compose(scope,
                         "(type rec Narrow = {leaf : %t} | (Narrow, Narrow) | List[Narrow]; "
                         "type rec Wide = List[Wide] | Char | {leaf : %t} | (Wide, Wide); ",
                         leaf, shape);
    code_add(code, compose(scope,
                           "let rec first (tree : Wide) : %t = case tree of {leaf = p} -> p "
                           "| (p, _) -> first p | p :: _ -> first p | _ -> %e end; ",
                           shape, shape));
    const char *name = fresh_name("v");
    code_add(code, compose(scope, "let %s : Narrow = {leaf = %e}; ", name, leaf));
    for (size_t left = random_below(4); left > 0; left--) {
        const char *form =
            chance(50) ? "let %s : Narrow = (%s, %s); " : "let %s : Narrow = [%s, %s]; ";
        code_add(code, compose(scope, form, name, name, name));
    }
    return code_add(code, compose(scope, "first %s)", name));
}
