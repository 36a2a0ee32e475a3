/* Difference, the longer forms of `with` and `without`, renaming and optional arguments. */
#include <string.h>

#include "generate.h"
#include "invent.h"
#include "model.h"
#include "random.h"

static const Shape *record_of_two(const Shape *first, const Shape *second) {
    bool wants_braces = chance(70);
    return chance(50) ? shape_and(first, second, wants_braces)
                      : shape_and(second, first, wants_braces);
}

/* Taking out what was merged in gives back the rest, also from under one label or parameter. */
Code *by_difference(Scope scope, const Shape *shape) {
    const Shape *extra = invent_disjoint(scope, shape, 2);
    const Shape *whole = record_of_two(shape, extra);
    if (shape_has_result(shape) && shape->kind != SHAPE_FORALL) {
        const Shape *inner = invent_disjoint(scope, shape_result(shape), 1);
        extra = shape_with_result(shape, inner);
        whole = shape_with_result(shape, record_of_two(shape_result(shape), inner));
    }
    if (!scope_can_make(scope, whole) || !model_converts(whole, shape)) {
        return NULL;
    }
    if (chance(50)) {
        return compose(scope, "(%e without (%t) : %t)", whole, extra, shape);
    }
    return compose(scope, "((%e : %t without %t) : %t)", whole, whole, extra, shape);
}

/* The second value wins, whatever the first has. */
Code *by_winning_merge(Scope scope, const Shape *shape) {
    const Shape *loser = chance(70) ? invent_subtype(scope, shape) : invent_shape(scope, 2);
    const unsigned uncertain = 1U << SHAPE_VARIABLE | 1U << SHAPE_RECURSIVE;
    if (shape_contains(loser, uncertain) || shape_contains(shape, uncertain)) {
        return NULL;
    }
    return compose(scope, "(let both = %e without (%t) ,, %e; println both.toString(); both : %t)",
                   loser, shape, shape, shape);
}

Code *by_dropping_labels(Scope scope, const Shape *shape) {
    const Shape *first = shape_field(invent_keyword(), invent_shape(scope, 1));
    const Shape *second = shape_field(invent_label(), invent_shape(scope, 1));
    const Shape *whole = record_of_two(record_of_two(first, shape), second);
    if (shape_fields(shape, second->name).count > 0 || shape_has_cases(shape) ||
        shape_is_empty(shape) || !scope_can_make(scope, whole)) {
        return NULL;
    }
    return compose(scope, "(%e without {%s, %s} : %t)", whole, second->name, first->name, shape);
}

/* A record with the shape under a label, beside two other fields. */
Code *by_with_record(Scope scope, const Shape *shape) {
    const Shape *field = shape_field(invent_label(), shape);
    const Shape *other = shape_field(invent_keyword(), invent_shape(scope, 1));
    const Shape *changes = chance(50) ? field : record_of_two(field, other);
    const Shape *kept = shape_field("kept", invent_shape(scope, 1));
    const Shape *whole = record_of_two(record_of_two(field, kept), other);
    return observe_first(scope, compose(scope, "(%e with (%e))", whole, changes), whole, shape);
}

/* Two paths go through one field. */
Code *by_path(Scope scope, const Shape *shape) {
    const Shape *first = shape_field(invent_label(), shape);
    const Shape *second = shape_field(invent_keyword(), invent_shape(scope, 1));
    const Shape *inner =
        record_of_two(record_of_two(first, second), shape_field("kept", &int_shape));
    const Shape *outer = shape_field(chance(50) ? invent_keyword() : invent_label(), inner);
    const Shape *whole = record_of_two(outer, shape_field("kept", &string_shape));
    Code *changed = compose(scope, "(%e with {%s.%s = %k, %s.%s = %k})", whole, outer->name,
                            first->name, shape, outer->name, second->name, second->parts[0]);
    if (chance(50)) {
        return observe_first(scope, changed, whole, shape);
    }
    return compose(scope, "%c.%s.%s", changed, outer->name, first->name);
}

