/* Pipes, early returns, what inference must find for itself, `Never`, and views of cells. */
#include "generate.h"
#include "invent.h"
#include "model.h"
#include "random.h"

Code *by_pipe(Scope scope, const Shape *shape) {
    const Shape *argument = invent_shape(scope, random_below(3));
    const Shape *function = shape_of_two(SHAPE_FUNCTION, argument, shape);
    if (chance(35)) {
        return compose(scope, "(%e |> %e)", invent_subtype(scope, argument), function);
    }
    if (chance(50)) {
        return compose(scope, "(%e |> %e %k)", argument,
                       shape_of_two(SHAPE_FUNCTION, &int_shape, function), &int_shape);
    }
    const char *name = fresh_name("x");
    Code *value = generate_inferred(scope, argument);
    return compose(
        scope_with(scope, name, argument),
        "(let apply[A, B] (f : A -> B) (x : A) = f x in %c |> apply (fun %s -> %e) : %t)", value,
        name, shape, shape);
}

Code *by_early_return(Scope scope, const Shape *shape) {
    const char *name = fresh_name("v");
    const Shape *bound = invent_shape(scope, 1);
    Code *rest = generate_inferred(scope_with(scope, name, bound), shape);
    const char *separator = chance(50) ? ";" : " in";
    if (chance(50)) {
        return compose(scope, "(case (let? %s = %e%s Some %c) of Some p -> p | None -> %e end)",
                       name, shape_data(option_data, bound), separator, rest, shape);
    }
    return compose(scope,
                   "(case (let? %s : %t = (if %k then Ok %e else Error %e)%s Ok %c) of "
                   "Ok p -> p | Error why -> (print why; %e) end)",
                   name, bound, &bool_shape, invent_subtype(scope, bound), &string_shape, separator,
                   rest, shape);
}

/* No branch or element has the whole type by itself. */
Code *by_joined_branches(Scope scope, const Shape *shape) {
    const Shape *other = invent_plain_shape(scope, 1);
    Code *joined = NULL;
    switch (random_below(3)) {
    case 0:
        joined = compose(scope, "[if %k then Ok %e else Error %e]", &bool_shape, shape, other);
        break;
    case 1:
        joined = compose(scope, "[case %e of True -> Error %e | False -> Ok %e end]", &bool_shape,
                         other, shape);
        break;
    default:
        joined = compose(scope, "[Ok %e, Error %e]", shape, other);
    }
    return compose(scope, "(case %c of Ok p :: _ -> p | _ -> %e end)", joined, shape);
}

Code *by_later_use(Scope scope, const Shape *shape) {
    const char *cell = fresh_name("r");
    if (chance(50)) {
        return compose(scope,
                       "(let %s = ref None; if %k then %s := Some %e; "
                       "case !%s of Some p -> p | None -> %e end)",
                       cell, &bool_shape, cell, shape, cell, shape);
    }
    return compose(scope,
                   "(let %s = ref []; for 0 2 (fun _ -> %s := %e :: !%s); "
                   "case !%s of p :: _ -> p | [] -> %e end)",
                   cell, cell, shape, cell, cell, shape);
}

/* The test takes less than the value has, and inference must not forget the rest. */
Code *by_upper_bound(Scope scope, const Shape *shape) {
    const Shape *bound = invent_supertype(scope, shape);
    if (model_is_subtype(bound, shape)) {
        bound = shape; /* of two equivalent types, inference may take either */
    }
    const Shape *test = shape_of_two(SHAPE_FUNCTION, bound, &bool_shape);
    return compose(scope,
                   "(let choose[A] (test : A -> Bool) (x : A) (y : A) = if test x then x else y; "
                   "let chosen = choose %e %e %e; chosen)",
                   test, shape, shape);
}

Code *by_punning(Scope scope, const Shape *shape) {
    if (shape->kind != SHAPE_FIELD && !shape->is_braced) {
        return NULL;
    }
    Shapes fields = shape_components(shape);
    Code *values = code_empty();
    Code *names = code_empty();
    Code *labels = code_empty();
    for (size_t i = 0; i < fields.count; i++) {
        const Shape *field = fields.items[i];
        if (shape_fields(shape, field->name).count > 1 || is_keyword(field->name)) {
            return NULL;
        }
        const char *name = fresh_name("v");
        code_add(values, compose(scope, "let %s = %e in ", name, field->parts[0]));
        code_add(names, compose(scope, "let %s = %s in ", field->name, name));
        code_add(labels, compose(scope, "%s, ", field->name));
    }
    return compose(scope, "(%c%c{%c})", values, names, labels);
}

/* A mixin whose constraint says only that the base lacks a label. */
static Code *add_absent_field(Scope scope, const Shape *shape) {
    const Shape *base = shape->parts[0];
    const Shape *field = shape->parts[1];
    const Shape *absent = shape_field(field->name, &never_shape);
    if (!model_is_disjoint(base, absent)) {
        return NULL;
    }
    return compose(scope, "(let extend[A * %t] (base : A) = base ,, %e in extend[%t] %k)", absent,
                   field, base, base);
}

Code *by_never(Scope scope, const Shape *shape) {
    if (shape->kind == SHAPE_AND && !shape->is_braced && shape->parts[1]->kind == SHAPE_FIELD) {
        return add_absent_field(scope, shape);
    }
    if (shape->data == list_data || shape->data == option_data) {
        return compose(scope, "(%s[Never] : %t)", shape->data->constructors[0].name, shape);
    }
    const char *name = fresh_name("p");
    if (chance(50)) {
        Code *unreached = generate_inferred(scope_with(scope, name, &never_shape), shape);
        return compose(scope, "(case None[Never] of Some %s -> %c | None -> %e end)", name,
                       unreached, shape);
    }
    const char *condition = scope.may_fail && chance(30) ? "unknown > 0" : "unknown < 0";
    return compose(scope, "(if %s then fail[Never] \"%s\" else %e : %t)", condition, name, shape,
                   shape);
}

/* Writes through a view, or through a view of that, and reads each of the three. No function in
 * the cell can reach the cell. */
Code *by_view(Scope scope, const Shape *shape) {
    const Shape *contents = chance(50) ? invent_object(scope, 1) : invent_shape(scope, 2);
    const Shape *second = invent_equivalent(scope, contents);
    const Shape *third = chance(50) ? contents : invent_equivalent(scope, second);
    ShapeKind kind = chance(60) ? SHAPE_REF : SHAPE_ARRAY;
    const char *name = fresh_name("r");
    Code *code = compose(scope, "let %s = %e; let %sa : %t = %s; let %sb : %t = %sa; ", name,
                         shape_of_one(kind, contents), name, shape_of_one(kind, second), name, name,
                         shape_of_one(kind, third), name);
    const char *written = format_string("%s%s", name, chance(50) ? "a" : "b");
    if (kind == SHAPE_REF) {
        code_add(code, compose(scope, "%s := %e; print (sameRef[%t] %s %s).toString(); ", written,
                               contents, contents, name, written));
    } else {
        code_add(code, compose(scope, "%s.(1) := %e; ", written, contents));
    }
    bool reads_view = chance(50);
    Code *read = compose(scope, reads_view ? "%sa" : "%s", name);
    const Shape *cell = shape_of_one(kind, reads_view ? second : contents);
    return compose(scope, "(%c%c)", code, observe_first(scope, read, cell, shape));
}
