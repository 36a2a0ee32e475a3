/* Laws about the values of unions. Each computes a number in two ways, and hands both to `agree`.
 */
#include "container.h"
#include "generate.h"
#include "invent.h"
#include "model.h"
#include "random.h"

enum {
    ATTEMPTS = 30
};

/* A trait may count its calls, and two steps may call more than one does. */
static bool suits_a_law(Scope scope, const Shape *shape) {
    return scope_can_make(scope, shape) && !shape_contains(shape, 1U << SHAPE_TRAIT);
}

static bool has_union(const Shape *shape) {
    return shape_contains(shape, 1U << SHAPE_OR);
}

static Code *in_two_steps(Scope scope) {
    const Shape *middle = invent_shape(scope, 2 + chance(30));
    const Shape *from = invent_subtype(scope, middle);
    const Shape *to = invent_supertype(scope, middle);
    if (!has_union(to) || !suits_a_law(scope, from) || !model_converts(from, to)) {
        return NULL;
    }
    return compose(scope,
                   "(let read = %c; let v = %e; "
                   "agree \"two steps\" (read (v : %t)) (read ((v : %t) : %t)))",
                   digest_function(scope, to, (Reader){0}), from, to, middle, to);
}

static Code *in_another_order(Scope scope) {
    const Shape *to = invent_shape(scope, 2 + chance(30));
    const Shape *from = invent_subtype(scope, to);
    const Shape *other_from = invent_reordered(from);
    const Shape *other_to = invent_reordered(to);
    if (!has_union(to) || !suits_a_law(scope, from) || !model_converts(from, other_from) ||
        !model_converts(other_from, other_to) || !model_converts(other_to, to)) {
        return NULL;
    }
    return compose(scope,
                   "(let read = %c; let v = %e; "
                   "agree \"another order\" (read v) (read ((v : %t) : %t)))",
                   digest_function(scope, to, (Reader){0}), from, other_from, other_to);
}

/* One text, which converts a value and reads it, is compiled with a type variable and again with
 * an alias of the same name. */
static Code *generic_and_specialised(Scope scope) {
    const Shape *variable = shape_variable(invent_shape(scope, 1));
    const Shape *argument = invent_disjoint(scope, variable->constraint, 1 + chance(30));
    Scope inner = scope_with(scope, "sample", variable);
    const Shape *to = invent_shape(inner, 2);
    if (chance(60)) {
        to = shape_of_two(SHAPE_OR, variable, invent_supertype(scope, variable->constraint));
        to = chance(50) ? to : invent_container(to);
    }
    if (!has_union(to) || !shape_contains(to, 1U << SHAPE_VARIABLE) || !suits_a_law(inner, to)) {
        return NULL;
    }
    const Shape *from = invent_subtype(inner, to);
    const Shape *special_from = shape_replace(from, variable, argument);
    const Shape *special_to = shape_replace(to, variable, argument);
    if (model_is_disjoint(argument, argument) || !suits_a_law(scope, argument) ||
        !suits_a_law(scope, special_from) || !suits_a_law(scope, special_to) ||
        !model_converts(special_from, special_to)) {
        return NULL;
    }
    const char *function = code_text(
        compose(inner, "fun (part : %t -> Int) (sample : %t) (whole : %t) -> %c whole", variable,
                variable, from, digest_function(inner, to, (Reader){variable, "(part ", ")"})));
    Code *code =
        compose(scope, "(let generic = /\\(%t * %t) -> %s; let special = (type %t = %t; %s); ",
                variable, variable->constraint, function, variable, argument, function);
    return code_add(code, compose(scope,
                                  "let read = %c; let a = %e; let v = %e; agree \"specialised\" "
                                  "(generic[%t] read a v) (special read a v))",
                                  digest_function(scope, argument, (Reader){0}), argument,
                                  special_from, argument));
}

Code *value_law_items(Scope scope) {
    static Code *(*const laws[])(Scope) = {in_two_steps, in_another_order, generic_and_specialised};
    Code *items = code_empty();
    for (size_t i = 0; i < COUNT_OF(laws); i++) {
        Code *law = NULL;
        for (size_t attempt = 0; attempt < ATTEMPTS && law == NULL; attempt++) {
            law = laws[i](scope);
        }
        if (law != NULL) {
            code_add(items, code_optional(compose(scope, "%c;\n", law)));
        }
    }
    return items;
}
