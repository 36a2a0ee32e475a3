/* Reading a value down to one number. Unlike `observe`, this also works under a type variable, and
 * mostly prints nothing, so that the optimiser is free to move and inline it. */
#include "container.h"
#include "generate.h"
#include "random.h"

static Code *digest_base(Scope scope, const char *value, const Shape *shape) {
    if (shape == &int_shape) {
        return compose(scope, "%s", value);
    }
    if (shape == &char_shape) {
        return compose(scope, "(ord %s)", value);
    }
    if (shape == &bool_shape) {
        return compose(scope, "(if %s then 1 else 2)", value);
    }
    if (shape == &double_shape && chance(50)) {
        return compose(scope, "(if %s * 2.0 < 3.5 then 1 else 2)", value);
    }
    return compose(scope, "(string.hash %s.toString())", value);
}

static Code *digest_expression(Scope scope, Code *expression, const Shape *shape, Reader reader) {
    const char *name = fresh_name("v");
    return compose(scope, "(let %s = %c in %c)", name, expression,
                   digest(scope, name, shape, reader));
}

/* The factor makes the order of the terms matter. */
static void add_term(Scope scope, Code *sum, Code *term) {
    bool is_first = sum->parts.count == 0;
    code_add(sum, compose(scope, is_first ? "%c" : " * 3 + %c", term));
}

static Code *digest_tuple(Scope scope, const char *value, const Shape *shape, Reader reader) {
    Text pattern = {0};
    Code *sum = code_empty();
    for (size_t i = 0; i < shape->count; i++) {
        const char *name = fresh_name("p");
        text_format(&pattern, "%s%s", i == 0 ? "" : ", ", name);
        add_term(scope, sum, digest(scope, name, shape->parts[i], reader));
    }
    return compose(scope, "(let (%s) = %s in %c)", text_string(&pattern), value, sum);
}

static Code *digest_merge(Scope scope, const char *value, const Shape *shape, Reader reader) {
    Code *sum = code_empty();
    for (size_t i = 0; i < shape->count; i++) {
        Code *side = compose(scope, "(%s : %t)", value, shape->parts[i]);
        add_term(scope, sum, digest_expression(scope, side, shape->parts[i], reader));
    }
    return compose(scope, "(%c)", sum);
}

static Code *digest_union(Scope scope, const char *value, const Shape *shape, Reader reader) {
    Code *code = compose(scope, "(case %s of ", value);
    Shapes alternatives = shape_alternatives(shape);
    for (size_t i = 0; i < alternatives.count; i++) {
        const char *name = fresh_name("p");
        code_add(code, compose(scope, "| (%s : %t) -> %s + 7 * %c ", name, alternatives.items[i],
                               format_string("%zu", i + 1),
                               digest(scope, name, alternatives.items[i], reader)));
    }
    return code_add(code, compose(scope, "end)"));
}

/* Data */

/* `fold` is the function that is being written. For nested data it calls itself at another type,
 * with a reader made from its own. */
static Code *digest_recursively(Scope scope, const char *fold, const char *value, const Shape *data,
                                Reader reader) {
    const char *argument = type_argument(data->parts[0]);
    return compose(scope, "(%s%s %c %s)", fold, argument,
                   digest_function(scope, data->parts[0], reader), value);
}

static Code *digest_arm(Scope scope, const char *fold, const Shape *data, size_t index,
                        Reader reader) {
    const ConstructorShape *constructor = &data->data->constructors[index];
    Text pattern = {0};
    Code *sum = code_empty();
    add_term(scope, sum, compose(scope, "%s", format_string("%zu", index + 1)));
    for (const char *letter = constructor->fields; *letter != '\0'; letter++) {
        const char *name = fresh_name("p");
        const Shape *field = shape_of_field(data, *letter);
        text_format(&pattern, " %s", name);
        add_term(scope, sum,
                 is_recursive_field(*letter) ? digest_recursively(scope, fold, name, field, reader)
                                             : digest(scope, name, field, reader));
        scope = scope_with(scope, name, field);
    }
    return compose(scope, "| %s%s -> %c ", constructor->name, text_string(&pattern), sum);
}

static Code *digest_cases(Scope scope, const char *fold, const char *value, const Shape *data,
                          Reader reader) {
    Code *code = compose(scope, "(case %s of ", value);
    for (size_t i = 0; i < data->data->count; i++) {
        code_add(code, digest_arm(scope, fold, data, i, reader));
    }
    return code_add(code, compose(scope, "end)"));
}

static Code *digest_data(Scope scope, const char *value, const Shape *shape, Reader reader) {
    const DataShape *data = shape->data;
    if (!is_recursive_constructor(&data->constructors[data->count - 1])) {
        return digest_cases(scope, NULL, value, shape, reader);
    }
    const char *fold = fresh_name("fold");
    const Shape *variable = shape_variable(&top_shape);
    const Shape *folded = shape_data(data, variable);
    Code *body = digest_cases(scope, fold, "whole", folded, (Reader){variable, "(part ", ")"});
    return compose(scope, "(let rec %s[%t] (part : %t -> Int) (whole : %t) : Int = %c in %c)", fold,
                   variable, variable, folded, body,
                   digest_recursively(scope, fold, value, shape, reader));
}

/* Any shape */

/* A call, a projection or a load; failing that, whatever can be printed. */
static Code *digest_by_elimination(Scope scope, const char *value, const Shape *shape,
                                   Reader reader) {
    Code *subject = code_typed(compose(scope, "%s", value), scope, shape);
    Code *part = eliminate(scope, subject, shape);
    if (part != NULL) {
        return digest_expression(scope, part, part->shape, reader);
    }
    return compose(scope, "(%c; 0)", observe(scope, &(Binding){.text = value, .shape = shape}));
}

static Code *digest_by_kind(Scope scope, const char *value, const Shape *shape, Reader reader) {
    switch (shape->kind) {
    case SHAPE_BASE:
        return digest_base(scope, value, shape);
    case SHAPE_TUPLE:
        return digest_tuple(scope, value, shape, reader);
    case SHAPE_AND:
        return digest_merge(scope, value, shape, reader);
    case SHAPE_OR:
        return digest_union(scope, value, shape, reader);
    case SHAPE_DATA:
        return digest_data(scope, value, shape, reader);
    default:
        return digest_by_elimination(scope, value, shape, reader);
    }
}

Code *digest(Scope scope, const char *value, const Shape *shape, Reader reader) {
    scope = scope_with_fuel(scope, 0);
    Code *code = shape == reader.hole ? compose(scope, "%s%s%s", reader.before, value, reader.after)
                                      : digest_by_kind(scope, value, shape, reader);
    return code_typed(code, scope, &int_shape);
}

Code *digest_function(Scope scope, const Shape *shape, Reader reader) {
    const char *name = fresh_name("x");
    return compose(scope, "(fun (%s : %t) -> %c)", name, shape, digest(scope, name, shape, reader));
}
