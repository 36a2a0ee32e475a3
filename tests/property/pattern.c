/* Patterns, and the forms that match with them. */
#include "generate.h"
#include "invent.h"
#include "model.h"
#include "random.h"

/* Each of these adds the pattern's variables to the scope. With no scope it binds none. */
static const char *pattern_for(Scope *scope, const Shape *shape, size_t depth);

static const char *variable_pattern(Scope *scope, const Shape *shape) {
    if (scope == NULL) {
        return "_";
    }
    const char *name = fresh_name("p");
    *scope = scope_with(*scope, name, shape);
    return name;
}

static const char *data_pattern(Scope *scope, const Shape *data, size_t index, size_t depth) {
    const ConstructorShape *constructor = &data->data->constructors[index];
    Text text = {0};
    text_format(&text, "(%s%s", qualifier_for(data->data), constructor->name);
    for (const char *field = constructor->fields; *field != '\0'; field++) {
        text_format(&text, " %s", pattern_for(scope, shape_of_field(data, *field), depth));
    }
    text_add(&text, ")");
    return text_string(&text);
}

const char *constructor_pattern(Scope *scope, const Shape *data, size_t index) {
    return data_pattern(scope, data, index, 0);
}

static const char *tuple_pattern(Scope *scope, const Shape *tuple, size_t depth) {
    Text text = {0};
    for (size_t i = 0; i < tuple->count; i++) {
        text_add(&text, i == 0 ? "(" : ", ");
        text_add(&text, pattern_for(scope, tuple->parts[i], depth));
    }
    return format_string("%s)", text_string(&text));
}

/* Some of the labels, in any order, starting with that of `first`. */
static const char *record_pattern(Scope *scope, const Shape *shape, const Shape *first,
                                  size_t depth) {
    Shapes components = shape_components(shape);
    shuffle(components);
    const Shape *named = first;
    Text text = {0};
    text_format(&text, "{%s = %s", first->name,
                pattern_for(scope, shape_contents(shape, first->name), depth));
    for (size_t i = 0; i < components.count; i++) {
        const Shape *field = components.items[i];
        if (field->kind == SHAPE_FIELD && shape_fields(named, field->name).count == 0 &&
            chance(60)) {
            named = shape_and(named, field, false);
            text_format(&text, ", %s = %s", field->name,
                        pattern_for(scope, shape_contents(shape, field->name), depth));
        }
    }
    return format_string("%s}", text_string(&text));
}

static const char *plain_pattern(Scope *scope, const Shape *shape, size_t depth) {
    const Shape *component = pick_component(shape);
    if (component->kind == SHAPE_DATA) {
        return data_pattern(scope, component, random_below(component->data->count), depth);
    }
    if (component->kind == SHAPE_FIELD) {
        return record_pattern(scope, shape, component, depth);
    }
    if (shape->kind == SHAPE_TUPLE) {
        return tuple_pattern(scope, shape, depth);
    }
    if (component == &bool_shape) {
        return chance(50) ? "True" : "False";
    }
    if (component == &int_shape && chance(50)) {
        return format_string("%zu", random_below(3));
    }
    return variable_pattern(scope, shape);
}

/* At depth 0 it is a variable. */
static const char *pattern_for(Scope *scope, const Shape *shape, size_t depth) {
    if (depth == 0) {
        return variable_pattern(scope, shape);
    }
    if (chance(12)) {
        const char *left = plain_pattern(NULL, shape, depth - 1);
        return format_string("(%s | %s)", left, pattern_for(NULL, shape, depth));
    }
    if (scope != NULL && chance(12)) {
        const char *whole = pattern_for(scope, shape, depth);
        return format_string("(%s as %s)", whole, variable_pattern(scope, shape));
    }
    return plain_pattern(scope, shape, depth - 1);
}

static const Shape *invent_subject(Scope scope) {
    if (chance(25)) {
        return invent_object(scope, 1);
    }
    const Shape *argument = invent_shape(scope, 1);
    const Shape *data = shape_data(&data_shapes[random_below(DATA_SHAPE_COUNT)], argument);
    if (chance(30)) {
        return shape_of_two(SHAPE_TUPLE, data, invent_plain_shape(scope, 1));
    }
    return chance(30) ? invent_subtype(scope, data) : data;
}

Code *by_case(Scope scope, const Shape *shape) {
    const Shape *subject = invent_subject(scope);
    Code *code = compose(scope, "(case %e of ", subject);
    for (size_t left = 1 + random_below(3); left > 0; left--) {
        Scope inner = scope;
        Code *arm = compose(scope, "| %s", pattern_for(&inner, subject, 1 + random_below(3)));
        if (chance(30)) {
            code_add(arm, compose(inner, " if %k", &bool_shape));
        }
        code_add(code, code_optional(code_add(arm, compose(inner, " -> %e ", shape))));
    }
    return code_add(code, compose(scope, "| _ -> %e end)", shape));
}

