/* Inventing containers, and filling them. */
#include "container.h"

#include "generate.h"
#include "invent.h"
#include "random.h"

static const Shape *invent_number(void) {
    static const Shape *const numbers[] = {&int_shape,    &int_shape,  &double_shape,
                                           &double_shape, &bool_shape, &char_shape};
    return numbers[random_below(COUNT_OF(numbers))];
}

/* Three parts that are mostly Double may be stored flat in an array. */
static const Shape *invent_tuple_around(const Shape *contents) {
    if (chance(20)) {
        return shape_new(&(Shape){
            .kind = SHAPE_TUPLE, .count = 3, .parts = {&double_shape, contents, &double_shape}});
    }
    const Shape *other = chance(50) ? contents : invent_number();
    return chance(50) ? shape_of_two(SHAPE_TUPLE, contents, other)
                      : shape_of_two(SHAPE_TUPLE, other, contents);
}

static const Shape *invent_record_around(const Shape *contents) {
    const Shape *field = shape_field(chance(70) ? "x" : "a", contents);
    return chance(25) ? field : shape_and(field, shape_field("y", invent_number()), false);
}

static const Shape *invent_data_around(const Shape *contents) {
    for (;;) {
        const DataShape *data = &data_shapes[random_below(DATA_SHAPE_COUNT)];
        if (data->has_parameter) {
            return shape_data(data, contents);
        }
    }
}

const Shape *invent_container(const Shape *contents) {
    size_t choice = random_below(13);
    if (choice < 4) {
        return invent_tuple_around(contents);
    }
    if (choice < 5) {
        return invent_record_around(contents);
    }
    if (choice < 6) {
        return shape_of_two(SHAPE_FUNCTION, &int_shape, contents);
    }
    if (choice < 9) {
        return shape_of_one(choice < 7 ? SHAPE_REF : SHAPE_ARRAY, contents);
    }
    return invent_data_around(contents);
}

const Shape *invent_instance(Scope scope) {
    size_t choice = random_below(12);
    if (choice < 4) {
        return invent_number();
    }
    if (choice < 5) {
        return &string_shape;
    }
    if (choice < 8) {
        return invent_tuple_around(chance(75) ? invent_number() : &string_shape);
    }
    return choice < 11 ? invent_container(invent_instance(scope)) : invent_shape(scope, 1);
}

/* Filling */

typedef struct {
    Scope scope;
    const Shape *hole;
    const char *value;
    const char *builder; /* the recursive function that is being written, or NULL */
} Filling;

static Code *fill_part(Filling filling, const Shape *shape) {
    return fill(filling.scope, shape, filling.hole, filling.value);
}

static Code *fill_field(Filling filling, const Shape *data, char letter) {
    const Shape *field = shape_of_field(data, letter);
    if (!is_recursive_field(letter)) {
        return fill_part(filling, field);
    }
    const char *argument = type_argument(field->parts[0]);
    return compose(filling.scope, "(%s%s (depth - 1) %c)", filling.builder, argument,
                   fill_part(filling, field->parts[0]));
}

static Code *fill_constructor(Filling filling, const Shape *data, size_t index) {
    const ConstructorShape *constructor = &data->data->constructors[index];
    Code *code = compose(filling.scope, "(%s", constructor->name);
    for (const char *letter = constructor->fields; *letter != '\0'; letter++) {
        code_add(code, compose(filling.scope, " %c", fill_field(filling, data, *letter)));
    }
    return code_add(code, compose(filling.scope, " : %t)", data));
}

/* Recursive data is built by a function, which for nested data calls itself at another type. */
static Code *fill_data(Filling filling, const Shape *shape) {
    const DataShape *data = shape->data;
    if (!is_recursive_constructor(&data->constructors[data->count - 1])) {
        return fill_constructor(filling, shape, random_below(data->count));
    }
    Filling inner = filling;
    inner.hole = shape_variable(&top_shape);
    inner.value = fresh_name("x");
    inner.builder = fresh_name("build");
    const Shape *built = shape_data(data, inner.hole);
    Code *first = fill_constructor(inner, built, 0);
    Code *last = fill_constructor(inner, built, data->count - 1);
    Code *definition =
        compose(filling.scope,
                "let rec %s[%t] (depth : Int) (%s : %t) : %t = if depth <= 0 then %c else %c",
                inner.builder, inner.hole, inner.value, inner.hole, built, first, last);
    const char *argument = type_argument(shape->parts[0]);
    const char *depth = format_string("%zu", random_below(3));
    return compose(filling.scope, "(%c in %s%s %s %c)", definition, inner.builder, argument, depth,
                   fill_part(filling, shape->parts[0]));
}

static Code *fill_parts(Filling filling, const Shape *shape, const char *separator) {
    Code *code = compose(filling.scope, "(%c", fill_part(filling, shape->parts[0]));
    for (size_t i = 1; i < shape->count; i++) {
        code_add(code,
                 compose(filling.scope, "%s%c", separator, fill_part(filling, shape->parts[i])));
    }
    return code_add(code, compose(filling.scope, ")"));
}

static Code *fill_cells(Filling filling, const Shape *shape) {
    const char *argument = type_argument(shape->parts[0]);
    Code *contents = fill_part(filling, shape->parts[0]);
    if (shape->kind == SHAPE_REF) {
        return compose(filling.scope, "(ref%s %c)", argument, contents);
    }
    return compose(filling.scope,
                   chance(60) ? "(array.make%s 2 %c)" : "(array.init%s 2 (fun _ -> %c))", argument,
                   contents);
}

Code *fill(Scope scope, const Shape *shape, const Shape *hole, const char *value) {
    if (shape == hole) {
        return compose(scope, "%s", value);
    }
    Filling filling = {.scope = scope_with_fuel(scope, 0), .hole = hole, .value = value};
    switch (shape->kind) {
    case SHAPE_TUPLE:
        return fill_parts(filling, shape, ", ");
    case SHAPE_AND:
        return fill_parts(filling, shape, " ,, ");
    case SHAPE_FIELD:
        return compose(scope, "{%s = %c}", shape->name, fill_part(filling, shape->parts[0]));
    case SHAPE_FUNCTION:
        return compose(scope, "(fun (_ : %t) -> %c)", shape->parts[0],
                       fill_part(filling, shape->parts[1]));
    case SHAPE_REF:
    case SHAPE_ARRAY:
        return fill_cells(filling, shape);
    case SHAPE_DATA:
        return fill_data(filling, shape);
    default:
        return generate_inferred(filling.scope, shape);
    }
}
