/* Using values: the language's rules for what a call or a projection gives. */
#include "family.h"
#include "generate.h"
#include "invent.h"
#include "model.h"
#include "random.h"

enum {
    LONGEST_CHAIN = 4,
    DEEPEST_OBSERVATION = 5,
};

static Code *code_of_binding(Scope scope, const Binding *binding) {
    return code_typed(compose(scope, "%s", binding->text), scope, binding->shape);
}

/* What the components of one kind give that accept an argument, or have a label. */
static const Shape *merged_results(const Shape *merge, const Shape *like, const Shape *argument) {
    Shapes components =
        like->kind == SHAPE_FIELD ? shape_fields(merge, like->name) : shape_components(merge);
    Shapes results = {0};
    for (size_t i = 0; i < components.count; i++) {
        const Shape *component = components.items[i];
        if (component->kind != like->kind) {
            continue;
        }
        if (like->kind == SHAPE_FORALL) {
            if (model_is_disjoint(argument, component->parts[0]->constraint)) {
                VECTOR_PUSH(&results, shape_open(component, argument));
            }
        } else if (like->kind == SHAPE_FIELD || model_is_subtype(argument, component->parts[0])) {
            VECTOR_PUSH(&results, shape_result(component));
        }
    }
    return shape_and_all(results, false);
}

bool calls_all_that_accept(const Shape *merge, const Shape *argument) {
    Shapes components = shape_components(merge);
    size_t accepting = 0;
    size_t plain = 0;
    for (size_t i = 0; i < components.count; i++) {
        const Shape *function = components.items[i];
        if (function->kind == SHAPE_FUNCTION) {
            if (model_is_subtype(argument, function->parts[0]) &&
                !model_converts(argument, function->parts[0])) {
                return false;
            }
            accepting += model_is_subtype(argument, function->parts[0]);
            plain += model_is_plain_subtype(argument, function->parts[0]);
        }
    }
    return !shape_has_cases(merge) && (accepting == 1 || plain == accepting);
}

static Code *call(Scope scope, Code *subject, const Shape *function) {
    if (!scope_can_make(scope, function->parts[0])) {
        return NULL;
    }
    const Shape *argument = function->parts[0];
    if (chance(25)) {
        argument = invent_subtype(scope, argument);
    }
    if (!calls_all_that_accept(subject->shape, argument)) {
        return NULL;
    }
    Code *code = compose(scope, "(%c %e)", subject, argument);
    return code_typed(code, scope, merged_results(subject->shape, function, argument));
}

static Code *instantiate(Scope scope, Code *subject, const Shape *forall) {
    const Shape *argument = invent_disjoint(scope, forall->parts[0]->constraint, random_below(3));
    Code *code = compose(scope, "%c[%t]", subject, argument);
    return code_typed(code, scope, merged_results(subject->shape, forall, argument));
}

/* Makes an object, merging in a trait for what this one needs and does not provide. */
static Code *complete(Scope scope, Code *subject, const Shape *trait) {
    Shapes needs = shape_components(trait->parts[0]);
    Shapes missing = {0};
    for (size_t i = 0; i < needs.count; i++) {
        if (!model_is_subtype(trait->parts[1], needs.items[i])) {
            VECTOR_PUSH(&missing, needs.items[i]);
        }
    }
    if (missing.count == 0) {
        return code_typed(compose(scope, "(new (%c : %t))", subject, trait), scope,
                          trait->parts[1]);
    }
    const Shape *rest = shape_of_two(SHAPE_TRAIT, &top_shape, shape_and_all(missing, true));
    const Shape *object = shape_and(trait->parts[1], rest->parts[1], false);
    if (!model_is_well_formed(object) || !scope_can_make(scope, rest)) {
        return NULL;
    }
    return code_typed(compose(scope, "(new ((%c : %t) ,, %e))", subject, trait, rest), scope,
                      object);
}

static Code *take_part(Scope scope, Code *subject, const Shape *tuple) {
    static const char *const patterns[][MOST_SHAPE_PARTS] = {
        [2] = {"(p, _)", "(_, p)"}, [3] = {"(p, _, _)", "(_, p, _)", "(_, _, p)"}};
    size_t index = random_below(tuple->count);
    Code *code =
        compose(scope, "(let %s = (%c : %t) in p)", patterns[tuple->count][index], subject, tuple);
    return code_typed(code, scope, tuple->parts[index]);
}

static Code *eliminate_unchecked(Scope scope, Code *subject, const Shape *component) {
    switch (component->kind) {
    case SHAPE_FUNCTION:
        return call(scope, subject, component);
    case SHAPE_FORALL:
        return instantiate(scope, subject, component);
    case SHAPE_TRAIT:
        return complete(scope, subject, component);
    case SHAPE_TUPLE:
        return take_part(scope, subject, component);
    case SHAPE_FIELD:
        return code_typed(compose(scope, "%c.%s", subject, component->name), scope,
                          merged_results(subject->shape, component, NULL));
    case SHAPE_REF:
        return code_typed(compose(scope, "(!(%c : %t))", subject, component), scope,
                          component->parts[0]);
    case SHAPE_ARRAY:
        return code_typed(
            compose(scope, "(%c : %t).(%s)", subject, component, chance(50) ? "0" : "1"), scope,
            component->parts[0]);
    default:
        return NULL;
    }
}

Code *eliminate(Scope scope, Code *subject, const Shape *component) {
    if (shape_has_cases(subject->shape) && shape_has_result(component)) {
        /* An alternative might add to what the component gives. */
        if (!model_converts(subject->shape, component)) {
            return NULL;
        }
        subject = code_typed(compose(scope, "(%c : %t)", subject, component), scope, component);
    }
    Code *result = eliminate_unchecked(scope, subject, component);
    return result != NULL && model_is_well_formed(result->shape) ? result : NULL;
}

