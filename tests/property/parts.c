/* Types that are supplied in parts: by the sides of a merge, by repeated labels and by methods. */
#include "generate.h"
#include "invent.h"
#include "model.h"
#include "random.h"

/* What the functions in `whole` give, or NULL unless they all take what `function` does. */
static const Shape *common_result(const Shape *whole, const Shape *function) {
    Shapes components = shape_components(whole);
    Shapes results = {0};
    for (size_t i = 0; i < components.count; i++) {
        const Shape *component = components.items[i];
        if (component->kind != SHAPE_FUNCTION) {
            continue;
        }
        if (component->parts[0] != function->parts[0]) {
            return NULL;
        }
        VECTOR_PUSH(&results, component->parts[1]);
    }
    return shape_and_all(results, false);
}

static Code *toward(Scope scope, const Shape *part, const Shape *whole);

static Code *field_toward(Scope scope, const Shape *field, const Shape *whole) {
    const Shape *contents = shape_contents(whole, field->name);
    return compose(scope, "%s = %c", field->name, toward(scope, field->parts[0], contents));
}

static Code *halves_toward(Scope scope, const Shape *left, const Shape *right, const Shape *whole) {
    if (left->kind == SHAPE_FIELD && right->kind == SHAPE_FIELD && chance(60)) {
        Code *first = field_toward(scope, left, whole);
        return compose(scope, "{%c, %c}", first, field_toward(scope, right, whole));
    }
    Code *first = toward(scope, left, whole);
    return compose(scope, "(%c ,, %c)", first, toward(scope, right, whole));
}

/* An expression of the shape `part`, which leaves out what it can learn from `whole`. */
static Code *toward(Scope scope, const Shape *part, const Shape *whole) {
    const Shape *left = NULL;
    const Shape *right = NULL;
    if (model_is_top_like(part)) {
        return generate_inferred(scope, part);
    }
    if ((part->kind == SHAPE_AND || chance(50)) && model_split(part, &left, &right) &&
        scope_can_make(scope, left) && scope_can_make(scope, right)) {
        return halves_toward(scope, left, right, whole);
    }
    if (part->kind == SHAPE_FIELD) {
        return compose(scope, "{%c}", field_toward(scope, part, whole));
    }
    const Shape *result = part->kind == SHAPE_FUNCTION ? common_result(whole, part) : NULL;
    if (result != NULL) {
        const char *name = fresh_name("x");
        Scope inner = scope_with(scope, name, part->parts[0]);
        return compose(scope, "(fun %s -> %c)", name, toward(inner, part->parts[1], result));
    }
    if (part->data == list_data && chance(50)) {
        return compose(scope, "[]");
    }
    return generate_inferred(scope, part);
}

Code *supply_in_parts(Scope scope, const Shape *shape) {
    return toward(scope, shape, shape);
}

Code *by_parts(Scope scope, const Shape *shape) {
    const Shape *left = NULL;
    const Shape *right = NULL;
    if (!model_split(shape, &left, &right)) {
        return NULL;
    }
    return compose(scope, "(%c : %t)", supply_in_parts(scope, shape), shape);
}

/* Methods */

/* The type {a : P -> Result, b : Int -> Result}, where Result has or provides {c : C, d : D}. */
typedef struct {
    const Shape *parameter;
    const Shape *first, *second; /* C and D */
    bool gives_traits;
} Algebra;

static const Shape *algebra_shape(Algebra algebra) {
    const Shape *first = shape_field("c", algebra.first);
    const Shape *result = shape_and(first, shape_field("d", algebra.second), true);
    if (algebra.gives_traits) {
        result = shape_of_two(SHAPE_TRAIT, first, result);
    }
    return shape_and(shape_field("a", shape_of_two(SHAPE_FUNCTION, algebra.parameter, result)),
                     shape_field("b", shape_of_two(SHAPE_FUNCTION, &int_shape, result)), true);
}

/* `(label x).member = ...`, or a default if `label` is NULL. A `d` may use its `self.c`. */
static Code *method(Scope scope, Algebra algebra, const char *label, char member) {
    const char *name = fresh_name("x");
    const char *head = "_";
    if (label != NULL) {
        head = format_string("%s %s", label, name);
        scope = scope_with(scope, name, label[0] == 'a' ? algebra.parameter : &int_shape);
    }
    if (algebra.gives_traits && member == 'd' && chance(60)) {
        const char *self = fresh_name("self");
        head = format_string("(%s [%s])", head, self);
        scope = scope_with(scope, format_string("%s.c", self), algebra.first);
    } else if (label != NULL) {
        head = format_string("(%s)", head);
    }
    return compose(scope, "%s = (print \"%s \"; %e)", format_string("%s.%c", head, member), name,
                   member == 'c' ? algebra.first : algebra.second);
}

static Code *methods(Scope scope, Algebra algebra, const char *separator) {
    Code *code = code_empty();
    for (const char *member = "cd"; *member != '\0'; member++) {
        if (chance(70)) {
            code_add(code, compose(scope, "%c%s", method(scope, algebra, "a", *member), separator));
            if (chance(40)) {
                code_add(code,
                         compose(scope, "%c%s", method(scope, algebra, "b", *member), separator));
                continue;
            }
        }
        code_add(code, compose(scope, "%c%s", method(scope, algebra, NULL, *member), separator));
    }
    return code;
}

static const Shape *invent_telling(Scope scope) {
    const Shape *shape = invent_shape(scope, chance(40));
    return model_is_top_like(shape) ? &int_shape : shape;
}

Code *by_methods(Scope scope, const Shape *shape) {
    Algebra algebra = {.parameter = invent_shape(scope, 1)};
    algebra.first = invent_telling(scope);
    algebra.second = invent_telling(scope);
    algebra.gives_traits = chance(40);
    const Shape *whole = algebra_shape(algebra);
    Scope inner = scope_with_fuel(scope, chance(30));
    if (chance(35)) {
        Code *record = compose(scope, "({%c} : %t)", methods(inner, algebra, ", "), whole);
        return observe_first(scope, record, whole, shape);
    }
    Code *trait =
        compose(scope, "(trait implements %t => { %c})", whole, methods(inner, algebra, "; "));
    if (chance(50)) {
        char member = chance(50) ? 'c' : 'd';
        trait = compose(scope, "(trait implements %t inherits %c => { override %c })", whole, trait,
                        method(inner, algebra, "a", member));
    }
    return observe_first(scope, compose(scope, "(new %c : %t)", trait, whole), whole, shape);
}