/* A value, and its shape. */
typedef struct {
    Code *code;
    const Shape *shape;
} Watched;

static Watched watched_pair(Scope scope, Watched left, Watched right) {
    return (Watched){compose(scope, "(%c, %c)", left.code, right.code),
                     shape_of_two(SHAPE_TUPLE, left.shape, right.shape)};
}

/* Bools within options, pairs and objects. Each member prints when it is read. */
static Watched watched_value(Scope scope, size_t depth) {
    if (depth == 0 || chance(15)) {
        return (Watched){compose(scope, "(unknown == %s)", chance(50) ? "2" : "3"), &bool_shape};
    }
    Watched value = watched_value(scope, depth - 1);
    if (chance(20)) {
        value = watched_pair(scope, value, watched_value(scope, depth - 1));
    } else {
        const char *member = "(new trait => { a = (print \"%s \"; %c) })";
        value = (Watched){compose(scope, member, fresh_name("a"), value.code),
                          shape_field("a", value.shape)};
    }
    if (chance(30)) {
        return value;
    }
    return (Watched){compose(scope, "(Some %c)", value.code), shape_data(option_data, value.shape)};
}

static const char *watching_pattern(const Shape *shape);

static const char *watching_part(const Shape *shape, size_t index) {
    return chance(shape->kind == SHAPE_TUPLE ? 35 : 10) ? "_"
                                                        : watching_pattern(shape->parts[index]);
}

static const char *watching_pattern(const Shape *shape) {
    if (shape->kind == SHAPE_TUPLE) {
        const char *left = watching_part(shape, 0);
        return format_string("(%s, %s)", left, watching_part(shape, 1));
    }
    if (shape->kind == SHAPE_FIELD) {
        return format_string("{a = %s}", watching_part(shape, 0));
    }
    if (chance(10)) {
        return pattern_for(NULL, shape, 3);
    }
    if (shape->kind == SHAPE_DATA) {
        return chance(30) ? "None" : format_string("(Some %s)", watching_part(shape, 0));
    }
    return chance(50) ? "True" : "False";
}

/* The output shows which members the arms read, and in what order. */
Code *by_watched_case(Scope scope, const Shape *shape) {
    Watched left = watched_value(scope, 1 + random_below(2));
    Watched subject = watched_pair(scope, left, watched_value(scope, 1 + random_below(2)));
    Code *code = compose(scope, "(case %c of ", subject.code);
    for (size_t arm = 0, count = 3 + random_below(4); arm < count; arm++) {
        const char *pattern = watching_pattern(subject.shape);
        const char *guard = chance(50) ? " if unknown == 3" : "";
        code_add(code, code_optional(compose(scope, "| %s%s -> print \"arm%s \" ", pattern, guard,
                                             format_string("%zu", arm))));
    }
    return code_add(code, compose(scope, "| _ -> () end; %e)", shape));
}

/* The two sides bind one name at different types, and the guard is tried for only one of them. */
Code *by_alternatives(Scope scope, const Shape *shape) {
    const char *name = fresh_name("p");
    const Shape *bound = invent_shape(scope, 1 + random_below(2));
    const Shape *narrower = invent_subtype(scope, bound);
    if (model_is_subtype(bound, narrower)) {
        narrower = bound;
    }
    const Shape *optional = shape_data(option_data, narrower);
    const Shape *list = shape_data(list_data, bound);
    const char *pattern = format_string(
        chance(50) ? "(Some %s, _) | (_, %s :: _)" : "(_, [_, %s]) | (Some %s, _)", name, name);
    Code *subject = compose(scope, "(%e, %e)", optional, list);
    Scope inner = scope_with(scope, name, bound);
    Code *arm = compose(inner, "%s if (print \"%s \"; %k) -> %c", pattern, name, &bool_shape,
                        observe_first(inner, compose(scope, "%s", name), bound, shape));
    return compose(scope, "(case %c of %c | _ -> %e end)", subject, arm, shape);
}

/* Patterns that cannot fail, in a `let` or as a parameter. A label is a variable only briefly, for
 * an expression further in may shadow it. */
Code *by_destructuring(Scope scope, const Shape *shape) {
    const char *label = invent_label();
    const Shape *record = invent_subtype(scope, shape_field(label, shape));
    switch (random_below(5)) {
    case 0:
        return compose(scope, "(let {%s} = %e in %s : %t)", label, record, label, shape);
    case 1:
        return compose(scope, "((fun {%s : %t} -> %s) %e)", label, shape, label, record);
    case 2:
        return compose(scope, "(let {%s : %t} = %e in %s)", label, shape, record, label);
    case 3:
        return compose(scope, "(let {..} = %e in %s : %t)", record, label, shape);
    default:
        return compose(scope, "(let Box p = Box %e in p)", shape);
    }
}
