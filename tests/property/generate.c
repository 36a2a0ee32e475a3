/* Choosing a production, and those that suit any shape: conversions, calls and bindings. */
#include "generate.h"

#include "invent.h"
#include "model.h"
#include "random.h"

const char *type_argument(const Shape *shape) {
    return chance(50) ? "" : format_string("[%s]", shape_text(shape));
}

const char *qualifier_for(const DataShape *data) {
    return !data->is_in_prelude && chance(20) ? "shapes." : "";
}

Code *instantiate_with(Scope scope, const Shape *argument, const char *between) {
    if (chance(40)) {
        return compose(scope, "%s %e", between, argument);
    }
    return compose(scope, "[%t]%s %k", argument, between, argument);
}

static Code *by_variable(Scope scope, const Shape *shape) {
    const Binding *binding = scope_find(scope, shape);
    if (binding == NULL) {
        return NULL;
    }
    if (binding->shape == shape) {
        return compose(scope, "%s", binding->text);
    }
    return compose(scope, "(%s : %t)", binding->text, shape);
}

static Code *by_conversion(Scope scope, const Shape *shape) {
    return compose(scope, "(%e : %t)", invent_subtype(scope, shape), shape);
}

static Code *by_annotation(Scope scope, const Shape *shape) {
    return compose(scope, "(%k : %t)", shape, shape);
}

static Code *by_alias(Scope scope, const Shape *shape) {
    const char *name = fresh_name("T");
    return compose(scope, "(type %s[A] = A; (%k : %s[%t]))", name, shape, name, shape);
}

/* The type arguments are left to be inferred. */
static Code *by_inference(Scope scope, const Shape *shape) {
    const Shape *argument = invent_shape(scope, 2);
    return compose(scope, "(let pipe[A, B] (x : A) (f : A -> B) = f x in pipe %e %e : %t)",
                   argument, shape_of_two(SHAPE_FUNCTION, argument, shape), shape);
}

static Code *by_effect(Scope scope, const Shape *shape) {
    if (chance(40)) {
        return compose(scope, "(%e; %e)", &unit_shape, shape);
    }
    return compose(scope, "(print \"%s \"; %e)", fresh_name("e"), shape);
}

/* The first value is live, and held by nothing else, while the collector runs. */
static Code *by_collection(Scope scope, const Shape *shape) {
    const char *name = fresh_name("v");
    return compose(scope, "(let %s = %e; collect (); %s)", name, shape, name);
}

static Code *by_if(Scope scope, const Shape *shape) {
    return compose(scope, "(if %k then %e else %e)", &bool_shape, shape, shape);
}

/* Often binds a function that gives what is wanted, for the body to call more than once. */
static Code *by_let(Scope scope, const Shape *shape) {
    const char *name = fresh_name("v");
    const Shape *bound = invent_shape(scope, 1 + random_below(2));
    if (chance(40)) {
        bound = shape_of_two(SHAPE_FUNCTION, bound, shape);
    }
    Code *binding = chance(30) ? compose(scope, "let %s : %t = %k in ", name, bound, bound)
                               : compose(scope, "let %s = %e in ", name, bound);
    return compose(scope_with(scope, name, bound), "(%c%e)", code_optional(binding), shape);
}

static Code *by_call(Scope scope, const Shape *shape) {
    const Shape *parameter = invent_shape(scope, random_below(3));
    if (chance(70)) {
        return compose(scope, "(%e %k)", shape_of_two(SHAPE_FUNCTION, parameter, shape), parameter);
    }
    const Shape *next = invent_shape(scope, 1);
    const Shape *rest = shape_of_two(SHAPE_FUNCTION, next, shape);
    return compose(scope, "(%e %k %k)", shape_of_two(SHAPE_FUNCTION, parameter, rest), parameter,
                   next);
}

/* Every function in the merge that accepts the argument is called. */
static Code *by_overloading(Scope scope, const Shape *shape) {
    if (model_is_top_like(shape)) {
        return NULL;
    }
    const Shape *argument = invent_shape(scope, random_below(3));
    const Shape *merge = invent_subtype(scope, shape_of_two(SHAPE_FUNCTION, argument, shape));
    if (!calls_all_that_accept(merge, argument)) {
        return NULL;
    }
    return compose(scope, "(%e %e : %t)", merge, argument, shape);
}

static Code *by_projection(Scope scope, const Shape *shape) {
    const char *label = invent_label();
    const Shape *record = invent_subtype(scope, shape_field(label, shape));
    return compose(scope, "(%e.%s : %t)", record, label, shape);
}

/* A part of the shape that mentions none of the shape's own binders. */
static const Shape *pick_part(const Shape *shape) {
    bool is_opaque = shape->kind == SHAPE_FORALL || shape->is_braced;
    if (is_opaque || shape->count == 0 || chance(35)) {
        return shape;
    }
    return pick_part(shape->parts[random_below(shape->count)]);
}

/* Makes a part of the shape a type variable, kept apart from all that the part is disjoint from. */
static Code *by_instantiation(Scope scope, const Shape *shape) {
    const Shape *argument = pick_part(shape);
    if (!scope_can_make(scope, argument)) {
        return NULL;
    }
    Shapes apart = {0};
    Shapes components = shape_sides(shape);
    for (size_t i = 0; i < components.count; i++) {
        if (model_is_disjoint(components.items[i], argument)) {
            VECTOR_PUSH(&apart, components.items[i]);
        }
    }
    const Shape *variable = shape_variable(apart.count > 0 ? shape_and_all(apart, false)
                                                           : invent_disjoint(scope, argument, 1));
    const Shape *body =
        shape_of_two(SHAPE_FUNCTION, variable, shape_replace(shape, argument, variable));
    const Shape *forall = shape_of_two(SHAPE_FORALL, variable, body);
    if (!scope_can_make(scope, forall) ||
        !model_is_same(shape_result(shape_open(forall, argument)), shape)) {
        return NULL;
    }
    Code *function = generate_inferred(scope, forall);
    return compose(scope, "(%c%c)", function, instantiate_with(scope, argument, ""));
}