/* Renaming */

static const Shape *relabelled(const Shape *shape, const char *from, const char *to) {
    if (shape->kind == SHAPE_AND) {
        const Shape *left = relabelled(shape->parts[0], from, to);
        return shape_and(left, relabelled(shape->parts[1], from, to), shape->is_braced);
    }
    bool matches = shape->kind == SHAPE_FIELD && strcmp(shape->name, from) == 0;
    return matches ? shape_field(to, shape->parts[0]) : shape;
}

static bool is_all_fields(const Shape *shape) {
    return shape->kind == SHAPE_AND
               ? is_all_fields(shape->parts[0]) && is_all_fields(shape->parts[1])
               : shape->kind == SHAPE_FIELD;
}

static Code *rename_field(Scope scope, const Shape *shape) {
    const char *label = pick_component(shape)->name;
    const char *old = invent_keyword();
    if (shape_fields(shape, old).count > 0) {
        return NULL;
    }
    return compose(scope, "(%e with {%s as %s} : %t)", relabelled(shape, label, old), old, label,
                   shape);
}

/* The old label keeps the member's place in the alphabet, so no member comes to need itself. */
static Code *rename_member(Scope scope, const Shape *needed, const Shape *provided) {
    const char *label = pick_component(provided)->name;
    const char *old = format_string("%s%s", label, fresh_name("_"));
    const Shape *before =
        shape_of_two(SHAPE_TRAIT, relabelled(needed, label, old), relabelled(provided, label, old));
    return compose(scope, "(%e with {%s as %s} : %t)", before, old, label,
                   shape_of_two(SHAPE_TRAIT, needed, provided));
}

Code *by_renaming(Scope scope, const Shape *shape) {
    if (shape->kind == SHAPE_TRAIT && is_all_fields(shape->parts[1])) {
        return rename_member(scope, shape->parts[0], shape->parts[1]);
    }
    if (!is_all_fields(shape)) {
        return NULL;
    }
    if (is_object(shape) && chance(50)) {
        return compose(scope, "(new %c : %t)", rename_member(scope, shape, shape), shape);
    }
    return rename_field(scope, shape);
}

/* Optional arguments */

/* Whether it could be told from Omitted, and leave room for it. */
static bool may_be_optional(const Shape *shape) {
    return !shape_contains(shape, 1U << SHAPE_VARIABLE | 1U << SHAPE_NEVER) &&
           !model_is_top_like(shape);
}

/* The default of the last field sees the two before it. The function may be known at the call, or
 * come out of a cell. */
Code *by_optional_arguments(Scope scope, const Shape *shape) {
    const Shape *given = invent_shape(scope, 1);
    const Shape *other = invent_shape(scope, 1);
    if (!may_be_optional(shape) || !may_be_optional(other)) {
        return NULL;
    }
    const char *names[] = {fresh_name("o"), fresh_name("o"), fresh_name("o")};
    Scope second = scope_with(scope, names[0], given);
    Scope third = scope_with(second, names[1], other);
    Code *function = compose(second, "(fun {%s : %t, %s : %t = (print \"%s \"; %e), ", names[0],
                             given, names[1], other, names[1], other);
    code_add(function, compose(third, "%s : %t = %e} -> (%c; %s))", names[2], shape, shape,
                               observe(scope_with_fuel(third, 0), third.bindings), names[2]));
    if (chance(40)) {
        function = compose(scope, "(!(ref[{%s? : %t, %s : %t, %s? : %t} -> %t] %c))", names[2],
                           shape, names[0], given, names[1], other, shape, function);
    }
    Code *call = compose(scope, "(%c {", function);
    if (chance(50)) {
        code_add(call, compose(scope, "%s = %e, ", names[2], shape));
    }
    code_add(call, compose(scope, "%s = %e", names[0], given));
    if (chance(50)) {
        code_add(call, compose(scope, ", %s = %e", names[1], other));
    }
    return code_add(call, compose(scope, "} : %t)", shape));
}