/* Takes something in scope apart until it is what is wanted, or else binds what that came to. */
Code *by_use(Scope scope, const Shape *shape) {
    const Binding *binding = scope_pick(scope);
    if (binding == NULL) {
        return NULL;
    }
    Code *used = code_of_binding(scope, binding);
    size_t steps = 0;
    for (; steps < LONGEST_CHAIN; steps++) {
        Code *next = eliminate(scope_with_fuel(scope, 1), used, pick_component(used->shape));
        if (next == NULL) {
            break;
        }
        used = next;
        if (!model_is_top_like(shape) && model_converts(used->shape, shape)) {
            return compose(scope, "(%c : %t)", used, shape);
        }
    }
    if (steps == 0 || chance(50)) {
        return NULL;
    }
    const char *name = fresh_name("v");
    Code *start = code_optional(compose(scope, "let %s = %c in ", name, used));
    return compose(scope_with(scope, name, used->shape), "(%c%e)", start, shape);
}

/* Observing */

bool can_be_shown(Scope scope, const Shape *shape) {
    bool may_be_endless = scope.family != NULL && scope.family->is_endless;
    return !shape_contains(shape, 1U << SHAPE_VARIABLE) &&
           !(may_be_endless && shape_contains(shape, 1U << SHAPE_RECURSIVE));
}

static Code *observe_within(Scope scope, const Binding *binding, size_t depth);

static Code *observe_data(Scope scope, const Binding *binding, const Shape *data, size_t depth) {
    Code *code = compose(scope, "case (%s : %t) of ", binding->text, data);
    for (size_t i = 0; i < data->data->count; i++) {
        Scope inner = scope;
        code_add(code, compose(scope, "| %s -> (", constructor_pattern(&inner, data, i)));
        for (const Binding *field = inner.bindings; field != scope.bindings; field = field->next) {
            if (field->shape->data != data->data || field->shape == data->parts[0]) {
                code_add(code, compose(scope, "%c; ", observe_within(inner, field, depth)));
            }
        }
        code_add(code, compose(scope, "()) "));
    }
    return code_add(code, compose(scope, "end; "));
}

static Code *observe_union(Scope scope, const Binding *binding, const Shape *shape, size_t depth) {
    if (!model_converts(binding->shape, shape)) {
        return code_empty();
    }
    Code *code = compose(scope, "case (%s : %t) of ", binding->text, shape);
    Shapes alternatives = shape_alternatives(shape);
    for (size_t i = 0; i < alternatives.count; i++) {
        Scope inner = scope_with(scope, fresh_name("p"), alternatives.items[i]);
        code_add(code,
                 compose(scope, "| (%s : %t) -> %c ", inner.bindings->text, alternatives.items[i],
                         observe_within(inner, inner.bindings, depth)));
    }
    return code_add(code, compose(scope, "end; "));
}

static bool hides_something(const Shape *shape) {
    const unsigned hiding = 1U << SHAPE_FUNCTION | 1U << SHAPE_FORALL | 1U << SHAPE_TRAIT |
                            1U << SHAPE_REF | 1U << SHAPE_ARRAY | 1U << SHAPE_VARIABLE |
                            1U << SHAPE_RECURSIVE;
    return shape_contains(shape, hiding) || shape_contains(shape, 1U << SHAPE_DATA) ||
           model_is_top_like(shape);
}

static Code *observe_component(Scope scope, const Binding *binding, const Shape *component,
                               size_t depth) {
    if (component->kind == SHAPE_DATA) {
        return observe_data(scope, binding, component, depth);
    }
    if (component->kind == SHAPE_OR) {
        return observe_union(scope, binding, component, depth);
    }
    if (component->kind == SHAPE_BASE) {
        return compose(scope, "println (%s : %t).toString(); ", binding->text, component);
    }
    Code *result = eliminate(scope, code_of_binding(scope, binding), component);
    if (result == NULL) {
        return compose(scope, "");
    }
    const char *name = fresh_name("v");
    Scope inner = scope_with(scope, name, result->shape);
    return compose(scope, "let %s = %c; %c; ", name, result,
                   observe_within(inner, inner.bindings, depth));
}

static Code *observe_within(Scope scope, const Binding *binding, size_t depth) {
    bool can_show = can_be_shown(scope, binding->shape);
    Code *code = compose(scope, "(");
    Shapes components = shape_components(binding->shape);
    if (binding->shape->kind == SHAPE_RECURSIVE && depth > 2 && chance(60)) {
        depth--; /* or most such programs would be too long */
    }
    for (size_t i = 0; i < components.count && depth > 0; i++) {
        const Shape *component = components.items[i];
        if (!can_show || hides_something(component)) {
            code_add(code, code_optional(observe_component(scope, binding, component, depth - 1)));
        }
    }
    code_add(code, compose(scope, can_show ? "println %s.toString())" : "())", binding->text));
    return code_typed(code, scope, &unit_shape);
}

Code *observe(Scope scope, const Binding *binding) {
    return observe_within(scope, binding, DEEPEST_OBSERVATION);
}

Code *observe_first(Scope scope, Code *value, const Shape *bound, const Shape *shape) {
    const char *name = fresh_name("v");
    Scope inner = scope_with(scope, name, bound);
    Code *look = compose(scope, "%c; ", observe(scope_with_fuel(inner, 0), inner.bindings));
    return compose(inner, "(let %s = %c; %c%e)", name, value, code_optional(look), shape);
}