/* The first paper's merge of two values whose types are variables. */
static Code *by_polymorphic_merge(Scope scope, const Shape *shape) {
    if (shape->kind != SHAPE_AND || shape->is_braced) {
        return NULL;
    }
    const Shape *left = shape->parts[0];
    const Shape *right = shape->parts[1];
    return compose(scope,
                   "((/\\A (B * A) -> fun (x : A) (y : B) -> (y ,, x : A & B))[%t, %t] %k %k)",
                   left, right, left, right);
}

static const struct {
    Production production;
    size_t weight;
    bool is_pure;
} productions[] = {
    {introduce, 16, true},
    {by_variable, 6, true},
    {by_use, 16, true},
    {by_operator, 10, true},
    {by_conversion, 14, true},
    {by_annotation, 3, true},
    {by_alias, 1, true},
    {by_inference, 2, true},
    {by_if, 3, true},
    {by_let, 6, true},
    {by_call, 4, true},
    {by_overloading, 4, true},
    {by_projection, 3, true},
    {by_instantiation, 6, true},
    {by_polymorphic_merge, 2, true},
    {by_with, 3, true},
    {by_without, 2, true},
    {by_let_rec, 3, true},
    {by_mutual_recursion, 1, true},
    {by_fix, 1, true},
    {by_algebra, 1, true},
    {by_twice, 1, true},
    {by_parts, 4, true},
    {by_pipe, 2, true},
    {by_punning, 2, true},
    {by_difference, 2, false},
    {by_winning_merge, 2, false},
    {by_dropping_labels, 1, false},
    {by_with_record, 1, false},
    {by_path, 1, false},
    {by_renaming, 8, false},
    {by_optional_arguments, 2, false},
    {by_narrowing, 10, false},
    {by_shape_patterns, 3, false},
    {by_common_field, 3, false},
    {by_recursive_union, 2, false},
    {by_never, 2, false},
    {by_view, 2, false},
    {by_early_return, 1, false},
    {by_joined_branches, 1, false},
    {by_later_use, 1, false},
    {by_upper_bound, 1, false},
    {by_alternatives, 1, false},
    {by_destructuring, 2, false},
    {by_methods, 1, false},
    {by_forwarding, 3, false},
    {by_counter, 3, false},
    {by_array, 2, false},
    {by_effect, 6, false},
    {by_collection, 3, false},
    {by_generic_function, 1, false},
    {by_case, 4, false},
    {by_watched_case, 3, false},
    {by_loop, 2, false},
    {by_fold, 1, false},
    {by_new, 8, false},
    {by_mixin, 4, false},
    {by_failure, 2, false},
    {by_attempt, 3, false},
};

static Code *try_production(Scope scope, const Shape *shape) {
    size_t total = 0;
    for (size_t i = 0; i < COUNT_OF(productions); i++) {
        total += productions[i].weight;
    }
    size_t chosen = 0;
    for (size_t ticket = random_below(total); ticket >= productions[chosen].weight; chosen++) {
        ticket -= productions[chosen].weight;
    }
    if (scope.is_pure && !productions[chosen].is_pure) {
        return NULL;
    }
    return productions[chosen].production(scope, shape);
}

Code *generate_inferred(Scope scope, const Shape *shape) {
    Code *code = NULL;
    if (scope.fuel > 0) {
        Scope inner = scope_with_fuel(scope, chance(70) ? scope.fuel - 1 : scope.fuel / 2);
        while (code == NULL) {
            code = try_production(inner, shape);
        }
    } else if (!model_is_top_like(shape) && chance(60)) {
        code = by_variable(scope, shape);
    }
    return code_typed(code == NULL ? introduce(scope, shape) : code, scope, shape);
}

/* The forms that an expected type flows into. */
static Code *introduce_checked(Scope scope, const Shape *shape) {
    switch (shape->kind) {
    case SHAPE_FUNCTION: {
        const char *name = fresh_name("x");
        Scope inner = scope_with(scope, name, shape->parts[0]);
        return compose(inner, "(fun %s -> %k)", name, shape->parts[1]);
    }
    case SHAPE_FORALL: {
        const Shape *variable = shape_variable(shape->parts[0]->constraint);
        return compose(scope, "(/\\%t -> %k)", variable, shape_open(shape, variable));
    }
    case SHAPE_FIELD:
        return compose(scope, "{%s = %k}", shape->name, shape->parts[0]);
    case SHAPE_AND:
        return supply_in_parts(scope, shape);
    default:
        if (scope.fuel == 0) {
            return generate_inferred(scope, shape);
        }
        scope.fuel--;
        return compose(scope, "(if %k then %k else %k)", &bool_shape, shape, shape);
    }
}

Code *generate_checked(Scope scope, const Shape *shape) {
    if (chance(shape_has_result(shape) ? 35 : 5)) {
        return code_typed(introduce_checked(scope, shape), scope, shape);
    }
    const Shape *subtype = chance(35) ? invent_subtype(scope, shape) : shape;
    return code_typed(generate_inferred(scope, subtype), scope, shape);
}
